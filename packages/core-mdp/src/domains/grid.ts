export const MOVES = { up: [-1, 0], down: [1, 0], left: [0, -1], right: [0, 1] } as const;
export type Direction = keyof typeof MOVES;

/** The cell that a move leads to, where cells count from 0 by rows and walls block. */
export function neighbour(
  cell: number,
  direction: Direction,
  rows: number,
  columns: number,
): number {
  const [down, right] = MOVES[direction];
  const row = Math.min(rows - 1, Math.max(0, Math.floor(cell / columns) + down));
  return columns * row + Math.min(columns - 1, Math.max(0, (cell % columns) + right));
}
