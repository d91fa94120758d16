import { type Mdp, meanModel, type RandomizedTable } from "@ballast-rl/core-mdp";
import { alignModel, initialDistribution } from "@ballast-rl/core-mdp/bellman";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { dot } from "@ballast-rl/core-mdp/statistics";
import { requiredDiscount } from "../options.js";
import { type Aggregator, kthSmallest } from "./aggregator.js";
import { bregmanStep } from "./bregman.js";

const iterationOptions = {
  discount: requiredDiscount,
  aggregator: option(
    is.callback<Aggregator>(),
    undefined,
    "Combines the models' values, for each state and action apart. By default it takes the worst, as in RRPI.",
  ),
  temperature: option(
    is.positive,
    0.1,
    "Weight of the divergence from the last policy: α in RRPI, and β in PhyB.",
  ),
  klShare: option(is.share, 1, "Mixture ω of the divergence: 1 is KL, and 0 is squared distance."),
  rounds: option(is.positiveWhole, 40, "Rounds of policy iteration."),
  tolerance: option(is.positive, 1e-9, "Values have converged once a sweep changes them by less."),
  maxSweeps: option(is.positiveWhole, 100_000, "The most sweeps for each fixed point."),
};

export type RegularizedIterationOptions = OptionsOf<typeof iterationOptions>;

export interface RegularizedSolution {
  /** The mean of the models. Its states and pairs index the rest. */
  readonly model: Mdp;
  readonly policy: RandomizedTable;
  /** The policy's, under the aggregator and without the regulariser. */
  readonly values: Float64Array;
  /** Likewise the return of the uniform policy, and then of each round's. */
  readonly returns: readonly number[];
  /** False if some values did not settle, as can happen with an aggregator that is not monotone. */
  readonly converged: boolean;
}

/**
 * Tabular RRPI and PhyB. Each round solves the problem regularised toward the last round's policy.
 *
 * @example
 * regularizedPolicyIteration(models, { discount: 0.9 }).returns;
 */
export function regularizedPolicyIteration(
  models: readonly Mdp[],
  options: RegularizedIterationOptions,
): RegularizedSolution {
  const settings = parseOptions(iterationOptions, options);
  const { discount, temperature, klShare, rounds, tolerance, maxSweeps } = settings;
  const { aggregator = kthSmallest(1) } = settings;
  const model = meanModel(models);
  const actionValues = ensembleBackup(models, model, discount, aggregator);
  const own = (byPair: Float64Array, state: number): Float64Array =>
    byPair.subarray(model.pairStart[state], model.pairStart[state + 1]);
  const acting = [...model.stateIds.keys()].filter(
    (state) => model.pairStart[state] < model.pairStart[state + 1],
  );
  const logPolicy = new Float64Array(model.pairCount);
  for (const state of acting) own(logPolicy, state).fill(-Math.log(own(logPolicy, state).length));
  let converged = true;

  function fixedPoint(
    start: Float64Array,
    backUp: (q: Float64Array, logs: Float64Array) => number,
  ): Float64Array {
    const values = start.slice();
    for (let sweep = 0; sweep < maxSweeps; sweep++) {
      const q = actionValues(values);
      let change = 0;
      for (const state of acting) {
        const value = backUp(own(q, state), own(logPolicy, state));
        change = Math.max(change, Math.abs(value - values[state]));
        values[state] = value;
      }
      if (change <= tolerance) return values;
    }
    converged = false;
    return values;
  }

  const evaluate = (start: Float64Array): Float64Array =>
    fixedPoint(start, (q, logs) => dot(q, logs.map(Math.exp)));
  const initial = initialDistribution(model);
  let values = evaluate(new Float64Array(model.stateCount));
  const returns = [dot(initial, values)];
  for (let round = 0; round < rounds; round++) {
    const q = actionValues(
      fixedPoint(values, (q, logs) => bregmanStep(q, logs, temperature, klShare).value),
    );
    for (const state of acting) {
      const logs = own(logPolicy, state);
      logs.set(bregmanStep(own(q, state), logs, temperature, klShare).logPolicy);
    }
    values = evaluate(values);
    returns.push(dot(initial, values));
  }
  const policy: RandomizedTable = { kind: "randomized", probabilities: logPolicy.map(Math.exp) };
  return { model, policy, values, returns, converged };
}

/** Q of each of the reference's pairs: the aggregate of every model's r + γ E V. */
function ensembleBackup(
  models: readonly Mdp[],
  reference: Mdp,
  discount: number,
  aggregate: Aggregator,
): (values: Float64Array) => Float64Array {
  const members = models.map((model, i) => ({
    model,
    ...alignModel(model, reference, `Model ${i + 1}`),
  }));
  const targets = new Float64Array(models.length);
  return (values) =>
    new Float64Array(reference.pairCount).map((_, pair) => {
      for (const [i, { model, states, ownPair }] of members.entries()) {
        const { rowStart, probability, reward, successor } = model;
        targets[i] = 0;
        for (let t = rowStart[ownPair[pair]]; t < rowStart[ownPair[pair] + 1]; t++)
          targets[i] += probability[t] * (reward[t] + discount * values[states[successor[t]]]);
      }
      return aggregate(targets);
    });
}
