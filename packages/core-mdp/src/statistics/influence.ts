/** How each run moves an average, and from that the interval of any weighted sum of averages. */
import { InputError } from "../errors.js";
import { sum } from "../vectors.js";
import { binomialInterval, criticalT } from "./estimate.js";
import { interquartileMean, sortedScores } from "./scores.js";

/** One method's runs, and how to average them. */
export interface RunSample {
  /** Each task's runs. Two samples' runs with the same task and index are paired, as by a seed. */
  readonly runs: Readonly<Record<string, readonly number[]>>;
  readonly average: "mean" | "interquartile-mean";
  /** For a mean of shares, the independent trials behind each run. It is 1 if every run is 0 or 1. */
  readonly trials?: number | undefined;
}

/** By task, each run's centred part in an average's error. */
interface Influence {
  readonly byTask: ReadonlyMap<string, readonly number[]>;
  /** The share of the degrees of freedom that trimming leaves. */
  readonly freedom: number;
}

export type Margins = readonly [below: number, above: number];

export interface Average {
  readonly value: number;
  readonly influence: Influence;
  /** That of the plain mean of the same runs. */
  readonly untrimmed: Influence;
  /** What a share's binomial interval adds to its t interval, in quadrature. */
  readonly extra: Margins;
  /** How far it can move at all, as a share cannot leave 0 to 1. */
  readonly room: Margins;
}

export type Term = readonly [average: Average, weight: number];

/** A sum whose variance is below this share of its terms' has only their rounding left. */
const CANCELLED = 1e-12;

export function averageOf({ runs, average, trials }: RunSample, confidence: number): Average {
  const sorted = sortedScores(Object.values(runs).flat());
  const untrimmed = influenceOf(runs, sorted, 0);
  const value = sum(sorted) / sorted.length;
  const plain: Average = {
    value,
    influence: untrimmed,
    untrimmed,
    extra: [0, 0],
    room: [Infinity, Infinity],
  };
  if (average === "interquartile-mean") {
    const influence = influenceOf(runs, sorted, Math.floor(sorted.length / 4));
    return { ...plain, value: interquartileMean(sorted), influence };
  }
  const each = trials ?? (sorted.every((run) => run === 0 || run === 1) ? 1 : undefined);
  if (each === undefined || untrimmed.byTask.size === 0) return plain;
  const stray = sorted.find((run) => run < 0 || run > 1);
  if (stray !== undefined) throw new InputError(`A share is from 0 to 1, not ${stray}.`);
  const total = each * sorted.length;
  const [low, high] = binomialInterval(value * total, total, confidence);
  const [margin] = marginsOf([[plain, 1]], confidence);
  const beyond = (reach: number): number => Math.sqrt(Math.max(0, reach ** 2 - margin ** 2));
  return { ...plain, extra: [beyond(value - low), beyond(high - value)], room: [value, 1 - value] };
}

/**
 * With `cut` runs winsorised at each end and h left, one task gets Yuen's variance, Σ(w − w̄)² / h(h − 1),
 * on h − 1 degrees of freedom. Without a cut that is Student's. A task with a single run adds no error.
 */
function influenceOf(runs: RunSample["runs"], sorted: Float64Array, cut: number): Influence {
  const { length } = sorted;
  const kept = length - 2 * cut;
  const scale = Math.sqrt((length - 1) / (length * kept * (kept - 1)));
  const byTask = new Map<string, number[]>();
  for (const [task, own] of Object.entries(runs)) {
    if (own.length < 2) continue;
    const winsorised = own.map((run) =>
      Math.min(Math.max(run, sorted[cut]), sorted[length - 1 - cut]),
    );
    // Measured from the first, so that equal runs give exactly 0.
    const offsets = winsorised.map((run) => (run === winsorised[0] ? 0 : run - winsorised[0]));
    const centre = sum(offsets) / own.length;
    const parts = offsets.map((offset) => scale * (offset - centre));
    byTask.set(task, parts);
  }
  return { byTask, freedom: (kept - 1) / (length - 1) };
}

/** How far the interval of Σ weight × average reaches below and above it. Both are 0 if it never varied. */
export function marginsOf(terms: readonly Term[], confidence: number): Margins {
  const used = terms.filter(([, weight]) => weight !== 0);
  const marginBy = (key: "influence" | "untrimmed"): number =>
    studentMargin(
      used.map(([average, weight]) => [average[key], weight]),
      confidence,
    );
  // Yuen's margin alone is blind to a second peak that only the trimmed runs reach, as when some
  // seeds fail to learn. An infinite run among those leaves Student's undefined.
  const [yuen, student] = [marginBy("influence"), marginBy("untrimmed")];
  const margin = Number.isNaN(student) && yuen > 0 ? yuen : Math.max(yuen, student);
  const reach = (side: number): number => {
    const weighted = (key: "extra" | "room"): number[] =>
      used.map(
        ([average, weight]) => Math.abs(weight) * average[key][weight > 0 ? side : 1 - side],
      );
    return Math.min(Math.hypot(margin, ...weighted("extra")), sum(weighted("room")));
  };
  return [reach(0), reach(1)];
}

/** Tasks are independent, so their variances add, with Welch and Satterthwaite's degrees of freedom. */
function studentMargin(
  terms: readonly (readonly [Influence, number])[],
  confidence: number,
): number {
  const tasks = new Map<string, { parts: number[]; freedom: number }>();
  for (const [{ byTask, freedom }, weight] of terms) {
    for (const [name, own] of byTask) {
      const task = tasks.get(name) ?? { parts: own.map(() => 0), freedom };
      if (task.parts.length !== own.length) {
        throw new InputError(
          `Paired samples need as many runs, and ${name} has ${task.parts.length} and ${own.length}.`,
        );
      }
      for (const [i, part] of own.entries()) task.parts[i] += weight * part;
      tasks.set(name, { parts: task.parts, freedom: Math.min(task.freedom, freedom) });
    }
  }
  const variance = sum([...tasks.values()].map(({ parts }) => varianceOf(parts)));
  if (!Number.isFinite(variance)) return Number.NaN;
  const apart = sum(terms.map(([influence, weight]) => weight ** 2 * sizeOf(influence)));
  if (variance <= CANCELLED * apart) return 0;
  const inverseDegrees = [...tasks.values()].map(
    ({ parts, freedom }) => (varianceOf(parts) / variance) ** 2 / ((parts.length - 1) * freedom),
  );
  return criticalT(confidence, 1 / sum(inverseDegrees)) * Math.sqrt(variance);
}

function varianceOf(parts: readonly number[]): number {
  return (sum(parts.map((part) => part ** 2)) * parts.length) / (parts.length - 1);
}

function sizeOf({ byTask }: Influence): number {
  return sum([...byTask.values()].map(varianceOf));
}
