/** Which output of a recurrent model carries on each of its states. */

import { sizeOf } from "@ballast-rl/nn";
import type { Port } from "../model.js";
import type { Algebra } from "./algebra.js";
import type { Output } from "./output.js";
import type { Program } from "./program.js";
import { expanded, reshaped, type Shape, sameNumbers, taken, type Value } from "./values.js";

const WHEN = /^(in|out|inputs?|outputs?|next|new|prev|init|initial|final|updated)$/;
export const STATE_NAME = /^[hc]x?(\b|_|\d)|hidden|cell|memory|lstm|gru|rnn|recurrent/i;

/** It is zeros at an episode's start. */
export interface State {
  readonly name: string;
  readonly ids: Float64Array;
  /** As the model takes it. */
  readonly given?: Value;
  readonly batchAxis?: number;
  readonly next?: Float64Array | undefined;
  /** Why the output that carries it on cannot be imported. */
  readonly reason?: string;
}

/** PyTorch's states are [layers, batch, units], and its cells' are [batch, units]. */
export function stateFor(
  name: string,
  shape: Shape,
  batch: number,
  math: Algebra,
): State & { readonly given: Value } {
  const batchAxis =
    batch === 1 ? -1 : shape.slice(0, Math.max(1, shape.length - 1)).lastIndexOf(batch);
  const own = batchAxis < 0 ? shape : shape.with(batchAxis, 1);
  const state = math.program.input(sizeOf(own));
  return { name, ids: state.values, given: expanded(reshaped(state, own), shape), batchAxis };
}

/** As "h_out" follows "h_in", "next_memory" follows "memory", and "cn" follows "c0". */
export function successorByName<Named extends Pick<Port, "name">>(
  name: string,
  outputs: readonly Named[],
): Named | undefined {
  const stemOf = (text: string): string =>
    text
      .split(/[\W_]+|(?<=[a-z])(?=[A-Z])/)
      .map((word) => word.toLowerCase())
      .filter((word) => !WHEN.test(word))
      .join("");
  for (const keyOf of [stemOf, (text: string) => stemOf(text).replace(/^([hc])[01nx]$/, "$1")]) {
    const found = outputs.filter((output) => keyOf(name) && keyOf(output.name) === keyOf(name));
    if (found.length === 1) return found[0];
  }
  return undefined;
}

/**
 * Pairs by name, or else as an LSTM or a GRU does itself, or else by a shape that only one output has.
 *
 * @returns The states, with the `next` of those that are paired, and the outputs that are left.
 */
export function pairStates(
  states: readonly State[],
  outputs: readonly Output[],
  program: Program,
): { states: State[]; outputs: Output[] } {
  let left = [...outputs];
  const paired = states.map((state): State => {
    const { name, given, batchAxis = -1 } = state;
    if (!given) return state;
    const idsIn = ({ value }: Output): Float64Array =>
      "reason" in value ? new Float64Array() : program.lift(value).values;
    const fitting = left.filter((output) => idsIn(output).length === given.values.length);
    const carried = given.values.map((id) => program.successors.get(id) ?? NaN);
    const named = successorByName(name, left);
    if (named && "reason" in named.value) return { ...state, reason: named.value.reason };
    const output =
      fitting.find((other) => other === named) ??
      fitting.findLast((other) => sameNumbers(idsIn(other), carried)) ??
      (fitting.length === 1 && left.length > 1 && STATE_NAME.test(name) ? fitting[0] : undefined);
    if (!output) return state;
    left = left.filter((other) => other !== output);
    const all = { ...given, values: idsIn(output) };
    const next = batchAxis < 0 ? all : taken(all, batchAxis, [0]);
    if (sameNumbers(expanded(next, all.shape).values, all.values))
      return { ...state, next: next.values };
    return {
      ...state,
      reason: "Its state is mixed across the batch. Export it with a batch of 1.",
    };
  });
  return { states: paired, outputs: left };
}
