import { Chain, type Graph, reversed, splitByRecurrence } from "@ballast-rl/core-mdp/internal";
import type { ErmModel } from "../erm-model.js";

/** For each state, those that can lead to it. */
export function predecessorsOf({ stateCount, pairStart, rowStart, successor }: ErmModel): Graph {
  const firstTransition = pairStart.map((pair) => rowStart[pair]);
  const [start, end] = [firstTransition.subarray(0, stateCount), firstTransition.subarray(1)];
  return reversed({ start, end, heads: successor }, Int32Array.from(start.keys()));
}

/**
 * Shrinks `members` to the largest set in which every state `belongs`. A state's answer may depend
 * on which of its successors are left, and a no is final.
 */
export function shrink(
  members: Uint8Array,
  { start, end, heads }: Graph,
  belongs: (state: number) => boolean,
): void {
  const waiting = members.slice();
  const queue = [...members.keys()].filter((state) => members[state]);
  for (const state of queue) {
    waiting[state] = 0;
    if (belongs(state)) continue;
    members[state] = 0;
    for (let edge = start[state]; edge < end[state]; edge++) {
      const before = heads[edge];
      if (!members[before] || waiting[before]) continue;
      waiting[before] = 1;
      queue.push(before);
    }
  }
}

/** A pair of this state that leads only to `members`, or −1. */
export function pairWithin(ermModel: ErmModel, state: number, members: Uint8Array): number {
  const { pairStart, rowStart, successor } = ermModel;
  for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
    let t = rowStart[pair];
    while (t < rowStart[pair + 1] && members[successor[t]]) t++;
    if (t === rowStart[pair + 1]) return pair;
  }
  return -1;
}

/** The states that an episode revisits for ever, if it takes `choice` and never leaves `members`. */
export function recurrentAmong(
  { stateCount, rowStart, successor }: ErmModel,
  members: Uint8Array,
  choice: (state: number) => number,
): Int32Array {
  const chain = new Chain(stateCount, stateCount);
  const states = Int32Array.from(members.keys()).filter((state) => members[state]);
  for (const state of states) {
    const pair = choice(state);
    chain.freeze(state, {
      emit(_, sink) {
        for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++)
          if (members[successor[t]]) sink.add(successor[t], 1);
      },
    });
  }
  return splitByRecurrence(chain, states).recurrent.sort();
}
