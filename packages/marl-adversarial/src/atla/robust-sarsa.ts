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
import {
  is,
  type OptionsOf,
  option,
  parseOptions,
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

const robustSarsaOptions = {
  ...gradientAttackOptions,
  stepSize: withDefault(gradientAttackOptions.stepSize, 0.25),
  steps: option(is.positiveWhole, 100_000, "Environment steps that the critic learns from."),
  updates: option(is.positiveWhole, 10_000, "Number of gradient updates of the critic."),
  rounds: option(
    is.positiveWhole,
    5,
    "Rounds that share the steps and updates. Each after the first watches the policy under the attack so far. The paper has 1.",
  ),
  headStart: headStartOption,
  radius: option(
    is.nonNegative,
    0.05,
    "Radius within which the critic is made smooth, in standard deviations of each entry of an action.",
  ),
  regularization: option(is.nonNegative, 0.1, "Weight λ of the critic's smoothness loss."),
};

export type RobustSarsaOptions = OptionsOf<typeof robustSarsaOptions> & PreparationOptions;

const DISCOUNT = 0.99;
/** Rewards in each target. With one, values take too many updates to travel back from a fall. */
const LOOKAHEAD = 5;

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
  const { steps, updates, rounds, headStart, radius, regularization, random, signal, ...ascent } =
    parseOptions({ ...robustSarsaOptions, ...preparationOptions }, options);
  const envs = [env].flat();
  for (const one of envs) requireVectors("The robust-sarsa attack", one);
  requireGradient("robust-sarsa", policy);
  const { actor } = policy;
  const { nn } = actor;
  // Q can tell actions apart only if they vary, and sensor noise varies those of any policy.
  const explorer = policyOf(actor, {
    randomized: actor.spec.head !== "values" && actor.spec.head !== "action",
  });
  const seen: PlayedStep[][] = [];
  let fresh: ReturnType<typeof freshCritic> | undefined;
  let unit = 0;
  let attack: Attack | undefined;

  for (let round = 0; round < rounds; round++) {
    const epsilon = trainingEpsilon(ascent.epsilon, headStart, round / rounds);
    const noise = { sigma: epsilon, units: ascent.units };
    attack &&= { ...attack, epsilon };
    const due = (steps * (round + 1)) / rounds - sum(seen.map(({ length }) => length));
    if (due > 0)
      seen.push(
        ...(await watch(explorer, envs, { steps: Math.ceil(due), attack, noise, random, signal })),
      );
    unit ||= rewardUnitOf(seen.flat());
    const { inputs, returns, discounts, nextRows, usable } = nn.scope(() =>
      transitionsOf(policy, seen, unit),
    );
    fresh ??= nn.scope(() => freshCritic(policy, inputs, radius, options));
    const { critic, reach } = fresh;
    const { "0.weight": _weight, "0.bias": _bias, ...trained } = critic.network.parameters;
    const valuesAt = (x: Tensor): Tensor => critic.network.forward(x).output.squeeze(-1);
    const each = Math.ceil(updates / rounds);

    function loss(drawn: number[], updatesDone: number): Tensor {
      const rows = drawn.map((i) => usable[i]);
      const nextValues = nn.noGrad(() =>
        valuesAt(
          inputs.take(
            0,
            rows.map((row) => nextRows[row]),
          ),
        ),
      );
      const targets = returns.take(0, rows).add(discounts.take(0, rows).mul(nextValues));
      const x = inputs.take(0, rows);
      const values = valuesAt(x);
      const spread = reach.mul(round > 0 ? 1 : Math.min(1, (2 * updatesDone) / each));
      const box = { lower: x.sub(spread), upper: x.add(spread) };
      const { lower, upper } = networkBounds(critic.network, box, { method: "interval" });
      const [rise, fall] = [upper.squeeze(-1).sub(values), values.sub(lower.squeeze(-1))];
      const change = rise.maximum(fall);
      return values.sub(targets).huber().add(change.square().mul(regularization)).mean();
    }

    await fit(trained, loss, { rowCount: usable.length, batchSize: 256, updates: each }, options);
    attack = criticAttack({ ...ascent, critic });
  }
  return { ...(attack as Attack), name: "robust-sarsa" };
}

/** In which values are of order 1 to 10, whatever the task pays. */
function rewardUnitOf(steps: readonly PlayedStep[]): number {
  return 10 * Math.sqrt(sum(steps.map(({ reward }) => reward ** 2)) / steps.length) || 1;
}

interface Transitions {
  readonly inputs: Tensor;
  /** A row's target is its return, plus its discount times the value of its next row. */
  readonly returns: Tensor;
  readonly discounts: Tensor;
  readonly nextRows: number[];
  /** A step that was cut short has no next action. */
  readonly usable: number[];
}

function transitionsOf(
  policy: NeuralPolicy,
  episodes: readonly PlayedStep[][],
  unit: number,
): Transitions {
  const { actor } = policy;
  const { nn } = actor;
  const steps = episodes.flat();
  const [returns, discounts, nextRows, usable]: number[][] = [[], [], [], []];
  for (const episode of episodes) {
    const first = returns.length;
    const last = episode.length - 1;
    for (let t = 0; t <= last; t++) {
      const ends = episode[last].terminated && t + LOOKAHEAD > last;
      const count = Math.min(LOOKAHEAD, last - t + Number(ends));
      let total = 0;
      for (let k = 0; k < count; k++) total += DISCOUNT ** k * episode[t + k].reward;
      returns.push(total / unit);
      discounts.push(ends ? 0 : DISCOUNT ** count);
      nextRows.push(first + Math.min(t + count, last));
      if (count > 0) usable.push(first + t);
    }
  }
  const features = actor.features(nn.tensor(steps.map(({ observation }) => observation)));
  return {
    inputs: concat([features, actionsOf(policy, steps)], -1),
    returns: nn.tensor(returns),
    discounts: nn.tensor(discounts),
    nextRows,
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
  attempts(budget) {
    if (budget.effort === "quick" || budget.policy.actor.network.opaque) return [];
    return [{ steps: stepsFor(budget, 200), updates: stepsFor(budget, 15) + 500 }];
  },
  create: (options, { policy, envs, random }) =>
    robustSarsaAttack(policy, envs, { ...options, random }),
};
