import { InputError } from "../errors.js";
import { quote } from "../format.js";
import { indices, sum } from "../vectors.js";
import { describeBadSum, NOISE, rescale } from "./distribution.js";
import { type GroupedRows, groupRows } from "./group-rows.js";
import type { IdTable } from "./id-table.js";
import { centreOfIntervals } from "./intervals.js";
import { describePair, type Intervals, MAX_REWARD, type Mdp } from "./mdp.js";
import { PayoutLog } from "./payouts.js";
import type { RowBuffer } from "./row-buffer.js";

/** Ids in the model's order, and the place in it of each code. */
export interface Numbering {
  readonly ids: readonly string[];
  readonly indexOfCode: Int32Array;
}

/** Numbers ids in the given order of their codes: by default integers by value, and names as they first appear. */
export function numbering(table: IdTable, order = table.numericOrder()): Numbering {
  const ids = table.ids.slice();
  const indexOfCode = new Int32Array(ids.length);
  for (let index = 0; index < ids.length; index++) {
    const code = order ? order[index] : index;
    indexOfCode[code] = index;
    ids[index] = table.ids[code];
  }
  return { ids, indexOfCode };
}

/** Keeps ids whose codes are their positions already. */
export function identityNumbering(ids: readonly string[]): Numbering {
  return { ids, indexOfCode: indices(ids.length) };
}

/** Integers by value; names as they first appear with an action, then the terminal ones. */
export function stateNumbering(states: IdTable, buffer: RowBuffer): Numbering {
  const byAppearance = (): Int32Array =>
    Int32Array.from(
      new Set([...buffer.runState.subarray(0, buffer.runCount), ...states.ids.keys()]),
    );
  return numbering(states, states.numericOrder() ?? byAppearance());
}

interface Assembly {
  readonly states: Numbering;
  readonly actions: Numbering;
  /** Where the transitions came from, for messages. */
  readonly source?: string | undefined;
  /** Hears of each change made to the input. */
  readonly onNote?: ((note: string) => void) | undefined;
}

/** Turns collected transitions into a checked model. Consumes the buffer. */
export function assemble(
  buffer: RowBuffer,
  { states, actions, source, onNote }: Assembly,
): { mdp: Mdp; intervals?: Intervals } {
  if (buffer.count === 0) throw new InputError(`${source ?? "The model"} has no transitions.`);
  const rows = groupRows(buffer, states.indexOfCode, actions.indexOfCode);
  const stateCount = states.ids.length;
  const pairCount = rows.pairAction.length;
  const log = new PayoutLog();
  const transitionCount = mergeRepeats(rows, stateCount, log);
  const payouts = log.finish(transitionCount);
  const used = (column: Float64Array): Float64Array => column.subarray(0, transitionCount);

  const intervals = rows.upper && { lower: used(rows.probability), upper: used(rows.upper) };
  const mdp: Mdp = {
    stateCount,
    pairCount,
    transitionCount,
    stateIds: states.ids,
    actionIds: actions.ids,
    pairStart: rows.pairStart,
    pairAction: rows.pairAction,
    rowStart: rows.rowStart,
    successor: rows.successor.subarray(0, transitionCount),
    probability: intervals ? new Float64Array(transitionCount) : used(rows.probability),
    reward: used(rows.reward),
    ...(payouts && { payouts }),
    labels: new Map(),
  };

  let rescaled = 0;
  let largestError = 0;
  for (let state = 0; state < stateCount; state++) {
    for (let pair = mdp.pairStart[state]; pair < mdp.pairStart[state + 1]; pair++) {
      const start = mdp.rowStart[pair];
      const end = mdp.rowStart[pair + 1];
      let problem: string | undefined;
      if (intervals) {
        problem = centreOfIntervals(intervals, start, end, mdp.probability);
      } else {
        const error = Math.abs(rescale(mdp.probability, start, end) - 1);
        if (Number.isNaN(error)) problem = describeBadSum(sum(mdp.probability, start, end));
        if (error > NOISE) rescaled++;
        largestError = Math.max(largestError, error);
      }
      if (problem) {
        const line = rows.pairLine[pair];
        const place = source ? `${source}${line > 0 ? `, line ${line}` : ""}, ` : "In ";
        throw new InputError(`${place}${describePair(mdp, pair)}: ${problem}`);
      }
    }
  }

  const merged = buffer.count - transitionCount;
  if (merged > 0) {
    onNote?.(
      `Merged ${merged} repeated transition(s): probabilities add, and rewards average by probability` +
        `${payouts ? ", though risk measures and simulation see each one" : ""}.`,
    );
  }
  if (rescaled > 0) {
    onNote?.(
      `Rescaled the rounded probabilities of ${rescaled} state-action pair(s) to add up to 1; ` +
        `the furthest was off by ${largestError.toPrecision(2)}.`,
    );
  }
  return intervals ? { mdp, intervals } : { mdp };
}

/** Merges transitions of one pair to one successor, in place, and returns how many remain. */
function mergeRepeats(rows: GroupedRows, stateCount: number, log: PayoutLog): number {
  const { rowStart, successor, probability, upper, reward } = rows;
  const lastPlace = new Int32Array(stateCount).fill(-1);
  const pairCount = rowStart.length - 1;
  let kept = 0;
  for (let pair = 0; pair < pairCount; pair++) {
    const start = rowStart[pair];
    const end = rowStart[pair + 1];
    const first = kept;
    rowStart[pair] = first;
    for (let t = start; t < end; t++) {
      const earlier = lastPlace[successor[t]];
      if (earlier >= first) {
        if (!upper)
          log.merge(earlier, probability[earlier], reward[earlier], probability[t], reward[t]);
        const weight = upper ?? probability;
        const share = weight[t] > 0 ? weight[t] / (weight[earlier] + weight[t]) : 0;
        reward[earlier] += share * (reward[t] - reward[earlier]);
        probability[earlier] += probability[t];
        if (upper) upper[earlier] = Math.min(1, upper[earlier] + upper[t]);
        continue;
      }
      lastPlace[successor[t]] = kept;
      if (kept < t) {
        successor[kept] = successor[t];
        probability[kept] = probability[t];
        reward[kept] = reward[t];
        if (upper) upper[kept] = upper[t];
      }
      kept++;
    }
    log.endRow();
  }
  rowStart[pairCount] = kept;
  return kept;
}

/** Whether a transition's numbers are in range. A plain probability is both bounds. */
export function isSound(lower: number, upper: number, reward: number): boolean {
  return lower >= 0 && upper >= lower && upper <= 1 + NOISE && Math.abs(reward) <= MAX_REWARD;
}

/** What is wrong with a transition's numbers, if anything. */
export function transitionProblem(
  lower: number,
  upper: number,
  reward: number,
): string | undefined {
  if (isSound(lower, upper, reward)) return undefined;
  for (const probability of [lower, upper]) {
    if (probability >= 0 && probability <= 1 + NOISE) continue;
    const hint = probability > 1 && probability <= 100 ? " A percentage needs its % sign." : "";
    return `the probability ${probability} is not between 0 and 1.${hint}`;
  }
  if (upper < lower)
    return `the interval [${lower}, ${upper}] is empty. Put the lower bound first.`;
  return `the reward ${reward} is not a number within ±${MAX_REWARD}.`;
}

/** Names a transition in a message. */
export function describeTransition(state: string, action: string, next: string): string {
  return `state ${quote(state)}, action ${quote(action)}, next state ${quote(next)}`;
}
