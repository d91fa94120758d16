import erfc from "@stdlib/math-base-special-erfc";

export function normalBelow(x: number, mean: number, deviation: number): number {
  return erfc((mean - x) / (deviation * Math.SQRT2)) / 2;
}

/** The distribution of a variable once it is rounded, and clipped to 0 and `most`. */
export function rounded(below: (x: number) => number, most: number): Float64Array {
  const upTo = new Float64Array(most + 1).map((_, k) => (k < most ? below(k + 0.5) : 1));
  return upTo.map((cumulative, k) => (k > 0 ? cumulative - upTo[k - 1] : cumulative));
}
