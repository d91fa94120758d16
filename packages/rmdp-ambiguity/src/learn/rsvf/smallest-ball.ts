import { sum } from "@ballast-rl/core-mdp/statistics";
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
  function constrain(
    terms: readonly (readonly [column: number, value: number])[],
    low: number,
    high = low,
  ): void {
    for (const [column, value] of terms) {
      indices.push(column);
      values.push(value);
    }
    starts.push(indices.length);
    rowLower.push(low);
    rowUpper.push(high);
  }

  // Blocks of columns: the centre; its excess over the mean; then each plane's point, and its excess over the centre.
  const column = (block: number, i: number): number => 1 + block * length + i;
  const over = (block: number, weightOf: (i: number) => number): [number, number][] =>
    Array.from(mean, (_, i) => [column(block, i), weightOf(i)]);
  constrain(
    over(0, () => 1),
    1,
  );
  for (let i = 0; i < length; i++)
    constrain(
      [
        [column(0, i), 1],
        [column(1, i), -1],
      ],
      -Infinity,
      mean[i],
    );
  for (const [k, { outcomes, lowerBound }] of planes.entries()) {
    const [point, excess] = [2 + 2 * k, 3 + 2 * k];
    const sorted = outcomes.toSorted();
    const scaled = (outcome: number): number =>
      (outcome - sorted[0]) / (sorted[length - 1] - sorted[0]) || 0;
    constrain(
      over(point, () => 1),
      1,
    );
    constrain(
      over(point, (i) => scaled(outcomes[i])),
      sorted[0] < sorted[length - 1] ? Math.max(0, Math.min(1, scaled(lowerBound))) : 0,
    );
    for (let i = 0; i < length; i++)
      constrain(
        [
          [column(point, i), 1],
          [column(0, i), -1],
          [column(excess, i), -1],
        ],
        -Infinity,
        0,
      );
    // Two distributions differ by twice the excess of one over the other.
    constrain([...over(excess, () => 2), [0, -1]], -Infinity, 0);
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
