/** A tensor of a graph as the layers that compute it from the observation. */
import type { Activation } from "@ballast-rl/nn";
import type { ImportedLayer, NumericArray } from "../../policy/imported.js";
import type { Normalizer } from "../../policy/spec.js";

const MAX_UNEVEN_BOUND = 1000;

export interface Chain {
  readonly normalizer?: Normalizer;
  readonly layers: readonly ImportedLayer[];
  /** How many numbers the last layer gives for one observation. */
  readonly width: number;
  /** The tensor's, batch included. */
  readonly shape: readonly number[];
  /** What followed the last layer: a softmax or its logarithm, and the choice of the largest. */
  readonly softmax?: "plain" | "logarithm";
  readonly argmax?: boolean;
}

/** A known operator, used as no chain of layers can. Its message completes "Its … operator". */
export class Misuse extends Error {}

/** Checks that the last axis is one observation's numbers, and that `axis` names it. */
export function requireLastAxis({ shape, width }: Chain, axis = -1): void {
  if (shape.at(-1) !== width || (axis !== -1 && axis !== shape.length - 1))
    throw new Misuse("works along another axis than the features");
}

/** A constant as one number for each of a chain's. */
export function spreadOver({ shape, width }: Chain, constant: NumericArray): Float64Array {
  const { values } = constant;
  if (values.length === 1) return new Float64Array(width).fill(values[0]);
  const axes = constant.shape.slice(constant.shape.findIndex((length) => length > 1));
  if (values.length !== width || String(axes) !== String(shape.slice(-axes.length)))
    throw new Misuse(`has a constant of shape [${constant.shape}] beside a tensor of [${shape}]`);
  return values;
}

export function append(chain: Chain, layer: ImportedLayer): Chain {
  if (chain.softmax || chain.argmax) throw new Misuse("comes after a Softmax or an ArgMax");
  return { ...chain, layers: [...chain.layers, layer] };
}

/** x · weight, for a weight of [inputs, outputs]. */
export function multiplied(chain: Chain, { shape, values }: NumericArray): Chain {
  requireLastAxis(chain);
  const [inputs, outputs] = shape;
  if (shape.length !== 2 || inputs !== chain.width || outputs === 0)
    throw new Misuse(`has weights of shape [${shape}] for ${chain.width} inputs`);
  const spec = { kind: "linear", outputs, activation: "identity" } as const;
  const next = append(chain, {
    spec,
    weights: { weight: values, bias: new Float64Array(outputs) },
  });
  return { ...next, width: outputs, shape: chain.shape.with(-1, outputs) };
}

export function scaled(chain: Chain, weight: Float64Array): Chain {
  const weights = { weight, bias: new Float64Array(chain.width) };
  return append(chain, { spec: { kind: "scale", activation: "identity" }, weights });
}

export function shifted(chain: Chain, shift: Float64Array): Chain {
  const [rest, { spec, weights }] = openEnd(chain);
  const bias = shift.map((value, i) => value + weights.bias[i]);
  return append(rest, { spec, weights: { ...weights, bias } });
}

export function activated(chain: Chain, activation: Activation): Chain {
  const [rest, { spec, weights }] = openEnd(chain);
  return append(rest, { spec: "activation" in spec ? { ...spec, activation } : spec, weights });
}

/** A first (x − mean) / std is the normaliser, so that attacks know the network's own units. */
export function divided(chain: Chain, std: Float64Array): Chain {
  const [rest, { spec, weights }] = openEnd(chain);
  const onlyShifted = spec.kind === "scale" && Array.from(weights.weight).every((w) => w === 1);
  const isFirst = rest.layers.length === 0 && !chain.normalizer && !chain.softmax && !chain.argmax;
  if (!(isFirst && onlyShifted && std.every((value) => value > 0 && value < Infinity)))
    return scaled(
      chain,
      std.map((value) => 1 / value),
    );
  const mean = Float64Array.from(weights.bias, (value) => 0 - value);
  return { ...rest, normalizer: { mean, std, clip: Infinity } };
}

export function clamped(chain: Chain, low: number, high: number): Chain {
  if (!(low <= high)) throw new Misuse(`has the bounds ${low} and ${high}`);
  const next = append(chain, { spec: { kind: "clamp", low, high }, weights: {} });
  const { normalizer, layers } = chain;
  if (!normalizer || layers.length > 0 || low !== -high || high === 0) return next;
  return { ...chain, normalizer: { ...normalizer, clip: Math.min(normalizer.clip, high) } };
}

/** max(x, bound) for a `sign` of 1, and min for −1. */
export function bounded(chain: Chain, bound: Float64Array, sign: 1 | -1): Chain {
  if (bound.every((value) => value === bound[0]))
    return sign > 0 ? clamped(chain, bound[0], Infinity) : clamped(chain, -Infinity, bound[0]);
  // bound + sign · relu(sign · (x − bound)), whose rounding grows with the bound.
  if (!bound.every((value) => Math.abs(value) <= MAX_UNEVEN_BOUND))
    throw new Misuse(`has bounds that differ, and are not all within ±${MAX_UNEVEN_BOUND}`);
  const signs = bound.map(() => sign);
  const beyond = shifted(
    scaled(chain, signs),
    bound.map((value) => -sign * value),
  );
  return shifted(scaled(activated(beyond, "relu"), signs), bound);
}

/** Columns `from` to `to` of a chain that ends in a linear layer. */
export function sliced(chain: Chain, from: number, to: number): Chain {
  const last = chain.layers.at(-1);
  if (last?.spec.kind !== "linear" || from >= to)
    throw new Misuse("is of no linear layer's outputs");
  const [weight, bias] = [last.weights.weight, last.weights.bias].map((values) =>
    Float64Array.from(values).filter((_, i) => i % chain.width >= from && i % chain.width < to),
  );
  const width = to - from;
  return append(
    { ...chain, layers: chain.layers.slice(0, -1), width, shape: chain.shape.with(-1, width) },
    { spec: { ...last.spec, outputs: width }, weights: { weight, bias } },
  );
}

/** Takes off a last layer that can still be given a bias or an activation, or else makes one. */
function openEnd(chain: Chain): [Chain, ImportedLayer] {
  const last = chain.layers.at(-1);
  if (last && "activation" in last.spec && last.spec.activation === "identity")
    return [{ ...chain, layers: chain.layers.slice(0, -1) }, last];
  const { layers } = scaled(chain, new Float64Array(chain.width).fill(1));
  return [chain, layers[layers.length - 1]];
}
