import { findTransition } from "@ballast-rl/core-mdp/bellman";
import { extentOf } from "@ballast-rl/core-mdp/statistics";
import { isActive } from "../problem/layout.js";
import { SamplingError } from "./error.js";
import type { Practice } from "./practice.js";
import { actionEstimates, spreadOf, type Term } from "./spread.js";
import type { Valuation } from "./values.js";

/**
 * The error of a policy's return in an empirical model, less that of a baseline if there is one.
 * To first order it is Σ d(s, a)·(P̂ − P)(r + γv) by the simulation lemma, whose terms are
 * martingale differences even though the counts depend on earlier outcomes.
 */
export function modelError(target: Valuation, baseline?: Valuation): SamplingError {
  const { model } = target;
  const { layout, endOutcome, rewards } = model.problem;
  const { mdp } = layout;
  const error = new SamplingError();
  const terms = [...termsOf(target, 1), ...(baseline ? termsOf(baseline, -1) : [])];
  const { mean, squares, cubes, low, high, futureRange } = spreadOf(model, terms);
  const trapped = new Set([...target.trapped, ...(baseline?.trapped ?? [])]);
  for (let pair = 0; pair < mdp.pairCount; pair++) {
    const [down, up] = [mean[pair] - low[pair], high[pair] - mean[pair]];
    const tries = model.tries[pair];
    const favoured = target.policy.some(
      (table, stage) => table[pair] > (baseline?.policy[stage][pair] ?? 1),
    );
    if (tries === 0 && (favoured || endOutcome[pair] === 0)) {
      const share = shareAtStake(target, pair);
      const [lowest, highest] = rewards.plausible[0];
      const weight = terms.reduce((total, term) => total + term.weight[pair], 0);
      const paid = Math.abs(weight) * (highest - lowest);
      error.concede(Math.min(down, share * down + paid), Math.min(up, share * up + paid));
      continue;
    }
    if (tries < 2) error.addVariance((down + up) ** 2 / 4);
    error.addMean(tries, squares[pair], cubes[pair]);
    error.expose(down / (tries + 1), up / (tries + 1));
    for (let t = mdp.rowStart[pair]; t < mdp.rowStart[pair + 1]; t++) {
      const unknown = model.probability[t] * futureRange[pair];
      if (mdp.successor[t] === layout.unseen || trapped.has(mdp.successor[t]))
        error.concede(unknown, unknown);
    }
  }

  const gain = target.values[0].map((value, state) => value - (baseline?.values[0][state] ?? 0));
  const estimate = target.return - (baseline?.return ?? 0);
  const [least, most] = extentOf(gain.filter((_, state) => isActive(layout, state)));
  const moment = (power: number): number =>
    model.initial.reduce(
      (total, share, state) => total + share * (gain[state] - estimate) ** power,
      0,
    );
  error.addMean(model.starts, model.starts * moment(2), model.starts * moment(3));
  if (least <= most)
    error.expose((estimate - least) / (model.starts + 1), (most - estimate) / (model.starts + 1));
  for (const [state, share] of model.initial.entries())
    if (share > 0 && (trapped.has(state) || layout.unexplored.has(state))) {
      const [worst, best] = extentOf([
        ...target.values[0],
        ...(baseline?.values[0] ?? []),
        ...rewards.plausible[1],
      ]);
      error.concede(share * (best - worst), share * (best - worst));
    }
  return error;
}

/** A reward is at stake on every visit to a pair, but what follows only once in a stay. This is the stays per visit. */
function shareAtStake({ model, policy }: Valuation, pair: number): number {
  const { layout, discount } = model.problem;
  const { mdp } = layout;
  if (policy.length > 1) return 1;
  const state = mdp.pairStart.findIndex((start) => start > pair) - 1;
  let staying = 0;
  for (let own = mdp.pairStart[state]; own < mdp.pairStart[state + 1]; own++)
    staying += policy[0][own] * (model.probability[findTransition(mdp, own, state)] ?? 0);
  return 1 - discount * staying;
}

function termsOf({ model, policy, ahead, visits }: Valuation, sign: number): Term[] {
  const { layout } = model.problem;
  const { pairStart } = layout.mdp;
  return visits().map((own, stage) => {
    const weight = new Float64Array(policy[stage].length);
    for (const [state, visited] of own.entries())
      if (isActive(layout, state))
        for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++)
          weight[pair] = sign * visited * policy[stage][pair];
    return { weight, ahead: ahead[stage] };
  });
}

/**
 * Adds the error of taking the log's frequencies of actions for current practice. It is
 * Σ d(s)·(β̂ − β)·Q, and a loss that the log has not shown may hide one more difference between actions.
 *
 * @param valuation - Of the practice's table.
 * @param sign - That of practice's return in the estimate.
 */
export function addPracticeError(
  error: SamplingError,
  valuation: Valuation,
  { decisions }: Practice,
  sign: number,
): void {
  const { layout } = valuation.model.problem;
  const { pairStart } = layout.mdp;
  let hidden = 0;
  for (const [stage, visits] of valuation.visits().entries()) {
    const { value, exposure } = actionEstimates(valuation.model, valuation.ahead[stage]);
    const table = valuation.policy[stage];
    for (const [state, visited] of visits.entries()) {
      if (!isActive(layout, state) || visited === 0) continue;
      const [mean, count] = [valuation.values[stage][state], decisions[stage][state]];
      let [squares, cubes] = [0, 0];
      for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
        const doubt = table[pair] * (1 - table[pair]) * (2 * visited * exposure[pair]) ** 2;
        hidden = Math.max(hidden, doubt / Math.max(1, count));
        const distance = sign * visited * (value[pair] - mean);
        squares += table[pair] * distance ** 2;
        cubes += table[pair] * distance ** 3;
        error.expose(-distance / (count + 1), distance / (count + 1));
      }
      error.addMean(count, count * squares, count * cubes);
    }
  }
  error.addVariance(hidden);
}
