import { type DeterministicTable, type Log, type Mdp, mdpFromRows } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions, required } from "@ballast-rl/core-mdp/options";
import { closedRows, loggedPairs } from "../empirical-model.js";
import { requiredDiscount } from "../options.js";
import { ranked } from "../ranked.js";

/**
 * The lowest expectation within a total variation of ρ (Equation 4): max over η of
 * η − E(η − V)₊ − ρ(η − `lowest`)₊. The best η is the (1 − ρ) quantile of V.
 *
 * @param lowest - The value of the worst state that nature can reach.
 */
export function dualBackup(
  values: ArrayLike<number>,
  probabilities: ArrayLike<number>,
  radius: number,
  lowest: number,
): { value: number; quantile: number } {
  let [below, mass, quantile] = [0, 0, lowest];
  for (const i of ranked(values)) {
    quantile = values[i];
    if (mass + probabilities[i] >= 1 - radius) break;
    mass += probabilities[i];
    below += probabilities[i] * values[i];
  }
  return { value: below + (1 - radius - mass) * quantile + radius * lowest, quantile };
}

const tabularRfqiOptions = {
  discount: requiredDiscount,
  radius: required(is.share, "Radius ρ in total variation, which is half the L1 radius."),
  iterations: option(
    is.positiveWhole,
    undefined,
    "Number of iterations K. By default, enough to shrink the error a billionfold.",
  ),
};

export type TabularRfqiOptions = OptionsOf<typeof tabularRfqiOptions>;

export interface TabularRfqi {
  /** The log's frequencies. Its states and pairs index the rest. */
  readonly model: Mdp;
  readonly values: Float64Array;
  readonly actionValues: Float64Array;
  readonly policy: DeterministicTable;
}

/**
 * Algorithm 1 with tables, where both fits are exact. Nature may lead to any state, or to a failure
 * that is worth 0. The values describe the log, and promise nothing about the system.
 */
export function tabularRfqi(log: Log, options: TabularRfqiOptions): TabularRfqi {
  const settings = parseOptions(tabularRfqiOptions, options);
  const { discount, radius, iterations = 1 + Math.log(1e-9) / Math.log(discount) } = settings;
  const lowestReward = log.reward.reduce((least, paid) => Math.min(least, paid), 0);
  const model = mdpFromRows(closedRows(loggedPairs(log), log, lowestReward));
  const { pairStart, rowStart, successor, probability, reward } = model;
  const values = new Float64Array(model.stateCount);
  const actionValues = new Float64Array(model.pairCount);
  const actions = new Int32Array(model.stateCount).fill(-1);
  for (let k = 0; k < iterations; k++) {
    const lowest = values.reduce((least, value) => Math.min(least, value), 0);
    for (let pair = 0; pair < model.pairCount; pair++) {
      const [from, to] = rowStart.subarray(pair);
      const probabilities = probability.subarray(from, to);
      const next = Float64Array.from(successor.subarray(from, to), (state) => values[state]);
      const paid = probabilities.reduce((total, p, i) => total + p * reward[from + i], 0);
      actionValues[pair] = paid + discount * dualBackup(next, probabilities, radius, lowest).value;
    }
    for (let state = 0; state < model.stateCount; state++) {
      const own = actionValues.subarray(pairStart[state], pairStart[state + 1]);
      if (own.length === 0) continue;
      values[state] = Math.max(...own);
      actions[state] = model.pairAction[pairStart[state] + own.indexOf(values[state])];
    }
  }
  return { model, values, actionValues, policy: { kind: "deterministic", actions } };
}
