/** x ← a·x + b·y */
export function combine(x: Float64Array, a: number, y: Float64Array, b: number): void {
  for (let i = 0; i < x.length; i++) x[i] = a * x[i] + b * y[i];
}

export function dot(x: Float64Array, y: Float64Array): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i] * y[i];
  return total;
}

/** NaN if any entry is. */
export function maxNorm(x: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i]));
  return largest;
}
