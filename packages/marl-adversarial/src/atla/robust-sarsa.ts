import {
  type Attack,
  type AttackDefinition,
  type Critic,
  type NeuralPolicy,
  type PlayedStep,
  policyOf,
} from "@ballast-rl/agents";
import { criticFor, mlpLayers, requireVectors, unitsOf } from "@ballast-rl/agents/seams";
import { networkBounds } from "@ballast-rl/certification";
import type { Env } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { concat, type Tensor } from "@ballast-rl/nn";
import { gradientAttackOptions } from "../attacks/ascent.js";
import { criticAttack } from "../attacks/critic.js";
import {
  actionsOf,
  fit,
  momentsOf,
  type PreparationOptions,
  preparationOptions,
  watch,
} from "../attacks/preparation.js";

const robustSarsaOptions = {
  ...gradientAttackOptions,
  steps: option(is.positiveWhole, 100_000, "Environment steps that the critic learns from."),
  updates: option(is.positiveWhole, 10_000, "Number of gradient updates of the critic."),
  radius: option(
    is.nonNegative,
    0.05,
    "Radius within which the critic is made smooth, in standard deviations of each entry of an action.",
  ),
  regularization: option(is.nonNegative, 0.1, "Weight λ of the critic's smoothness loss."),
};

export type RobustSarsaOptions = OptionsOf<typeof robustSarsaOptions> & PreparationOptions;

const DISCOUNT = 0.99;

/**
 * Fits a smooth Q to the policy by Sarsa, and attacks through that rather than the policy's own critic
 * (Zhang and others, "Robust Deep Reinforcement Learning against Adversarial Perturbations on State Observations").
 *
 * @param env - One environment, or several alike, which is faster.
 */
export async function robustSarsaAttack(
  policy: NeuralPolicy,
  env: Env | readonly Env[],
  options: RobustSarsaOptions,
): Promise<Attack> {
  const { steps, updates, radius, regularization, random, signal, ...attack } = parseOptions(
    { ...robustSarsaOptions, ...preparationOptions },
    options,
  );
  const envs = [env].flat();
  for (const one of envs) requireVectors("The robust-sarsa attack", one);
  const { actor } = policy;
  const { nn } = actor;
  // Q can tell actions apart only if they vary, and sensor noise varies those of any policy.
  const explorer = policyOf(actor, {
    randomized: actor.spec.head !== "values" && actor.spec.head !== "action",
  });
  const noise = { sigma: attack.epsilon, units: attack.units };
  const episodes = await watch(explorer, envs, { steps, noise, random, signal });
  const { inputs, rewards, continues, usable } = nn.scope(() => transitionsOf(policy, episodes));

  const { critic, reach } = nn.scope(() => freshCritic(policy, inputs, radius, options));
  const { "0.weight": _weight, "0.bias": _bias, ...trained } = critic.network.parameters;
  const valuesAt = (x: Tensor): Tensor => critic.network.forward(x).output.squeeze(-1);

  function loss(drawn: number[], updatesDone: number): Tensor {
    const rows = drawn.map((i) => usable[i]);
    const nextRows = rows.map((row) => Math.min(row + 1, inputs.shape[0] - 1));
    const nextValues = nn.noGrad(() => valuesAt(inputs.take(0, nextRows)));
    const targets = rewards
      .take(0, rows)
      .add(continues.take(0, rows).mul(nextValues).mul(DISCOUNT));
    const x = inputs.take(0, rows);
    const values = valuesAt(x);
    const spread = reach.mul(Math.min(1, (2 * updatesDone) / updates));
    const box = { lower: x.sub(spread), upper: x.add(spread) };
    const { lower, upper } = networkBounds(critic.network, box, { method: "interval" });
    const [rise, fall] = [upper.squeeze(-1).sub(values), values.sub(lower.squeeze(-1))];
    const change = rise.maximum(fall);
    return values.sub(targets).huber().add(change.square().mul(regularization)).mean();
  }

  await fit(trained, loss, { rowCount: usable.length, batchSize: 256, updates }, options);
  return { ...criticAttack({ ...attack, critic }), name: "robust-sarsa" };
}

/** Row i + 1 follows row i. A step that was cut short has no next action, and so is not `usable`. */
function transitionsOf(
  policy: NeuralPolicy,
  episodes: readonly PlayedStep[][],
): { inputs: Tensor; rewards: Tensor; continues: Tensor; usable: number[] } {
  const { actor } = policy;
  const { nn } = actor;
  const steps = episodes.flat();
  const lasts = new Set(episodes.map((episode) => episode.at(-1)));
  const features = actor.features(nn.tensor(steps.map(({ observation }) => observation)));
  const rewards = nn.tensor(steps.map(({ reward }) => reward));
  const usable = [...steps.keys()].filter((row) => steps[row].terminated || !lasts.has(steps[row]));
  // Values are then of order 1 to 10, whatever the task pays.
  const unit = 10 * Math.sqrt(rewards.square().mean().item()) || 1;
  return {
    inputs: concat([features, actionsOf(policy, steps)], -1),
    rewards: rewards.div(unit),
    continues: nn.tensor(steps.map(({ terminated }) => Number(!terminated))),
    usable: usable.length > 0 ? usable : [...steps.keys()],
  };
}

/** Its first layer standardises the inputs. `reach` is the radius in the units before it, and 0 for features. */
function freshCritic(
  { actor }: NeuralPolicy,
  inputs: Tensor,
  radius: number,
  { random }: PreparationOptions,
): { critic: Critic; reach: Tensor } {
  const { mean, std } = momentsOf(inputs);
  const layers = [
    { kind: "scale", activation: "identity" } as const,
    ...mlpLayers([64, 64], "relu", 1),
  ];
  const critic = criticFor(actor, "actions", layers, { random });
  critic.network.parameters["0.weight"].assign(std.map((deviation) => 1 / deviation));
  critic.network.parameters["0.bias"].assign(mean.map((centre, i) => -centre / std[i]));
  const firstAction = unitsOf(actor.spec.observationSpace);
  const reach = std.map((deviation, i) => (i < firstAction ? 0 : radius * deviation));
  return { critic, reach: actor.nn.tensor(reach) };
}

export const robustSarsaDefinition: AttackDefinition = {
  name: "robust-sarsa",
  description: "Fits a smooth critic to the policy, and lowers that",
  norms: ["linf", "l2"],
  per: "step",
  options: robustSarsaOptions,
  trains: true,
  create: (options, { policy, envs, random }) =>
    robustSarsaAttack(policy, envs, { ...options, random }),
};
