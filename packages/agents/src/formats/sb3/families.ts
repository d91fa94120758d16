/** How each of Stable-Baselines3's policy classes turns its weights into actions. */
import { InputError, type Space } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import type { Activation } from "@ballast-rl/nn";
import type { ImportedActor, ImportedCritic } from "../../policy/imported.js";
import { numberOf } from "../pickle/numpy.js";
import { field, type Pickled } from "../pickle/unpickle.js";
import { classPathOf, lastPart } from "./classes.js";
import type { AgentData } from "./data.js";
import { joined, mlpOf, type Weights } from "./weights.js";

/** What a policy class was given. */
interface Settings {
  readonly actionSpace: Space;
  /** `policy_kwargs`. */
  readonly options: Pickled | undefined;
  readonly activation: Activation;
}

type Layout = Pick<ImportedActor, "layers" | "head" | "scalesActions" | "logStd">;

interface Family {
  /** Unless `activation_fn` says otherwise. */
  readonly activation: Activation;
  /** The algorithm, told by the attributes that only it has. */
  readonly method: (data: AgentData) => string;
  readonly layout: (weights: Weights, settings: Settings) => Layout;
  readonly critic?: (weights: Weights, activation: Activation) => ImportedCritic;
}

const ACTIVATIONS = new Map<string, Activation>([
  ["torch.nn.modules.linear.Identity", "identity"],
  ["torch.nn.modules.activation.ReLU", "relu"],
  ["torch.nn.modules.activation.Tanh", "tanh"],
  ["torch.nn.modules.activation.Sigmoid", "sigmoid"],
  ["torch.nn.modules.activation.ELU", "elu"],
  ["torch.nn.modules.activation.SiLU", "silu"],
  ["torch.nn.modules.activation.Softplus", "softplus"],
]);
const FLATTEN = "stable_baselines3.common.torch_layers.FlattenExtractor";
const DEFAULT_CLIP_MEAN = 2;

const FAMILIES = new Map<string, Family>([
  [
    "stable_baselines3.common.policies.ActorCriticPolicy",
    {
      activation: "tanh",
      method: (data) => (data.has("cg_damping") ? "trpo" : data.has("clip_range") ? "ppo" : "a2c"),
      layout: actorCritic,
      critic: valueNetwork,
    },
  ],
  [
    "stable_baselines3.dqn.policies.DQNPolicy",
    { activation: "relu", method: () => "dqn", layout: qNetwork },
  ],
  [
    "stable_baselines3.sac.policies.SACPolicy",
    { activation: "relu", method: () => "sac", layout: softActor, critic: firstQNetwork },
  ],
  [
    "stable_baselines3.td3.policies.TD3Policy",
    {
      activation: "relu",
      method: (data) =>
        data.get("policy_delay") === 1 && data.get("target_noise_clip") === 0 ? "ddpg" : "td3",
      layout: deterministicActor,
      critic: firstQNetwork,
    },
  ],
  [
    "sb3_contrib.ars.policies.ARSPolicy",
    { activation: "relu", method: () => "ars", layout: randomSearch(true) },
  ],
  [
    "sb3_contrib.ars.policies.ARSLinearPolicy",
    { activation: "relu", method: () => "ars", layout: randomSearch(false) },
  ],
]);

/** Checks an agent's policy class and options, before any weight is read. */
export function architectureOf(
  data: AgentData,
  actionSpace: Space,
): {
  method: string;
  layout: (weights: Weights) => Layout;
  critic: (weights: Weights) => ImportedCritic | undefined;
} {
  const path = classPathOf(data.get("policy_class"));
  const family = FAMILIES.get(path);
  if (!family) throw unsupportedClass(lastPart(path));
  const options = data.get("policy_kwargs");
  const extractor = field(options, "features_extractor_class");
  if (extractor && classPathOf(extractor) !== FLATTEN)
    throw new InputError(
      `It has a custom features extractor, ${quote(lastPart(classPathOf(extractor)))}, which is not supported.`,
    );
  const chosen = field(options, "activation_fn");
  const activation = chosen ? ACTIVATIONS.get(classPathOf(chosen)) : family.activation;
  if (!activation)
    throw new InputError(
      `Its activation, ${quote(lastPart(classPathOf(chosen)))}, is not one of ${[...ACTIVATIONS.keys()].map(lastPart).join(", ")}.`,
    );
  return {
    method: family.method(data),
    layout: (weights) => family.layout(weights, { actionSpace, options, activation }),
    critic: (weights) => family.critic?.(weights, activation),
  };
}

