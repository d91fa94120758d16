/** Rows of steps, from a table or from arrays, become episodes here, so that both mean the same. */
import { InputError } from "@ballast-rl/core-mdp";
import { DatasetBuilder, type Stated } from "../data/builder.js";
import { type Dataset, rowOf } from "../data/dataset.js";
import { endingOf, ignoredFlags, NO_ENDINGS } from "./endings.js";
import type { FlagRole } from "./roles.js";
import { type RowLayout, runsOf } from "./row-order.js";
import type { StoredArray } from "./stored-array.js";

export interface Steps extends Pick<RowLayout, "episodes" | "clock" | "placeOf"> {
  readonly observations: StoredArray;
  readonly actions: StoredArray;
  /** A row of NaN was not logged. */
  readonly successors: StoredArray | undefined;
  readonly payoffs: Float32Array;
  readonly payoff: "reward" | "cost";
  readonly flags: Readonly<Partial<Record<FlagRole, ArrayLike<number>>>>;
  /** The rows that hold only an episode's final observation. */
  readonly finals?: ReadonlySet<number>;
}

const BLOCK_NUMBERS = 2 ** 19;

/** Reads a row through a block of those that follow it. */
function rowsOf(array: StoredArray, inOrder: boolean): (row: number) => Float32Array {
  const size = inOrder ? Math.ceil(BLOCK_NUMBERS / array.width) : array.rows;
  let [start, block]: [number, Float32Array] = [-size, new Float32Array()];
  return (row) => {
    if (row >= start + size) {
      start = row - (row % size);
      block = array.read(start, Math.min(array.rows, start + size));
    }
    return rowOf(block, array.width, row - start);
  };
}

export function datasetOfSteps(steps: Steps, stated: Stated): Dataset {
  const { payoffs, flags, finals } = steps;
  const { terminated, done, truncated, episode_start: starts, episode_end: ends } = flags;
  const endingAt = (row: number): ReturnType<typeof endingOf> =>
    endingOf(terminated && terminated[row] === 1, done?.[row] === 1, truncated?.[row] === 1);
  const isFinal = (row: number): boolean => finals?.has(row) === true;
  const isLast = (row: number): boolean =>
    isFinal(row) || (ends ? ends[row] === 1 : endingAt(row) !== undefined);
  const count = payoffs.length;
  const builder = new DatasetBuilder(steps.observations.width, steps.actions.width, count);
  const hasSuccessors = steps.successors !== undefined;
  const { runs, gaps } = runsOf({ ...steps, count, hasSuccessors, isFinal, isLast });

  let due = 0;
  const inOrder = runs.every((rows) => rows.every((row) => row === due++));
  const [observationAt, actionAt] = [steps.observations, steps.actions].map((array) =>
    rowsOf(array, inOrder),
  );
  const successorAt = steps.successors && rowsOf(steps.successors, inOrder);
  let inner = 0;
  for (const rows of runs) {
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      if (isFinal(row)) {
        if (!builder.isOpen)
          throw new InputError(
            `At ${steps.placeOf(row)}, the action and the reward are missing, and no step comes before it in its episode.`,
          );
        builder.end([row, rows[i - 1]].map(endingAt).includes("terminated"), observationAt(row));
        continue;
      }
      if (starts?.[row] === 1) builder.end(false);
      const reward = steps.payoff === "cost" ? 0 - payoffs[row] : payoffs[row];
      builder.add(observationAt(row), actionAt(row), reward, successorAt?.(row));
      if (isFinal(rows[i + 1])) continue;
      const isTerminal = endingAt(row) === "terminated";
      if (isLast(row) || i === rows.length - 1) builder.end(isTerminal);
      else if (isTerminal) inner++;
    }
  }
  return builder.build({
    ...stated,
    origin: { ...stated.origin, ...(done && !terminated && !truncated && { unsureEndings: true }) },
    notes: [
      ...(stated.notes ?? []),
      ...(steps.payoff === "cost" ? ["each reward is the negated cost"] : []),
      ...ignoredFlags(inner),
      ...(terminated || done ? [] : [NO_ENDINGS]),
      ...(gaps > 0 ? [`episodes were cut at ${gaps} gap(s) in the steps`] : []),
    ],
  });
}
