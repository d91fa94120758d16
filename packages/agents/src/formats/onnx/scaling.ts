/** Whether a model's continuous outputs are the action, or stand for a place between its bounds. */
import { type Box, InputError } from "@ballast-rl/core-mdp";
import { isBounded } from "../../policy/actor.js";
import type { ImportedActor } from "../../policy/imported.js";
import { type Chain, scaled, shifted } from "./chain.js";

type Range = readonly [low: number, high: number];

const SIGNED: Range = [-1, 1];
const UNSIGNED: Range = [0, 1];

/** @param scale - Stretches the outputs from 0 to 1, if that is their range, and else from −1 to 1. */
export function actionLayers(
  chain: Chain,
  space: Box,
  scale: boolean | undefined,
): Pick<ImportedActor, "layers" | "scalesActions"> {
  const range = unitRangeOf(chain);
  if (scale === undefined && range && isBounded(space)) requireBounds(range, space);
  if (!scale) return { layers: chain.layers, scalesActions: false };
  const all = (value: number): Float64Array => new Float64Array(chain.width).fill(value);
  const { layers } = range === UNSIGNED ? shifted(scaled(chain, all(2)), all(-1)) : chain;
  return { layers, scalesActions: true };
}

/** Exporters often leave the last stretch to the library, so only equal ranges leave no doubt. */
function requireBounds([from, to]: Range, { low, high }: Box): void {
  const i = low.findIndex((_, i) => low[i] !== from || high[i] !== to);
  if (i < 0) return;
  throw new InputError(
    `Its outputs are from ${from} to ${to}, and the environment's action ${i} is from ${low[i]} to ${high[i]}. To stretch them to those bounds, as Stable-Baselines3's SAC and TD3 do, set the scaleActions option (--scale-actions). To take them as they are, set it to false (--no-scale-actions).`,
  );
}

/** The range that a last tanh, sigmoid or clip gives, if it is a unit one. */
function unitRangeOf({ layers }: Chain): Range | undefined {
  let [low, high] = [-Infinity, Infinity];
  for (const { spec } of layers.toReversed()) {
    if (spec.kind === "clamp") [low, high] = [Math.max(low, spec.low), Math.min(high, spec.high)];
    else if ("activation" in spec && spec.activation === "tanh") return SIGNED;
    else if ("activation" in spec && spec.activation === "sigmoid") return UNSIGNED;
    else break;
  }
  return [SIGNED, UNSIGNED].find((range) => range[0] === low && range[1] === high);
}
