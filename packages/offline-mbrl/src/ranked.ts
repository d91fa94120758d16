/** The indices, from that of the lowest value to that of the highest. */
export function ranked(values: ArrayLike<number>): number[] {
  return Array.from(values, (_, index) => index).sort((a, b) => values[a] - values[b]);
}
