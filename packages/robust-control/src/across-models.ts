import { InputError, type Mdp, type StationaryTable } from "@ballast-rl/core-mdp";
import { alignModel, hasActions, pairProbabilities, tableOf } from "@ballast-rl/core-mdp/bellman";
import {
  is,
  isArrayLike,
  type OptionsOf,
  option,
  parseOptions,
  required,
} from "@ballast-rl/core-mdp/options";
import { sum } from "@ballast-rl/core-mdp/statistics";
import type { RiskMeasure } from "@ballast-rl/risk-measures";

const table = is.valueThat<StationaryTable>("a policy's table", (given) => given instanceof Object);

const acrossModelsOptions = {
  discount: required(is.belowOne, "Discount factor γ, below 1."),
  risk: required(
    is.valueThat<RiskMeasure>(
      "a risk measure, such as cvar(0)",
      (given) => typeof (given as RiskMeasure | undefined)?.of === "function",
    ),
    "Risk measure ρ over the models' backups: cvar(0) for Robust MPO, expectation() for soft-robust, or wang(0.75) for RAMU.",
  ),
  weights: option(
    is.valueThat<ArrayLike<number>>("a list of numbers", isArrayLike),
    undefined,
    "Probabilities of the models. They are equal by default.",
  ),
  klWeight: option(is.nonNegative, 0, "Weight τ of the KL divergence from the reference policy."),
  reference: option(table, undefined, "Reference policy π̄. It is uniform by default."),
  policy: option(table, undefined, "A policy to evaluate, in place of the best."),
  tolerance: option(is.positive, 1e-8, "Largest acceptable error in any state's value."),
};

export type AcrossModelsOptions = OptionsOf<typeof acrossModelsOptions>;

/** By the first model's states and pairs. */
export interface AcrossModelsSolution {
  readonly values: Float64Array;
  readonly policy: StationaryTable;
  /** On the values, from the last sweep's change. It leaves out rounding. */
  readonly errorBound: number;
}

/**
 * The tabular operator behind Robust MPO and RAMU, where the model is drawn afresh at every step:
 *
 *     Q(s, a) = ρₖ[Eₖ r + γ V(s′)],   V(s) = Σₐ π(a) (Q(s, a) − τ ln(π(a) / π̄(a))).
 *
 * The best π is greedy at τ = 0, and otherwise proportional to π̄ exp(Q / τ).
 */
export function solveAcrossModels(
  models: readonly Mdp[],
  options: AcrossModelsOptions,
): AcrossModelsSolution {
  const { discount, risk, weights, klWeight, tolerance, ...tables } = parseOptions(
    acrossModelsOptions,
    options,
  );
  if (!Array.isArray(models) || models.length === 0)
    throw new InputError("A set of models needs at least one.");
  const [mdp]: readonly Mdp[] = models;
  const backups = models.map((model, i) => backupIn(model, mdp, `Model ${i + 1}`, discount));
  const reference = tables.reference ? pairProbabilities(mdp, tables.reference) : uniform(mdp);
  const choices = tables.policy ? pairProbabilities(mdp, tables.policy) : reference.slice();
  if (klWeight > 0 && choices.some((probability, pair) => probability > 0 && reference[pair] === 0))
    throw new InputError(
      "The policy takes an action that the reference never does, so its KL is infinite.",
    );

  function backUp(state: number, values: Float64Array): number {
    if (!hasActions(mdp, state)) return 0;
    const [first, end] = mdp.pairStart.subarray(state, state + 2);
    const [own, prior] = [choices, reference].map((all) => all.subarray(first, end));
    const backupsOf = (pair: number): number[] => backups.map((backup) => backup(pair, values));
    const q = own.map((_, i) => risk.of(backupsOf(first + i), weights));
    if (!tables.policy) own.set(bestChoices(q, prior, klWeight));
    const penalty = (i: number): number => klWeight && klWeight * Math.log(own[i] / prior[i]);
    return sum(own.map((probability, i) => probability && probability * (q[i] - penalty(i))));
  }

  let values = new Float64Array(mdp.stateCount);
  for (let before = Infinity; ; ) {
    const next = values.map((_, state) => backUp(state, values));
    const change = next.reduce((most, value, s) => Math.max(most, Math.abs(value - values[s])), 0);
    const errorBound = (discount * change) / (1 - discount);
    values = next;
    // A contraction's changes shrink until rounding is all that is left.
    if (errorBound <= tolerance || change >= before)
      return { values, policy: tableOf(mdp, choices), errorBound };
    before = change;
  }
}

/** E r + γ V(s′) in one model, by the pairs and states of `reference`. */
function backupIn(
  model: Mdp,
  reference: Mdp,
  name: string,
  discount: number,
): (pair: number, values: Float64Array) => number {
  const { states, ownPair } = alignModel(model, reference, name);
  const { rowStart, successor, probability, reward } = model;
  return (pair, values) => {
    let expected = 0;
    for (let t = rowStart[ownPair[pair]]; t < rowStart[ownPair[pair] + 1]; t++)
      expected += probability[t] * (reward[t] + discount * values[states[successor[t]]]);
    return expected;
  };
}

function bestChoices(q: Float64Array, prior: Float64Array, klWeight: number): Float64Array {
  if (klWeight === 0) {
    const best = q.indexOf(Math.max(...q));
    return q.map((_, i) => Number(i === best));
  }
  const top = Math.max(...q.filter((_, i) => prior[i] > 0));
  const tilted = q.map((value, i) => prior[i] && prior[i] * Math.exp((value - top) / klWeight));
  const total = sum(tilted);
  return tilted.map((weight) => weight / total);
}

function uniform({ pairStart, pairCount, stateCount }: Mdp): Float64Array {
  const probabilities = new Float64Array(pairCount);
  for (let s = 0; s < stateCount; s++)
    probabilities.fill(1 / (pairStart[s + 1] - pairStart[s]), pairStart[s], pairStart[s + 1]);
  return probabilities;
}
