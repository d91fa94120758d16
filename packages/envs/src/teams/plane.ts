export type Point = { x: number; y: number };

/** Not `Math.hypot`, which is several times slower. */
export const distance = (a: Point, b: Point): number =>
  Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
