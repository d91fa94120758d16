/** The policy classes of Stable-Baselines3 and its contrib package that can be read. */
import { InputError, type Space } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import type { Activation } from "@ballast-rl/nn";
import type { ImportedCritic } from "../../policy/imported.js";
import { field } from "../pickle/unpickle.js";
import { nonlinearityOf } from "./activations.js";
import { classPathOf, lastPart } from "./classes.js";
import type { AgentData } from "./data.js";
import {
  actorCritic,
  deterministicActor,
  firstQNetwork,
  type Layout,
  maskableActor,
  qNetwork,
  quantileNetwork,
  randomSearch,
  recurrentActor,
  recurrentCritic,
  type Settings,
  softActor,
  valueNetwork,
} from "./layouts.js";
import type { Weights } from "./weights.js";

interface Family {
  readonly classes: RegExp;
  /** Unless `activation_fn` says otherwise. @defaultValue "relu" */
  readonly activation?: Activation;
  /** The algorithm. Where several share a class, it is told by the attributes that only it has. */
  readonly method: string | ((data: AgentData) => string);
  readonly actor: (weights: Weights, settings: Settings) => Layout;
  readonly critic?: (weights: Weights, settings: Settings) => ImportedCritic;
}

const FLATTENS = /^stable_baselines3\.common\.torch_layers\.(Flatten|Combined)Extractor$/;

const FAMILIES: readonly Family[] = [
  {
    classes: /^stable_baselines3\.common\.policies\.(MultiInput)?ActorCriticPolicy$/,
    activation: "tanh",
    method: (data) => (data.has("cg_damping") ? "trpo" : data.has("clip_range") ? "ppo" : "a2c"),
    actor: actorCritic,
    critic: valueNetwork,
  },
  {
    classes: /^sb3_contrib\.common\.maskable\.policies\.Maskable(MultiInput)?ActorCriticPolicy$/,
    activation: "tanh",
    method: "maskable-ppo",
    actor: maskableActor,
    critic: valueNetwork,
  },
  {
    classes: /^sb3_contrib\.common\.recurrent\.policies\.Recurrent(MultiInput)?ActorCriticPolicy$/,
    activation: "tanh",
    method: "recurrent-ppo",
    actor: recurrentActor,
    critic: recurrentCritic,
  },
  {
    classes: /^stable_baselines3\.dqn\.policies\.(DQN|MultiInput)Policy$/,
    method: "dqn",
    actor: qNetwork,
  },
  {
    classes: /^sb3_contrib\.qrdqn\.policies\.(QRDQN|MultiInput)Policy$/,
    method: "qrdqn",
    actor: quantileNetwork,
  },
  {
    classes: /^stable_baselines3\.sac\.policies\.(SAC|MultiInput)Policy$/,
    method: "sac",
    actor: softActor,
    critic: firstQNetwork,
  },
  {
    classes: /^sb3_contrib\.tqc\.policies\.(TQC|MultiInput)Policy$/,
    method: "tqc",
    actor: softActor,
    critic: firstQNetwork,
  },
  {
    classes: /^sb3_contrib\.crossq\.policies\.(CrossQ|MultiInput)Policy$/,
    method: "crossq",
    actor: softActor,
    critic: firstQNetwork,
  },
  {
    classes: /^stable_baselines3\.td3\.policies\.(TD3|MultiInput)Policy$/,
    method: (data) =>
      data.get("policy_delay") === 1 && data.get("target_noise_clip") === 0 ? "ddpg" : "td3",
    actor: deterministicActor,
    critic: firstQNetwork,
  },
  { classes: /^sb3_contrib\.ars\.policies\.ARSPolicy$/, method: "ars", actor: randomSearch(true) },
  {
    classes: /^sb3_contrib\.ars\.policies\.ARSLinearPolicy$/,
    method: "ars",
    actor: randomSearch(false),
  },
];

/** Checks an agent's policy class and options, before any weight is read. */
export function architectureOf(
  data: AgentData,
  actionSpace: Space,
): {
  method: string;
  actor: (weights: Weights) => Layout;
  critic: (weights: Weights) => ImportedCritic | undefined;
} {
  const path = classPathOf(data.get("policy_class"));
  const family = FAMILIES.find(({ classes }) => classes.test(path));
  if (!family) throw unsupportedClass(lastPart(path));
  const options = data.get("policy_kwargs");
  const extractor = field(options, "features_extractor_class");
  if (extractor && !FLATTENS.test(classPathOf(extractor)))
    throw new InputError(
      `It has a custom features extractor, ${quote(lastPart(classPathOf(extractor)))}, which is not supported.`,
    );
  const chosen = field(options, "activation_fn");
  const activation = chosen ? nonlinearityOf(classPathOf(chosen)) : (family.activation ?? "relu");
  const { method, actor, critic } = family;
  const settings = { actionSpace, options, activation };
  return {
    method: typeof method === "string" ? method : method(data),
    actor: (weights) => actor(weights, settings),
    critic: (weights) => critic?.(weights, settings),
  };
}

function unsupportedClass(name: string): InputError {
  const reason = name.includes("Cnn")
    ? "CNN policies are not supported."
    : "Only the MLP, LSTM and multi-input policies of Stable-Baselines3 and its contrib package are supported.";
  return new InputError(`Its policy class is ${quote(name)}. ${reason}`);
}
