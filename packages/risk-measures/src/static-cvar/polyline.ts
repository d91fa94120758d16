/**
 * A piecewise-linear function, by its vertices in order of x. It is level before the first, and has
 * slope 1 after the last, as an expected shortfall E[(x − G)⁺] has. Two vertices at one x are a jump.
 */
export interface Polyline {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** The function weight·f(x − shift). */
export interface Term {
  readonly f: Polyline;
  readonly weight: number;
  readonly shift: number;
}

/** (x − corner)⁺ + lift. */
export function hinge(corner: number, lift = 0): Polyline {
  return { x: Float64Array.of(corner), y: Float64Array.of(lift) };
}

/** Room for vertices, in one allocation. */
function room(count: number): Polyline {
  const both = new Float64Array(2 * count);
  return { x: both.subarray(0, count), y: both.subarray(count) };
}

function firstOf({ x, y }: Polyline, count: number): Polyline {
  return { x: x.subarray(0, count), y: y.subarray(0, count) };
}

/** The value at a point that lies before vertex `next`, and not before the one that precedes it. */
function before(x: Float64Array, y: Float64Array, next: number, at: number): number {
  return next === 0
    ? y[0]
    : next === x.length
      ? y[next - 1] + (at - x[next - 1])
      : between(x, y, next, at);
}

function between(x: Float64Array, y: Float64Array, next: number, at: number): number {
  const last = next - 1;
  return y[last] + (y[next] - y[last]) * ((at - x[last]) / (x[next] - x[last]));
}

export function valueAt({ x, y }: Polyline, at: number): number {
  return before(x, y, countUpTo(x, at), at);
}

function countUpTo(x: Float64Array, at: number): number {
  let low = 0;
  for (let high = x.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (x[middle] <= at) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A sum of terms whose weights add up to 1. They are merged in pairs, as in a merge sort. */
export function mixture(terms: readonly Term[]): Polyline {
  const count = terms.reduce((sum, { f }) => sum + f.x.length, 0);
  let [from, to] = [room(count), room(terms.length > 1 ? count : 0)];
  const starts = [0];
  const slopes = terms.map(({ weight }) => weight);
  for (const term of terms) starts.push(place(term, from, starts[starts.length - 1]));
  for (let parts = terms.length; parts > 1; parts = (parts + 1) >> 1) {
    let written = 0;
    for (let k = 0; k < parts; k += 2) {
      const [start, middle, end] = [starts[k], starts[k + 1], starts[Math.min(k + 2, parts)]];
      starts[k >> 1] = written;
      if (middle === end) {
        to.x.set(from.x.subarray(start, end), written);
        to.y.set(from.y.subarray(start, end), written);
        written += end - start;
      } else written = add(from, start, middle, end, slopes[k], slopes[k + 1], to, written);
      slopes[k >> 1] = slopes[k] + (middle === end ? 0 : slopes[k + 1]);
    }
    starts[(parts + 1) >> 1] = written;
    [from, to] = [to, from];
  }
  return firstOf(from, starts[1]);
}

function place(
  { f: { x, y }, weight, shift }: Term,
  { x: toX, y: toY }: Polyline,
  start: number,
): number {
  for (let i = 0; i < x.length; i++) {
    toX[start + i] = x[i] + shift;
    toY[start + i] = weight * y[i];
  }
  return start + x.length;
}

/** Adds the functions that lie on either side of `middle`, given their last slopes. Returns where the sum ends. */
function add(
  { x, y }: Polyline,
  start: number,
  middle: number,
  end: number,
  leftSlope: number,
  rightSlope: number,
  { x: toX, y: toY }: Polyline,
  first: number,
): number {
  let i = start;
  let j = middle;
  let k = first;
  for (; i < middle && j < end; k++) {
    const left = x[i];
    const right = x[j];
    if (left < right) {
      toX[k] = left;
      toY[k] = y[i++] + (j === middle ? y[j] : between(x, y, j, left));
    } else {
      toX[k] = right;
      toY[k] = y[j++] + (left === right ? y[i++] : i === start ? y[i] : between(x, y, i, right));
    }
  }
  for (; i < middle; i++, k++) {
    toX[k] = x[i];
    toY[k] = y[i] + y[end - 1] + rightSlope * (x[i] - x[end - 1]);
  }
  for (; j < end; j++, k++) {
    toX[k] = x[j];
    toY[k] = y[j] + y[middle - 1] + leftSlope * (x[j] - x[middle - 1]);
  }
  return k;
}

/** The lower of two continuous functions. */
export interface Envelope {
  readonly f: Polyline;
  /** Where the challenger was taken. */
  readonly taken: readonly (readonly [from: number, to: number])[];
  /** The most by which `f` lies above the challenger. */
  readonly forgone: number;
}

/** The challenger is taken only on stretches where it gains more than `slack`, so that noise makes no rules. */
export function lowerEnvelope(holder: Polyline, challenger: Polyline, slack: number): Envelope {
  const { taken, forgone } = gainsOf(holder, challenger, slack);
  if (taken.length === 0) return { f: holder, taken, forgone };
  const ends = [-Infinity, ...taken.flat(), Infinity];
  const parts = ends
    .slice(1)
    .map((to, i): Part => [i % 2 === 0 ? holder : challenger, ends[i], to]);
  return {
    f: spliced(
      parts.filter(([, from, to]) => from < to),
      true,
    ),
    taken,
    forgone,
  };
}

function gainsOf(
  { x, y }: Polyline,
  { x: rivalX, y: rivalY }: Polyline,
  slack: number,
): Omit<Envelope, "f"> {
  const taken: [number, number][] = [];
  let forgone = 0;
  // Where the present stretch of gain began, and its largest gain.
  let from = -Infinity;
  let most = 0;
  let lastAt = 0;
  let lastGain = 0;
  for (let i = 0, j = 0; i < x.length || j < rivalX.length; ) {
    const holds = j === rivalX.length || (i < x.length && x[i] <= rivalX[j]);
    const at = holds ? x[i] : rivalX[j];
    const isFirst = i + j === 0;
    const value = holds ? y[i++] : before(x, y, i, at);
    const gain =
      value - (j < rivalX.length && rivalX[j] === at ? rivalY[j++] : before(rivalX, rivalY, j, at));
    if (!isFirst && gain > 0 !== lastGain > 0) {
      const crossing = Math.min(at, lastAt + (lastGain / (lastGain - gain)) * (at - lastAt));
      if (gain > 0) from = crossing;
      else if (most > slack) taken.push([from, crossing]);
      else forgone = Math.max(forgone, most);
      most = 0;
    }
    if (gain > most) most = gain;
    lastAt = at;
    lastGain = gain;
  }
  if (most > slack) taken.push([from, Infinity]);
  return { taken, forgone: most > slack ? forgone : Math.max(forgone, most) };
}

type Part = readonly [f: Polyline, from: number, to: number];

/** One function made of adjoining parts of others, in order. Unless they `meet`, it may jump between them. */
export function spliced(parts: readonly Part[], meet = false): Polyline {
  const spans = parts.map(([{ x }, from, to]) => [countUpTo(x, from), countUpTo(x, to)]);
  const whole = room(spans.reduce((sum, [first, end]) => sum + end - first + 2, 0));
  let count = 0;
  function addAt(f: Polyline, at: number): void {
    if (!Number.isFinite(at)) return;
    whole.x[count] = at;
    whole.y[count++] = valueAt(f, at);
  }
  for (const [i, [f, from, to]] of parts.entries()) {
    const [first, end] = spans[i];
    if (!meet) addAt(f, from);
    whole.x.set(f.x.subarray(first, end), count);
    whole.y.set(f.y.subarray(first, end), count);
    count += end - first;
    addAt(f, to);
  }
  return firstOf(whole, count);
}

/** A function with fewer vertices, and the most by which it lies above and below the first. */
export interface Thinned {
  readonly f: Polyline;
  readonly above: number;
  readonly below: number;
}

/** Skips vertices while one chord passes within `tolerance` of them all (the cone method of Sklansky and Gonzalez). */
export function thinned({ x, y }: Polyline, tolerance: number): Thinned {
  const kept = [0];
  let above = 0;
  let below = 0;
  for (let anchor = 0; anchor < x.length - 1; ) {
    let end = anchor + 1;
    for (let i = end, low = -Infinity, high = Infinity; i < x.length; i++) {
      const run = x[i] - x[anchor];
      const rise = y[i] - y[anchor];
      if (run <= 0) {
        if (Math.abs(rise) > tolerance) break;
        continue;
      }
      if (rise < low * run || rise > high * run) break;
      end = i;
      if (rise - tolerance > low * run) low = (rise - tolerance) / run;
      if (rise + tolerance < high * run) high = (rise + tolerance) / run;
    }
    const slope = (y[end] - y[anchor]) / (x[end] - x[anchor]);
    for (let i = anchor + 1; i < end; i++) {
      const error = y[anchor] + slope * (x[i] - x[anchor]) - y[i];
      if (error > above) above = error;
      if (-error > below) below = -error;
    }
    if (x[end] > x[anchor] || y[end] !== y[anchor]) kept.push(end);
    anchor = end;
  }
  const f = room(kept.length);
  for (let i = 0; i < kept.length; i++) {
    f.x[i] = x[kept[i]];
    f.y[i] = y[kept[i]];
  }
  return { f, above, below };
}
