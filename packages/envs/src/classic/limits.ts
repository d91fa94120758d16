/** The nearest number to `value` within ±`limit`. */
export function within(value: number, limit: number): number {
  return Math.max(-limit, Math.min(limit, value));
}

/** The same direction as an angle from −π to π. */
export function wrapAngle(angle: number): number {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}
