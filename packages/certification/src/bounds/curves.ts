/** Activations, and the lines that enclose them over an interval. */
import { type Activation, type Runtime, stack, type Tensor, where } from "@ballast-rl/nn";

/** Every element lies between its two bounds. */
export interface Bounds {
  readonly lower: Tensor;
  readonly upper: Tensor;
}

/** slope · x + offset, element by element. */
export interface Line {
  readonly slope: Tensor;
  readonly offset: Tensor;
}

export interface Curve {
  at(x: Tensor): Tensor;
  slopeAt(x: Tensor): Tensor;
  /** Where f(x) − slope · x can turn. Between those points it is monotone, up to `ripple`. */
  turns(slope: Tensor): Tensor[];
  /** For a curve whose turns have no closed form: how far it strays from its chords on an interval this wide. */
  ripple?(width: Tensor): Tensor;
}

/** Relative to the terms of an offset: activations are within 4 units in float32's last place, and ours round too. */
const ROUNDING = 2 ** -19;
/** And whatever their size, since exp gives 0 rather than a subnormal number. */
const UNDERFLOW = 1e-30;
const LEAST_SLOPE = 1e-30;
/** Below this width, a chord's slope is mostly rounding. Any slope gives a true bound. */
const LEAST_WIDTH = 1e-4;

const constant = (like: Tensor, value: number): Tensor => like.mul(0).add(value);

/** tanh′ x = k at x = ± ln((1 + √(1 − k)) / √k). */
function tanhTurns(slope: Tensor): Tensor[] {
  const k = slope.clamp(LEAST_SLOPE, 1);
  const x = k.neg().add(1).sqrt().add(1).div(k.sqrt()).log();
  return [x, x.neg()];
}

export const CURVES: Readonly<Record<Exclude<Activation, "identity">, Curve>> = {
  relu: { at: (x) => x.relu(), slopeAt: (x) => x.greater(0), turns: (k) => [constant(k, 0)] },
  tanh: { at: (x) => x.tanh(), slopeAt: (x) => x.tanh().square().neg().add(1), turns: tanhTurns },
  sigmoid: {
    at: (x) => x.sigmoid(),
    slopeAt: (x) => x.sigmoid().mul(x.neg().sigmoid()),
    turns: (k) => tanhTurns(k.mul(4)).map((x) => x.mul(2)),
  },
  elu: {
    at: (x) => x.elu(),
    slopeAt: (x) => x.minimum(0).exp(),
    turns: (k) => [k.clamp(LEAST_SLOPE, 1).log()],
  },
  softplus: {
    at: (x) => x.softplus(),
    slopeAt: (x) => x.sigmoid(),
    turns(slope) {
      const k = slope.clamp(LEAST_SLOPE, 1 - 2 ** -24);
      return [k.div(k.neg().add(1)).log()];
    },
  },
  silu: {
    at: (x) => x.silu(),
    slopeAt: (x) => x.sigmoid().mul(x.mul(x.neg().sigmoid()).add(1)),
    turns: (k) => [constant(k, 0)],
    // Its second derivative is within ±1/2, and it is never more than 0.2785 below ReLU.
    ripple: (width) => width.square().div(16).minimum(0.2785),
  },
};

export function clampCurve(low: number, high: number): Curve {
  return {
    at: (x) => x.clamp(low, high),
    slopeAt: (x) => x.greater(low).mul(x.less(high)),
    turns: (k) => [constant(k, low), constant(k, high)],
  };
}

/** Of a curve's values over an interval. */
export function rangeOver(nn: Runtime, curve: Curve, input: Bounds): Bounds {
  if (curve.ripple) return offsetsOver(nn, curve, input, nn.zeros(input.lower.shape));
  const [lower, upper] = [curve.at(input.lower), curve.at(input.upper)];
  const slack = nn.noGrad(() => lower.abs().add(upper.abs()).mul(ROUNDING).add(UNDERFLOW));
  return { lower: lower.sub(slack), upper: upper.add(slack) };
}

/**
 * A line below the curve and one above it. Each has the slope of the chord or of the tangent at
 * the middle, whichever encloses less. For ReLU that is CROWN's adaptive choice.
 */
export function linesAround(
  nn: Runtime,
  curve: Curve,
  input: Bounds,
): { below: Line; above: Line } {
  const { lower, upper } = input;
  const middle = lower.add(upper).mul(0.5);
  const chord = curve.at(upper).sub(curve.at(lower)).div(upper.sub(lower).maximum(LEAST_WIDTH));
  const tangent = curve.slopeAt(middle);
  const [ofChord, ofTangent] = [chord, tangent].map((slope) =>
    offsetsOver(nn, curve, input, slope),
  );
  const lead = nn.noGrad(() => chord.sub(tangent).mul(middle));
  const choose = (side: keyof Bounds, isChord: Tensor): Line => ({
    slope: where(isChord, chord, tangent),
    offset: where(isChord, ofChord[side], ofTangent[side]),
  });
  const isChordBelow = nn.noGrad(() => lead.add(ofChord.lower).greater(ofTangent.lower));
  const isChordAbove = nn.noGrad(() => lead.add(ofChord.upper).less(ofTangent.upper));
  return { below: choose("lower", isChordBelow), above: choose("upper", isChordAbove) };
}

/** The least and greatest of f(x) − slope · x. A turn is an extremum, so moving it has no first-order effect. */
function offsetsOver(nn: Runtime, curve: Curve, { lower, upper }: Bounds, slope: Tensor): Bounds {
  const turns = nn.noGrad(() => curve.turns(slope)).map((x) => x.clamp(lower, upper));
  const points = stack([lower, upper, ...turns]);
  const [values, rises] = [curve.at(points), points.mul(slope)];
  const offsets = values.sub(rises);
  const rounding = nn.noGrad(() =>
    values.abs().add(rises.abs()).sum(0).mul(ROUNDING).add(UNDERFLOW),
  );
  const slack = curve.ripple?.(upper.sub(lower)).add(rounding) ?? rounding;
  return { lower: offsets.min(0).sub(slack), upper: offsets.max(0).add(slack) };
}
