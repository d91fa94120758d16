import { indices } from "../vectors.js";
import type { RowBuffer } from "./row-buffer.js";

/** Transitions in compressed rows, not yet merged or checked. */
export interface GroupedRows {
  readonly pairStart: Int32Array;
  readonly pairAction: Int32Array;
  readonly pairLine: Int32Array;
  readonly rowStart: Int32Array;
  readonly successor: Int32Array;
  readonly probability: Float64Array;
  readonly upper: Float64Array | undefined;
  readonly reward: Float64Array;
}

/**
 * Orders a buffer's transitions by state and action, keeping their order within each pair.
 * Consumes the buffer.
 *
 * @param stateIndex - The final index of each state's code; likewise `actionIndex`.
 */
export function groupRows(
  buffer: RowBuffer,
  stateIndex: Int32Array,
  actionIndex: Int32Array,
): GroupedRows {
  const { count, runCount, runState, runAction, runStart, successor } = buffer;
  runStart[runCount] = count;
  renumber(successor, count, stateIndex);
  renumber(runState, runCount, stateIndex);
  renumber(runAction, runCount, actionIndex);
  if (!isOrdered(buffer)) return sortRuns(buffer, stateIndex.length, actionIndex.length);

  return {
    pairStart: startsOf(runState.subarray(0, runCount), stateIndex.length),
    pairAction: runAction.subarray(0, runCount),
    pairLine: buffer.runLine,
    rowStart: runStart.subarray(0, runCount + 1),
    successor,
    probability: buffer.probability,
    upper: buffer.upper,
    reward: buffer.reward,
  };
}

function renumber(codes: Int32Array, count: number, indexOfCode: Int32Array): void {
  for (let i = 0; i < count; i++) codes[i] = indexOfCode[codes[i]];
}

function isOrdered({ runCount, runState, runAction }: RowBuffer): boolean {
  for (let run = 1; run < runCount; run++) {
    if ((runState[run] - runState[run - 1] || runAction[run] - runAction[run - 1]) <= 0)
      return false;
  }
  return true;
}

function sortRuns(buffer: RowBuffer, stateCount: number, actionCount: number): GroupedRows {
  const { count, runCount, runState, runAction, runStart } = buffer;
  const runs = indices(runCount);
  const order = countingSort(countingSort(runs, runAction, actionCount), runState, stateCount);
  const firstRuns = order.filter((run, i) => {
    const before = order[i - 1];
    return i === 0 || runState[run] !== runState[before] || runAction[run] !== runAction[before];
  });

  const source = new Int32Array(count);
  const rowStart = new Int32Array(firstRuns.length + 1).fill(count);
  let pair = 0;
  let placed = 0;
  for (const run of order) {
    if (run === firstRuns[pair]) rowStart[pair++] = placed;
    for (let t = runStart[run]; t < runStart[run + 1]; t++) source[placed++] = t;
  }

  const pairState = firstRuns.map((run) => runState[run]);
  const gather = (column: Float64Array): Float64Array =>
    new Float64Array(count).map((_, t) => column[source[t]]);
  return {
    pairStart: startsOf(pairState, stateCount),
    pairAction: firstRuns.map((run) => runAction[run]),
    pairLine: firstRuns.map((run) => buffer.runLine[run]),
    rowStart,
    successor: source.map((t) => buffer.successor[t]),
    probability: gather(buffer.probability),
    upper: buffer.upper && gather(buffer.upper),
    reward: gather(buffer.reward),
  };
}

/** Where each key's items would start if they were sorted; one more entry closes the last. */
export function startsOf(keys: Int32Array, keyCount: number): Int32Array {
  const starts = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) starts[keys[i] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  return starts;
}

/** Sorts a permutation of 0, 1, … by key, and keeps its order within each key. */
export function countingSort(items: Int32Array, keyOf: Int32Array, keyCount: number): Int32Array {
  const next = startsOf(keyOf.subarray(0, items.length), keyCount);
  const sorted = new Int32Array(items.length);
  for (const item of items) sorted[next[keyOf[item]]++] = item;
  return sorted;
}