function unsupportedClass(name: string): InputError {
  const reason = name.startsWith("Recurrent")
    ? "Recurrent policies are not supported."
    : name.includes("Cnn")
      ? "CNN policies are not supported."
      : "Only the MLP policies of PPO, A2C, TRPO, ARS, DQN, SAC, TD3 and DDPG are supported.";
  return new InputError(`Its policy class is ${quote(name)}. ${reason}`);
}

/** Before version 1.8, the actor could start with a trunk that it shared with the critic. */
function actorCritic(weights: Weights, { actionSpace, options, activation }: Settings): Layout {
  const dense = [
    ...weights.sequence("mlp_extractor.shared_net"),
    ...weights.sequence("mlp_extractor.policy_net"),
    weights.dense("action_net"),
  ];
  if (actionSpace.kind === "discrete")
    return { layers: mlpOf(dense, activation), head: "logits", scalesActions: false };
  const scalesActions = Boolean(field(options, "squash_output"));
  const { shape, values } = weights.take("log_std");
  if (shape.length === 1)
    return { layers: mlpOf(dense, activation), head: "mean", logStd: values, scalesActions };
  // gSDE's deviation is a matrix applied to the last hidden layer, which no head of ours describes.
  const layers = mlpOf(dense, activation, scalesActions ? "tanh" : "identity");
  return { layers, head: "action", scalesActions };
}

function valueNetwork(weights: Weights, activation: Activation): ImportedCritic {
  const dense = [
    ...weights.sequence("mlp_extractor.shared_net"),
    ...weights.sequence("mlp_extractor.value_net"),
    weights.dense("value_net"),
  ];
  return { of: "states", layers: mlpOf(dense, activation) };
}

function firstQNetwork(weights: Weights, activation: Activation): ImportedCritic {
  return { of: "actions", layers: mlpOf(weights.layers("critic.qf0"), activation) };
}

function qNetwork(weights: Weights, { activation }: Settings): Layout {
  const layers = mlpOf(weights.layers("q_net.q_net"), activation);
  return { layers, head: "values", scalesActions: false };
}

function softActor(weights: Weights, { options, activation }: Settings): Layout {
  const hidden = weights.sequence("actor.latent_pi");
  if (!weights.has("actor.log_std")) {
    const last = joined(weights.dense("actor.mu"), weights.dense("actor.log_std"));
    return { layers: mlpOf([...hidden, last], activation), head: "squashed", scalesActions: true };
  }
  // With gSDE the mean is clipped to ±c before tanh, which is to clip it to ±tanh c after.
  weights.take("actor.log_std");
  const layers = mlpOf([...hidden, ...weights.layers("actor.mu")], activation, "tanh");
  const high = Math.tanh(numberOf(field(options, "clip_mean") ?? DEFAULT_CLIP_MEAN));
  if (high > 0) layers.push({ spec: { kind: "clamp", low: -high, high }, weights: {} });
  return { layers, head: "action", scalesActions: true };
}

function deterministicActor(weights: Weights, { activation }: Settings): Layout {
  const layers = mlpOf(weights.layers("actor.mu"), activation, "tanh");
  return { layers, head: "action", scalesActions: true };
}

function randomSearch(squashesByDefault: boolean): Family["layout"] {
  return (weights, { actionSpace, options, activation }) => {
    const continuous = actionSpace.kind === "box";
    const squashes = continuous && Boolean(field(options, "squash_output") ?? squashesByDefault);
    return {
      layers: mlpOf(weights.layers("action_net"), activation, squashes ? "tanh" : "identity"),
      head: continuous ? "action" : "values",
      scalesActions: squashes,
    };
  };
}
