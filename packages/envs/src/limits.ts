import { type Box, box } from "@ballast-rl/core-mdp";

/** The box of vectors whose entries are all within ±`limit`. */
export function cube(dimensions: number, limit: number): Box {
  return box(Array(dimensions).fill(-limit), Array(dimensions).fill(limit));
}

/** The nearest number to `value` within ±`limit`. */
export function clip(value: number, limit: number): number {
  return Math.max(-limit, Math.min(limit, value));
}

/** The same direction as an angle from −π to π. */
export function wrapAngle(angle: number): number {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}
