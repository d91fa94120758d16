/** The continuous lake's map: [0, 4]² in the cells of FrozenLake, with y growing downward. */

export type Point = readonly [x: number, y: number];

const SIDE = 4;
const HOLES = [5, 7, 11, 12];
const GOAL = 15;
/** In Gymnasium's order: left, down, right, up. */
const HEADINGS: readonly Point[] = [
  [-1, 0],
  [0, 1],
  [1, 0],
  [0, -1],
];
/** The part of a step's length that is known. */
const LEAST_STEP = 0.75;

export const CELLS = Array.from({ length: SIDE * SIDE }, (_, cell) => cell);
export const ORDINARY = CELLS.filter((cell) => cell !== GOAL && !HOLES.includes(cell));
/** Quarter turns from the heading that was meant: none, to the left, and to the right. */
export const TURNS = [0, 1, 3];
export const OBSERVATION_SIZE = 2 + CELLS.length + 2;

function cellOf([x, y]: Point): number {
  const index = (along: number): number => Math.min(Math.max(Math.floor(along), 0), SIDE - 1);
  return SIDE * index(y) + index(x);
}

export function groundAt(point: Point): "ice" | "hole" | "goal" {
  const cell = cellOf(point);
  return cell === GOAL ? "goal" : HOLES.includes(cell) ? "hole" : "ice";
}

export function inCell(cell: number, [x, y]: Point): Point {
  return [(cell % SIDE) + x, Math.floor(cell / SIDE) + y];
}

/** A move that would leave the lake is cancelled. */
export function moved(from: Point, heading: number, extra: number): Point {
  const [dx, dy] = HEADINGS[heading % HEADINGS.length];
  const to: Point = [from[0] + dx * (LEAST_STEP + extra), from[1] + dy * (LEAST_STEP + extra)];
  return to.every((along) => along >= 0 && along <= SIDE) ? to : from;
}

/** Arriving at a point. It is seen as its coordinates over 4, its cell one-hot, and flags for a hole and the goal. */
export function arrivalAt(point: Point): { observation: number[]; reward: number } {
  const ground = groundAt(point);
  const observation = Array<number>(OBSERVATION_SIZE).fill(0);
  [observation[0], observation[1]] = [point[0] / SIDE, point[1] / SIDE];
  observation[2 + cellOf(point)] = 1;
  if (ground !== "ice") observation[OBSERVATION_SIZE - (ground === "hole" ? 2 : 1)] = 1;
  return { observation, reward: Number(ground === "goal") };
}

export function pointOf(observation: ArrayLike<number>): Point {
  return [observation[0] * SIDE, observation[1] * SIDE];
}
