/** Whether a model's continuous outputs are the action, or stand for a place between its bounds. */
import { type Box, InputError } from "@ballast-rl/core-mdp";
import { isBounded } from "../../../policy/actor.js";
import type { Algebra } from "./algebra.js";
import type { Program } from "./program.js";
import { vector } from "./values.js";

type Range = readonly [low: number, high: number];

const SIGNED: Range = [-1, 1];
const UNSIGNED: Range = [0, 1];

/**
 * The network's outputs for these ids of the action.
 *
 * @param scale - Stretches each output from 0 to 1, if that is its range, and else from −1 to 1.
 */
export function stretched(
  ids: Float64Array,
  space: Box,
  scale: boolean | undefined,
  math: Algebra,
): Float64Array {
  const ranges = Array.from(ids, (id) => unitRangeOf(id, math.program));
  if (scale === undefined && isBounded(space)) requireBounds(ranges, space);
  if (!scale) return ids;
  const [weight, bias] = [
    [2, 1],
    [-1, 0],
  ].map(([unsigned, other]) => vector(ranges.map((own) => (own === UNSIGNED ? unsigned : other))));
  return math.scale({ ...vector(ids), traced: true }, weight, bias).values;
}

/** Exporters often leave the last stretch to the library, so only equal ranges leave no doubt. */
function requireBounds(ranges: readonly (Range | undefined)[], { low, high }: Box): void {
  for (const [i, own] of ranges.entries()) {
    if (!own || (low[i] === own[0] && high[i] === own[1])) continue;
    throw new InputError(
      `Its outputs are from ${own[0]} to ${own[1]}, and the environment's action ${i} is from ${low[i]} to ${high[i]}. To stretch them to those bounds, as Stable-Baselines3's SAC and TD3 do, set the scaleActions option (--scale-actions). To take them as they are, set it to false (--no-scale-actions).`,
    );
  }
}

/** The range that a last tanh, sigmoid or clip gives, if it is a unit one. */
function unitRangeOf(
  id: number,
  program: Program,
  low = -Infinity,
  high = Infinity,
): Range | undefined {
  const node = program.makers[id];
  const step = node?.step;
  if (step?.kind === "clamp") {
    const input = node.inputs[0][id - node.first];
    return unitRangeOf(input, program, Math.max(low, step.low), Math.min(high, step.high));
  }
  const activation = step?.kind === "layer" && step.layer.activation;
  if (activation === "tanh") return SIGNED;
  if (activation === "sigmoid") return UNSIGNED;
  return [SIGNED, UNSIGNED].find((range) => range[0] === low && range[1] === high);
}
