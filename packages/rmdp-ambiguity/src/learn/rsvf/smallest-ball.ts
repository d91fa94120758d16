import { extentOf, sum } from "@ballast-rl/core-mdp/statistics";
import type { Highs } from "highs";

/** The distributions q with Σ q·outcomes = `lowerBound`. */
export interface Plane {
  readonly outcomes: Float64Array;
  readonly lowerBound: number;
}

/** Breaks ties towards the posterior's mean, without trading away more than a trace of radius. */
const PULL = 1e-4;

/**
 * The smallest L1 ball that touches every plane (Petrik and Russel's equation 6). As printed it need
 * only touch the half-space below, which the worst vertex always does: safe, but useless.
 *
 * @returns Nothing if HiGHS fails.
 */
export function smallestBall(
  highs: Highs,
  planes: readonly Plane[],
  mean: Float64Array,
): { centre: Float64Array; radius: number } | undefined {
  const { length } = mean;
  const starts = [0];
  const [indices, values, rowLower, rowUpper]: number[][] = [[], [], [], []];
  function constrain(columns: number[], coefficients: number[], low: number, high = low): void {
    indices.push(...columns);
    values.push(...coefficients);
    starts.push(indices.length);
    rowLower.push(low);
    rowUpper.push(high);
  }

  // Blocks of columns: the centre; its excess over the mean; then each plane's point, and its excess over the centre.
  const column = (block: number, i: number): number => 1 + block * length + i;
  const columnsOf = (block: number): number[] => Array.from(mean, (_, i) => column(block, i));
  const ones = Array.from(mean, () => 1);
  constrain(columnsOf(0), ones, 1);
  for (let i = 0; i < length; i++)
    constrain([column(0, i), column(1, i)], [1, -1], -Infinity, mean[i]);
  for (const [k, { outcomes, lowerBound }] of planes.entries()) {
    const [point, excess] = [2 + 2 * k, 3 + 2 * k];
    const [least, most] = extentOf(outcomes);
    const scaled = (outcome: number): number => (outcome - least) / (most - least) || 0;
    const level = least < most ? Math.max(0, Math.min(1, scaled(lowerBound))) : 0;
    constrain(columnsOf(point), ones, 1);
    constrain(columnsOf(point), Array.from(outcomes, scaled), level);
    for (let i = 0; i < length; i++)
      constrain([column(point, i), column(0, i), column(excess, i)], [1, -1, -1], -Infinity, 0);
    // Two distributions differ by twice the excess of one over the other.
    constrain([...columnsOf(excess), 0], [...ones.map(() => 2), -1], -Infinity, 0);
  }

  const [numCols, numRows] = [column(2 + 2 * planes.length, 0), rowLower.length];
  const colCost = new Float64Array(numCols).fill(1, 0, 1).fill(PULL, column(1, 0), column(2, 0));
  const program = {
    numCols,
    numRows,
    colCost,
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(2),
    rowLower,
    rowUpper,
    matrix: { format: "csr", numRows, numCols, starts, indices, values },
  } as const;
  return highs.withModel(program, (model) => {
    model.options.set({ output_flag: false, presolve: "off" });
    if (model.run().modelStatus !== highs.constants.modelStatus.optimal) return undefined;
    const solution = model.getSolution().colValue.map((value) => Math.max(0, value));
    const centre = solution.subarray(column(0, 0), column(1, 0));
    const total = sum(centre);
    return { centre: centre.map((share) => share / total), radius: solution[0] };
  });
}
