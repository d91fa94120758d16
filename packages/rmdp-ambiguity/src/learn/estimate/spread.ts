import { isActive } from "../problem/layout.js";
import type { LogProblem } from "../problem/problem.js";
import type { Range } from "../problem/rewards.js";
import type { EmpiricalModel } from "./model.js";

/** A row's worth is the sum over some terms of weight[pair] · (r + γ·ahead[s′]). */
export interface Term {
  readonly weight: Float64Array;
  readonly ahead: Float64Array;
}

/** How the worth of a pair's rows varies in a sample. All are by pair. */
export interface Spread {
  readonly mean: Float64Array;
  /** The sums of the squares and of the cubes of the rows' distances from the mean. */
  readonly squares: Float64Array;
  readonly cubes: Float64Array;
  /** The least and most that a row could plausibly be worth, though the sample has none like it. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** The part of that range which is due to what follows the reward. */
  readonly futureRange: Float64Array;
}

export function spreadOf(model: EmpiricalModel, terms: readonly Term[]): Spread {
  const { problem, probability, sample } = model;
  const { layout, rewards, discount, firstOutcome, endOutcome } = problem;
  const { mdp, transitionOf, terminal, unexplored } = layout;
  const [mean, squares, cubes, low, high, futureRange] = [0, 1, 2, 3, 4, 5].map(
    () => new Float64Array(mdp.pairCount),
  );
  const { known, plausible } = rewards;
  const extremes = extremeStates(problem, terms);
  const future = new Float64Array(mdp.transitionCount);

  for (let pair = 0; pair < mdp.pairCount; pair++) {
    const [start, end] = [mdp.rowStart[pair], mdp.rowStart[pair + 1]];
    const weight = terms.reduce((total, term) => total + term.weight[pair], 0);
    const futureOf = (next: number): number => {
      let total = 0;
      for (const term of terms) total += term.weight[pair] * term.ahead[next];
      return discount * total;
    };
    let [expected, goingOn] = [0, 0];
    for (let t = start; t < end; t++) {
      future[t] = futureOf(mdp.successor[t]);
      expected += probability[t] * future[t];
      if (!terminal.has(mdp.successor[t])) goingOn += probability[t];
    }
    mean[pair] = weight * model.reward[pair] + expected;
    [low[pair], high[pair]] = [mean[pair], mean[pair]];
    let [leastLater, mostLater] = [0, 0];
    const allow = ([least, most]: Range, later: number): void => {
      [leastLater, mostLater] = [Math.min(leastLater, later), Math.max(mostLater, later)];
      low[pair] = Math.min(low[pair], weight * least + later, weight * most + later);
      high[pair] = Math.max(high[pair], weight * least + later, weight * most + later);
    };
    if (layout.unseen >= 0) {
      for (const next of extremes) allow(plausible[0], futureOf(next));
      allow(plausible[1], 0);
      if (problem.returnRange && !rewards.range) allow(problem.returnRange, 0);
    } else {
      for (let t = start; t < end; t++) {
        const kind = Number(terminal.has(mdp.successor[t]));
        allow(known ? [known[0][t], known[1][t]] : plausible[kind], future[t]);
      }
    }

    futureRange[pair] = mostLater - leastLater;

    // Rows that go on also speak for those that were cut off, and so weigh more.
    let cutOff = 0;
    for (let i = firstOutcome[pair]; i < endOutcome[pair]; i++)
      if (transitionOf[i] < 0) cutOff += sample.counts[i];
    const continuing = goingOn * model.tries[pair];
    const inflation = continuing - cutOff > 0.5 ? continuing / (continuing - cutOff) : 1;
    const typical = goingOn > 0 ? expected / goingOn : 0;
    for (let i = firstOutcome[pair]; i < endOutcome[pair]; i++) {
      if (sample.counts[i] === 0) continue;
      let t = transitionOf[i];
      if (t >= 0 && unexplored.has(mdp.successor[t])) t = end - 1;
      let later = typical;
      if (t >= 0)
        later = terminal.has(mdp.successor[t]) ? 0 : typical + inflation * (future[t] - typical);
      const distance = weight * rewards.ofOutcome[i] + later - mean[pair];
      squares[pair] += sample.counts[i] * distance ** 2;
      cubes[pair] += sample.counts[i] * distance ** 3;
    }
  }
  return { mean, squares, cubes, low, high, futureRange };
}

/** The states in which some term's values are lowest or highest. */
function extremeStates({ layout }: LogProblem, terms: readonly Term[]): Set<number> {
  const active = [...layout.mdp.stateIds.keys()].filter((state) => isActive(layout, state));
  return new Set(
    terms.flatMap(({ ahead }) =>
      [1, -1].map((side) =>
        active.reduce((a, b) => (side * ahead[b] > side * ahead[a] ? b : a), active[0] ?? 0),
      ),
    ),
  );
}

/** Each pair's estimated value, with the sampling variance of that estimate. */
export interface ActionEstimates {
  readonly value: Float64Array;
  readonly variance: Float64Array;
  /** How far one more row, of the worst plausible kind, would lower the estimate. */
  readonly exposure: Float64Array;
}

/** A pair's own variance is shrunk towards its state's, which counts as this many rows. */
const POOLED_ROWS = 8;

export function actionEstimates(model: EmpiricalModel, ahead: Float64Array): ActionEstimates {
  const { pairStart, stateCount, pairCount } = model.problem.layout.mdp;
  const { tries } = model;
  const weight = new Float64Array(pairCount).fill(1);
  const { mean, squares, low, high } = spreadOf(model, [{ weight, ahead }]);
  const [variance, exposure] = [new Float64Array(pairCount), new Float64Array(pairCount)];
  for (let state = 0; state < stateCount; state++) {
    let [scatter, freedom] = [0, 0];
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
      scatter += squares[pair];
      freedom += Math.max(0, tries[pair] - 1);
    }
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
      const widest = (high[pair] - low[pair]) ** 2 / 4;
      const pooled = Math.min(widest, (scatter + widest) / (freedom + 1));
      const n = Math.max(1, tries[pair]);
      variance[pair] = (squares[pair] + POOLED_ROWS * pooled) / (n - 1 + POOLED_ROWS) / n;
      exposure[pair] = (mean[pair] - low[pair]) / (tries[pair] + 1);
    }
  }
  return { value: mean, variance, exposure };
}
