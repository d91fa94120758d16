/** The first layers of an imported policy, which do what the agent's wrappers did. */
import type { ImportedLayer } from "../../policy/imported.js";
import type { Normalizer } from "../../policy/spec.js";
import type { Moment, Statistics } from "./normalizer.js";
import type { Wrapping } from "./wrappers.js";

const UNIT: Moment = { mean: 0, std: 1 };
/** Takes a number past a clamp. A power of two loses no digits. */
const SHRINK = 2 ** -40;

export interface Inputs {
  /** It is in the environment's terms, so that an attack's units are those of the statistics. */
  readonly normalizer: Normalizer | undefined;
  /** An actor's or a critic's layers, after those of the wrappers. */
  wrap(layers: readonly ImportedLayer[]): ImportedLayer[];
}

export function inputsOf(wrapping: Wrapping, statistics: Statistics | undefined): Inputs {
  const { time, frames: count } = wrapping;
  const timed: ImportedLayer[] = time ? [{ spec: { kind: "time", ...time }, weights: {} }] : [];
  const stacked: ImportedLayer[] =
    count > 1 ? [{ spec: { kind: "frames", count, start: "zeros" }, weights: {} }] : [];
  const inputs = (first: ImportedLayer[], normalizer?: Normalizer): Inputs => ({
    normalizer,
    wrap: (layers) => [...first, ...reordered(layers, wrapping.order())],
  });
  if (!statistics) return inputs([...timed, ...stacked]);

  const { frames, clip } = statistics;
  const newest = frames[frames.length - 1];
  const own = (time ? newest.toSpliced(time.at, 1) : newest).map((moment) => moment ?? UNIT);
  const [mean, std] = (["mean", "std"] as const).map((key) =>
    Float64Array.from(own, (moment) => moment[key]),
  );
  if (!time && frames.length === 1 && newest.every(Boolean))
    return inputs(stacked, { mean, std, clip });
  // A stack inside VecNormalize starts with raw zeros, so the observation is first made raw again.
  const first =
    frames.length > 1
      ? [scale(std, mean), ...timed, ...stacked, ...normalising(frames.flat(), [], clip)]
      : [
          ...timed,
          ...normalising(newest, time ? own.toSpliced(time.at, 0, UNIT) : own, clip),
          ...stacked,
        ];
  return inputs(first, { mean, std, clip: Infinity });
}

/** @param applied - The moments by which each number has been normalised already. */
function normalising(
  moments: readonly (Moment | undefined)[],
  applied: readonly Moment[],
  clip: number,
): ImportedLayer[] {
  const layers: ImportedLayer[] = [
    scale(
      moments.map((moment, i) => (moment ? (applied[i] ?? UNIT).std / moment.std : SHRINK)),
      moments.map((moment, i) =>
        moment ? ((applied[i] ?? UNIT).mean - moment.mean) / moment.std : 0,
      ),
    ),
    { spec: { kind: "clamp", low: -clip, high: clip }, weights: {} },
  ];
  if (moments.every(Boolean)) return layers;
  const restoring = moments.map((moment) => (moment ? 1 : 1 / SHRINK));
  return [...layers, scale(restoring, new Float64Array(moments.length))];
}

export function scale(weight: ArrayLike<number>, bias: ArrayLike<number>): ImportedLayer {
  return { spec: { kind: "scale", activation: "identity" }, weights: { weight, bias } };
}

/** The layers, taking as their i-th input what was their `order[i]`-th. Any further inputs stay. */
function reordered(layers: readonly ImportedLayer[], order: readonly number[]): ImportedLayer[] {
  const [{ spec, weights }, ...rest] = layers;
  const byRows = (values: ArrayLike<number>, columns: number): Float64Array =>
    Float64Array.from(values, (value, i) => {
      const row = order[Math.floor(i / columns)];
      return row === undefined ? value : values[row * columns + (i % columns)];
    });
  if (spec.kind === "scale")
    return [scale(byRows(weights.weight, 1), byRows(weights.bias, 1)), ...reordered(rest, order)];
  const [name, bias] = spec.kind === "lstm" ? ["inputWeight", "inputBias"] : ["weight", "bias"];
  return [
    { spec, weights: { ...weights, [name]: byRows(weights[name], weights[bias].length) } },
    ...rest,
  ];
}
