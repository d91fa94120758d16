/** The range and moments of the finite numbers in one column. */
export interface ColumnSummary {
  readonly low: number;
  readonly high: number;
  readonly mean: number;
  readonly std: number;
}

/** Of each column of a table that is stored row by row. */
export function summariseColumns(values: Float32Array, width: number): ColumnSummary[] {
  return Array.from({ length: width }, (_, column) => {
    let [low, high, mean, squares, count] = [Infinity, -Infinity, 0, 0, 0];
    for (let at = column; at < values.length; at += width) {
      const value = values[at];
      if (!Number.isFinite(value)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
      const gap = value - mean;
      mean += gap / ++count;
      squares += gap * (value - mean);
    }
    return { low, high, mean, std: Math.sqrt(squares / count) };
  });
}
