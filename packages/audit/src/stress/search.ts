/** Choosing which levels of a change to test. */
import { type Baselines, isHalved, type Point, performanceOf, UNHARMED } from "./sweep.js";

type Measure = (level: number) => Point;

const RUNGS = 8;
const RUNGS_DOWN = 4;
const STEPS_A_SIDE = 4;
const BISECTIONS = 2;
const DELAYS = [1, 2, 3, 4, 6, 8, 12, 16];
/** The most points that each search takes. */
export const MOST_POINTS = {
  ladder: RUNGS + BISECTIONS,
  range: 2 * (STEPS_A_SIDE + BISECTIONS),
  delays: DELAYS.length,
};

/** Performance at which a ladder has gone far enough. */
const RUINED = 0.15;

/** To a few digits, so that the level can be typed. */
export const rounded = (level: number, digits = 3): number => Number(level.toPrecision(digits));

/** …, 0.5, 1, 2, 5, 10, …, where rung 0 is 1. */
function rung(index: number): number {
  return rounded([1, 2, 5][((index % 3) + 3) % 3] * 10 ** Math.floor(index / 3));
}

/** For a change of unknown scale: down from near `start` until it does no harm, and up until it ruins. */
export function searchLadder(
  measure: Measure,
  baselines: Baselines,
  start: number,
  most = Infinity,
): Point[] {
  let low = Math.round(3 * Math.log10(start));
  let high = low;
  const points = [measure(rung(low))];
  const performance = (at: number): number =>
    performanceOf((points.at(at) as Point).meanReturn, baselines);
  while (points.length <= RUNGS_DOWN && performance(0) < UNHARMED)
    points.unshift(measure(rung(--low)));
  while (points.length < RUNGS && performance(-1) > RUINED && rung(high + 1) <= most)
    points.push(measure(rung(++high)));
  return byLevel(bisected(measure, baselines, 0, points));
}

/** Longer and longer delays, until one ruins. */
export function searchDelays(measure: Measure, baselines: Baselines): Point[] {
  const points: Point[] = [];
  for (const delay of DELAYS) {
    const point = measure(delay);
    points.push(point);
    if (performanceOf(point.meanReturn, baselines) <= RUINED) break;
  }
  return points;
}

/** For a parameter: equal steps from its usual value to each end of its range. */
export function searchRange(
  measure: Measure,
  baselines: Baselines,
  usual: number,
  range: readonly [number, number],
): Point[] {
  const ends = range.filter((end, side) => (side === 0 ? end < usual : end > usual));
  const outward = (end: number): Point[] =>
    Array.from({ length: STEPS_A_SIDE }, (_, i) =>
      measure(between(usual, end, (i + 1) / STEPS_A_SIDE)),
    );
  return byLevel(ends.flatMap((end) => bisected(measure, baselines, usual, outward(end))));
}

/** Rounded, unless that would move it by a noticeable share of the distance. */
export function between(from: number, to: number, share: number): number {
  if (share === 0 || share === 1) return share === 0 ? from : to;
  const level = from + share * (to - from);
  return Math.abs(rounded(level) - level) < Math.abs(to - from) / 50 ? rounded(level) : level;
}

/** Adds points between the first that halves performance and the one before it. */
function bisected(
  measure: Measure,
  baselines: Baselines,
  usual: number,
  outward: readonly Point[],
): Point[] {
  const points = [...outward];
  const first = outward.findIndex((point) => isHalved(point, baselines));
  if (first < 0) return points;
  let [safe, harmful] = [outward[first - 1]?.level ?? usual, outward[first].level];
  for (let i = 0; i < BISECTIONS; i++) {
    const point = measure(between(safe, harmful, 0.5));
    points.push(point);
    if (isHalved(point, baselines)) harmful = point.level;
    else safe = point.level;
  }
  return points;
}

function byLevel(points: Point[]): Point[] {
  return points.sort((a, b) => a.level - b.level);
}
