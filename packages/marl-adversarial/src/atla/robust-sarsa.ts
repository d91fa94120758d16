import type {
  Attack,
  AttackDefinition,
  Critic,
  NeuralPolicy,
  PlayedStep,
} from "@ballast-rl/agents";
import { criticFor, mlpLayers, requireVectors, unitsOf } from "@ballast-rl/agents/seams";
import { networkBounds } from "@ballast-rl/certification";
import type { Env } from "@ballast-rl/core-mdp";
import {
  is,
  type OptionsOf,
  option,
  ownOptions,
  parseOptions,
  type SettingsOf,
  withDefault,
} from "@ballast-rl/core-mdp/options";
import { sum } from "@ballast-rl/core-mdp/statistics";
import { concat, type Tensor } from "@ballast-rl/nn";
import { gradientAttackOptions } from "../attacks/ascent.js";
import { criticAttack } from "../attacks/critic.js";
import {
  actionsOf,
  fit,
  headStartOption,
  momentsOf,
  type PreparationOptions,
  preparationOptions,
  requireGradient,
  stepsFor,
  trainingEpsilon,
  watch,
} from "../attacks/preparation.js";
import { sarsaTargets } from "./sarsa-targets.js";

const robustSarsaOptions = {
  ...gradientAttackOptions,
  stepSize: withDefault(gradientAttackOptions.stepSize, 0.25),
  steps: option(is.positiveWhole, 100_000, "Environment steps that the critic learns from."),
  updates: option(is.positiveWhole, 10_000, "Number of gradient updates of the critic."),
  rounds: option(
    is.positiveWhole,
    10,
    "Rounds that share the steps and updates. Each after the first watches the policy under the attack so far. The paper has 1.",
  ),
  headStart: headStartOption,
  lookahead: option(is.positiveWhole, 20, "Rewards in each of Sarsa's targets. The paper has 1."),
  radius: option(
    is.nonNegative,
    0.05,
    "Radius within which the critic is made smooth, in standard deviations of each entry of an action.",
  ),
  regularization: option(is.nonNegative, 0.1, "Weight λ of the critic's smoothness loss."),
};

export type RobustSarsaOptions = OptionsOf<typeof robustSarsaOptions> & PreparationOptions;

type Settings = SettingsOf<typeof robustSarsaOptions> & PreparationOptions;

const DISCOUNT = 0.99;
/** Of ε. Q can tell actions apart only if they vary, and sensor noise varies those of any policy. */
const NOISE = 0.5;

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
  const settings = parseOptions({ ...robustSarsaOptions, ...preparationOptions }, options);
  const { steps, rounds, headStart, units, random, signal } = settings;
  const envs = [env].flat();
  for (const one of envs) requireVectors("The robust-sarsa attack", one);
  requireGradient("robust-sarsa", policy);
  const attackWith = ({ critic }: SarsaCritic, epsilon: number): Attack =>
    criticAttack({ ...ownOptions(gradientAttackOptions, settings), epsilon, critic });

  let episodes: PlayedStep[][] = [];
  let fitted: SarsaCritic | undefined;
  for (let round = 0; round < rounds; round++) {
    const epsilon = trainingEpsilon(settings.epsilon, headStart, round / rounds);
    const due =
      Math.ceil((steps * (round + 1)) / rounds) - sum(episodes.map(({ length }) => length));
    if (due > 0) {
      const attack = fitted && attackWith(fitted, epsilon);
      const noise = { sigma: NOISE * epsilon, units, added: true };
      episodes = episodes.concat(
        await watch(policy, envs, { steps: due, attack, noise, random, signal }),
      );
    }
    fitted = await refit(policy, episodes, fitted, settings);
  }
  return { ...attackWith(fitted as SarsaCritic, settings.epsilon), name: "robust-sarsa" };
}

interface SarsaCritic {
  readonly critic: Critic;
  /** The radius in the units of its inputs, which is 0 for features. */
  readonly reach: Tensor;
  /** Of reward. Values are then of order 1 to 10, whatever the task pays. */
  readonly unit: number;
}

/** One round of updates, on all episodes so far. */
async function refit(
  policy: NeuralPolicy,
  episodes: readonly PlayedStep[][],
  earlier: SarsaCritic | undefined,
  settings: Settings,
): Promise<SarsaCritic> {
  const { actor } = policy;
  const { nn } = actor;
  const steps = episodes.flat();
  const inputs = nn.scope(() => {
    const features = actor.features(nn.tensor(steps.map(({ observation }) => observation)));
    return concat([features, actionsOf(policy, steps)], -1);
  });
  const { rewards, discounts, nextRows, usable } = sarsaTargets(
    episodes,
    DISCOUNT,
    settings.lookahead,
  );
  const fitted = earlier ?? nn.scope(() => freshCritic(policy, inputs, steps, settings));
  const { critic, reach, unit } = fitted;
  const { "0.weight": _weight, "0.bias": _bias, ...trained } = critic.network.parameters;
  const valuesAt = (x: Tensor): Tensor => critic.network.forward(x).output.squeeze(-1);
  const updates = Math.ceil(settings.updates / settings.rounds);

  function loss(drawn: number[], updatesDone: number): Tensor {
    const rows = drawn.map((i) => usable[i]);
    const from = (column: number[]): Tensor => nn.tensor(rows.map((row) => column[row]));
    const nextValues = nn.noGrad(() => valuesAt(inputs.take(0, from(nextRows))));
    const targets = from(rewards).div(unit).add(from(discounts).mul(nextValues));
    const x = inputs.take(0, rows);
    const values = valuesAt(x);
    const spread = earlier ? reach : reach.mul(Math.min(1, (2 * updatesDone) / updates));
    const box = { lower: x.sub(spread), upper: x.add(spread) };
    const { lower, upper } = networkBounds(critic.network, box, { method: "interval" });
    const [rise, fall] = [upper.squeeze(-1).sub(values), values.sub(lower.squeeze(-1))];
    const change = rise.maximum(fall);
    return values.sub(targets).huber().add(change.square().mul(settings.regularization)).mean();
  }

  await fit(trained, loss, { rowCount: usable.length, batchSize: 256, updates }, settings);
  return fitted;
}

/** Its first layer standardises the inputs. */
function freshCritic(
  { actor }: NeuralPolicy,
  inputs: Tensor,
  steps: readonly PlayedStep[],
  { radius, random }: Settings,
): SarsaCritic {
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
  const unit = 10 * Math.sqrt(sum(steps.map(({ reward }) => reward ** 2)) / steps.length) || 1;
  return { critic, reach: actor.nn.tensor(reach), unit };
}

export const robustSarsaDefinition: AttackDefinition = {
  name: "robust-sarsa",
  description: "Fits a smooth critic to the policy, and lowers that",
  norms: ["linf", "l2"],
  per: "step",
  options: robustSarsaOptions,
  trains: true,
  attempts(budget) {
    if (budget.policy.actor.network.opaque) return [];
    const length = budget.effort === "quick" ? 1 : 2;
    return [{ steps: stepsFor(budget, 100 * length), updates: stepsFor(budget, 10 * length) }];
  },
  create: (options, { policy, envs, random }) =>
    robustSarsaAttack(policy, envs, { ...options, random }),
};
