/** A Gaussian bump: 1 at no distance, and 0.1 at `margin`. */
export function closeness(distance: number, margin: number): number {
  return Math.exp(-Math.LN10 * (distance / margin) ** 2);
}
