import { InputError, type PolicyTable, type Solution } from "@ballast-rl/core-mdp";
import { ActionValueBackup, type ActionValues, solveBellman } from "@ballast-rl/core-mdp/bellman";
import { maxNorm } from "@ballast-rl/core-mdp/statistics";
import type { StagedPolicy } from "../estimate/values.js";
import type { LogProblem } from "../problem/problem.js";
import type { ConfidenceRow } from "./rows.js";

/** The confidence sets of some pairs. The best of a pair's sets counts, and a pair without any ends the episode. */
export interface Rows {
  readonly sets: ReadonlyMap<number, readonly ConfidenceRow[]>;
  /** By state, what any policy earns at least. */
  readonly lowerBounds: Float64Array;
}

/** Solving stops at an error of this share of the largest outcome. What is left is taken off the bound. */
const TOLERANCE = 1e-7;
const MAX_SWEEPS = 2000;

/** Lower bounds on a policy's worst case, by state. Current practice has one pooled set in each state's first pair. */
export function worstValues(
  problem: LogProblem,
  rows: Rows,
  policy: StagedPolicy | "logged",
): Float64Array {
  const { layout, discount, horizon } = problem;
  const { pairStart, pairCount, stateCount } = layout.mdp;
  const first = new Float64Array(pairCount);
  for (const pair of pairStart) first[pair] = 1;
  const tables = policy === "logged" ? [first] : policy;
  if (discount === 1 && horizon === undefined && rows.lowerBounds.every(Number.isFinite))
    return raisedFromBelow(problem, rows, tables[0]);
  const steps = tables.map((probabilities) => ({ kind: "randomized", probabilities }) as const);
  const table: PolicyTable = steps.length > 1 ? { kind: "by-step", steps } : steps[0];
  const solution = solveRows(problem, rows, table);
  if (!solution) return new Float64Array(stateCount).fill(-Infinity);
  const { values, errorBound, bounds } = solution;
  return (bounds?.lower ?? values.map((value) => value - errorBound)).subarray(0, stateCount);
}

/** The policy with the best worst case, or the worst case of a given one. Undefined if the sets allow an endless sum. */
export function solveRows(
  problem: LogProblem,
  rows: Rows,
  policy?: PolicyTable,
): Solution | undefined {
  const { layout, discount, horizon } = problem;
  const mdp = {
    ...layout.mdp,
    stateCount: layout.mdp.stateCount + 1,
    stateIds: [...layout.mdp.stateIds, ""],
    pairStart: Int32Array.from([...layout.mdp.pairStart, layout.mdp.pairCount]),
    initial: undefined,
  };
  const pairs = pairValuesOf(problem, rows);
  const tolerance = TOLERANCE * unitOf(problem, rows);
  const options = { discount, horizon, tolerance, maxSweeps: horizon ?? MAX_SWEEPS };
  try {
    return solveBellman(
      mdp,
      (setting) => new ActionValueBackup(mdp, setting, pairs),
      options,
      policy,
    ).solution;
  } catch (error) {
    if (error instanceof InputError && discount === 1) return undefined;
    throw error;
  }
}

/** Backups of a lower bound are lower bounds, so this needs no proof of convergence, which is dear without a discount. */
function raisedFromBelow(problem: LogProblem, rows: Rows, table: Float64Array): Float64Array {
  const { pairStart, stateCount } = problem.layout.mdp;
  const { actionValue } = pairValuesOf(problem, rows);
  const values = Float64Array.from([...rows.lowerBounds, 0]);
  const enough = TOLERANCE * unitOf(problem, rows);
  for (let sweep = 0, rise = Infinity; sweep < MAX_SWEEPS && rise > enough; sweep++) {
    rise = 0;
    for (let state = 0; state < stateCount; state++) {
      let residual = 0;
      for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++)
        if (table[pair] > 0) residual += table[pair] * actionValue(state, pair, values);
      values[state] += Math.max(0, residual);
      rise = Math.max(rise, residual);
    }
  }
  return values.subarray(0, stateCount);
}

function unitOf({ rewards }: LogProblem, { lowerBounds }: Rows): number {
  const finite = [...lowerBounds, ...rewards.plausible.flat()].filter(Number.isFinite);
  return maxNorm(Float64Array.from(finite)) || 1;
}

function pairValuesOf(problem: LogProblem, rows: Rows): ActionValues {
  const { discount, layout } = problem;
  const unit = unitOf(problem, rows);
  const worthsOf = (state: number, pair: number, values: Float64Array): number[] =>
    rows.sets.get(pair)?.map((row) => row.lowest(values, discount, values[state])) ?? [
      -discount * values[state],
    ];
  return {
    precision: 1e-12,
    rewardRange: [-unit, unit],
    actionValue: (state, pair, values) => Math.max(...worthsOf(state, pair, values)),
    emit(state, pair, values, weight, sink) {
      const own = rows.sets.get(pair);
      if (!own) return sink.add(layout.mdp.stateCount, weight);
      const worths = own.length > 1 ? worthsOf(state, pair, values) : [0];
      const best = own[worths.indexOf(Math.max(...worths))];
      best.lowest(values, discount, values[state], sink, weight);
    },
  };
}
