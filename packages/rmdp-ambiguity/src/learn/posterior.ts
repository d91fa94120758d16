import { InputError, type Mdp, type Random } from "@ballast-rl/core-mdp";
import {
  type ActionValues,
  alignModel,
  describePair,
  findTransition,
} from "@ballast-rl/core-mdp/bellman";
import { dirichletQuantiles } from "../quantile/dirichlet.js";
import { type RowDraws, sampledQuantiles } from "../quantile/sampled.js";
import { type Evidence, normalisedRows, rowOf } from "./evidence.js";
import { differ } from "./problem/rewards.js";

/** What is believed of the true transitions, once the log is seen. */
export interface Posterior {
  /** By transition. */
  readonly mean: Float64Array;
  readonly assumption: string;
  /**
   * A lower bound on each pair's action value, which fails with at most this probability in all. It holds for the
   * pairs of `one` policy, or of `all` at once.
   */
  lowerBounds(failure: number, policies: "one" | "all"): ActionValues;
  /** Draws of a pair's row that `mean` and `lowerBounds` do not depend on, enough for a tail of this probability. */
  freshDraws(pair: number, delta: number): RowDraws;
  /** Present if `lowerBounds` rests on draws, and so holds only for values that are fitted to them in one way. */
  readonly holdOut?: {
    /** The draws behind `lowerBounds`. A policy that is fitted to them alone may be put to `check`. */
    readonly fitted: readonly RowDraws[];
    check(failure: number): ActionValues;
  };
}

/** A tail is placed by about this many draws, if the whole model then needs no more than the limit. */
const DRAWS_IN_TAIL = 20;
const MAX_VARIATES = 100_000_000;

/** The k-th most extreme of m draws leaves a tail of k/(m + 1) on average. */
export function tailRank(delta: number, count: number): number {
  const rank = Math.floor(delta * (count + 1) * (1 + 1e-12));
  if (rank > 0) return rank;
  throw new InputError(
    `A tail of ${delta.toPrecision(2)} needs at least ${Math.ceil(1 / delta - 1)} draws, and this method has ${count}. Give more, or lower the confidence.`,
  );
}

/** @param prior - The weight on each possible successor. By default they share a weight of 1, so that their number cannot dilute the data. */
export function dirichletPosterior(
  evidence: Evidence,
  prior: number | undefined,
  random: Random,
): Posterior {
  const { mdp, counts, lumped, uncertain, discount } = evidence;
  const successors = lumped ?? counts.map(() => 1);
  const weights =
    prior === undefined
      ? normalisedRows(mdp, successors)
      : successors.map((number) => prior * number);
  const concentration = counts.map((count, t) => count + weights[t]);
  return {
    mean: normalisedRows(mdp, concentration),
    assumption: `The truth was drawn from the prior, in which rows are independent and Dirichlet, with ${prior === undefined ? "a weight of 1 shared among the possible successors" : `${prior} on each possible successor`}.`,
    lowerBounds(failure, policies) {
      // The rows are independent, so their probabilities of holding multiply.
      const rows = policies === "one" ? uncertain.states : uncertain.pairs;
      const level = -Math.expm1(Math.log1p(-failure) / rows);
      return dirichletQuantiles(mdp, discount, concentration, level);
    },
    freshDraws(pair, delta) {
      const count = Math.floor(
        Math.min(Math.max(1000, DRAWS_IN_TAIL / delta), MAX_VARIATES / mdp.transitionCount),
      );
      if (delta * (count + 1) < 1) {
        throw new InputError(
          `This method would need ${Math.ceil(1 / delta)} draws of ${mdp.transitionCount} transitions. Use the method quantile, which needs none.`,
        );
      }
      const own = rowOf(mdp, concentration, pair);
      const stream = random.split(pair);
      const rows = new Float64Array(count * own.length);
      for (let draw = 0; draw < count; draw++)
        stream.dirichlet(own, rows.subarray(draw * own.length));
      return { count, rows };
    },
  };
}

/**
 * The user's draws. The truth is as one more of them, so its rank among them is uniform, at any
 * values that treat them all alike. The fixed point of their quantiles does, if every pair is covered.
 *
 * @param holdOut - Keeps half of them apart, for a method that is fitted to the others in another way.
 */
export function drawnPosterior(
  evidence: Evidence,
  models: readonly Mdp[],
  holdOut: boolean,
): Posterior {
  const { mdp, uncertain, discount } = evidence;
  const half = holdOut ? Math.floor(models.length / 2) : models.length;
  const [fitted, fresh] = [rowsOf(mdp, models, 0, half), rowsOf(mdp, models, half, models.length)];
  const quantilesOf = (draws: readonly RowDraws[], delta: number): ActionValues => {
    const level = tailRank(delta, draws[0].count) / draws[0].count;
    return sampledQuantiles(mdp, discount, draws, () => level);
  };
  const totals = new Float64Array(mdp.transitionCount);
  for (const [pair, { rows }] of fitted.entries()) {
    const row = rowOf(mdp, totals, pair);
    for (let i = 0; i < rows.length; i++) row[i % row.length] += rows[i];
  }
  return {
    mean: normalisedRows(mdp, totals),
    assumption: `The ${models.length} draws are independent ones from the true posterior. The confidence counts their randomness too.`,
    lowerBounds: (failure) => quantilesOf(fitted, failure / uncertain.pairs),
    freshDraws: (pair) => fresh[pair],
    holdOut: { fitted, check: (failure) => quantilesOf(fresh, failure / uncertain.states) },
  };
}

/** The lowest of m drawn rewards is too high once in m + 1, for each transition, so it is no lower bound. */
export function requireSameRewards(mean: Mdp, models: readonly Mdp[]): void {
  for (const model of models) {
    forEachTransition(model, mean, "A draw", (pair, t, listed) => {
      if (!differ(model.reward[t], mean.reward[listed])) return;
      throw new InputError(
        `The draws differ in a reward of ${describePair(mean, pair)}, and only their probabilities may. Give a structure with rewards that are sure, or take them from the log.`,
      );
    });
  }
}

/** Visits a draw's possible transitions, with their pairs and places in `mdp`. */
function forEachTransition(
  draw: Mdp,
  mdp: Mdp,
  name: string,
  visit: (pair: number, t: number, listed: number) => void,
): void {
  const { states, ownPair } = alignModel(draw, mdp, name);
  for (const [pair, own] of ownPair.entries())
    for (let t = draw.rowStart[own]; t < draw.rowStart[own + 1]; t++)
      if (draw.probability[t] !== 0)
        visit(pair, t, findTransition(mdp, pair, states[draw.successor[t]]));
}

function rowsOf(mdp: Mdp, models: readonly Mdp[], from: number, to: number): RowDraws[] {
  const widthOf = (pair: number): number => mdp.rowStart[pair + 1] - mdp.rowStart[pair];
  const draws = Array.from(mdp.pairAction, (_, pair) => ({
    count: to - from,
    rows: new Float64Array((to - from) * widthOf(pair)),
  }));
  for (const [draw, model] of models.slice(from, to).entries()) {
    const name = `Draw ${from + draw + 1}`;
    forEachTransition(model, mdp, name, (pair, t, listed) => {
      if (listed < 0)
        throw new InputError(
          `${name} has a successor of ${describePair(mdp, pair)} that the structure lacks.`,
        );
      draws[pair].rows[draw * widthOf(pair) + listed - mdp.rowStart[pair]] = model.probability[t];
    });
  }
  return draws;
}
