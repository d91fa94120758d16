import type { Network } from "@ballast-rl/agents";
import { InputError } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { concat, type Runtime, type Tensor } from "@ballast-rl/nn";
import { type Bounds, type Line, linesAround, rangeOver } from "./curves.js";
import { type Affine, stagesOf } from "./stages.js";

export const boundMethod = option(
  is.oneOf(["interval", "crown-ibp", "crown"]),
  "crown",
  "From loosest and cheapest: interval for interval bound propagation, crown-ibp for CROWN over those intervals, or crown for CROWN at every layer.",
);
const boundOptions = {
  method: boundMethod,
  combinations: option(
    is.valueThat<Tensor>("a tensor", Boolean),
    undefined,
    "Weighted sums of the outputs to bound in their place, such as differences. Its shape is [count, outputs] or [batch, count, outputs].",
  ),
};

export type BoundOptions = OptionsOf<typeof boundOptions>;
export type BoundMethod = NonNullable<BoundOptions["method"]>;

/** A stage that has been passed, as the way back needs it. */
type Passed =
  (Affine & { readonly slack: Tensor }) | { readonly below: Line; readonly above: Line };

/**
 * Bounds on a network's outputs over a box of inputs, widened for float32's rounding. Gradients
 * flow through them to the weights and the box. CROWN is from Zhang and others, "Efficient Neural
 * Network Robustness Certification with General Activation Functions".
 *
 * @param input - [batch, inputs] each.
 * @example
 * networkBounds(actor.network, { lower: x.sub(0.1), upper: x.add(0.1) }).upper;
 */
export function networkBounds(network: Network, input: Bounds, options: BoundOptions = {}): Bounds {
  const { method, combinations } = parseOptions(boundOptions, options);
  const { nn } = network;
  requireBox(nn, input);
  return nn.scope(() => {
    const passed: Passed[] = [];
    const tightened = (bounds: Bounds, mix: Tensor): Bounds => {
      const { lower, upper } = crown(passed, input, mix);
      return { lower: lower.maximum(bounds.lower), upper: upper.minimum(bounds.upper) };
    };
    let bounds = input;
    for (const stage of stagesOf(network)) {
      if ("weight" in stage) {
        const slack = nn.noGrad(() => roundingOf(stage, bounds));
        bounds = imageOf(stage, bounds, slack);
        // The way back sums over the outputs instead.
        const [inputs, outputs = inputs] = stage.weight.shape;
        passed.push({ ...stage, slack: slack.mul(Math.max(1, outputs / inputs)) });
        continue;
      }
      // After one affine map, intervals are exact.
      if (method === "crown" && passed.length > 1) bounds = tightened(bounds, identity(nn, bounds));
      if (method !== "interval") passed.push(linesAround(nn, stage, bounds));
      bounds = rangeOver(nn, stage, bounds);
    }
    // With the count first, each product with a row of the batch is one run of memory.
    const mix = combinations?.rank === 3 ? combinations.transpose(0, 1) : combinations;
    if (mix) bounds = mixed(mix, bounds);
    return method === "interval" ? bounds : tightened(bounds, mix ?? identity(nn, bounds));
  });
}

function requireBox(nn: Runtime, { lower, upper }: Bounds): void {
  if (lower?.rank !== 2 || String(lower.shape) !== String(upper?.shape))
    throw new InputError("A box's lower and upper corners must both be [batch, inputs].");
  const widths = nn.noGrad(() => upper.sub(lower).toArray());
  if (!widths.every((width) => width >= 0 && width < Infinity))
    throw new InputError(
      "A box's corners must be finite, and its lower one nowhere above its upper.",
    );
}

function times(x: Tensor, weight: Tensor): Tensor {
  return weight.rank === 1 ? x.mul(weight) : x.matmul(weight);
}

function centreAndRadius({ lower, upper }: Bounds): [Tensor, Tensor] {
  return [lower.add(upper).mul(0.5), upper.sub(lower).mul(0.5)];
}

function around(centre: Tensor, radius: Tensor): Bounds {
  return { lower: centre.sub(radius), upper: centre.add(radius) };
}

/** A sum of n float32 terms is off by at most n · 2⁻²⁴ of their sizes. The network takes one, and bounding it two. */
function roundingOf({ weight, bias }: Affine, { lower, upper }: Bounds): Tensor {
  const terms = 2 + (weight.rank === 1 ? 1 : weight.shape[0]);
  return times(lower.abs().maximum(upper.abs()), weight.abs())
    .add(bias.abs())
    .mul(3 * terms * 2 ** -24);
}

function imageOf({ weight, bias }: Affine, bounds: Bounds, slack: Tensor): Bounds {
  const [centre, radius] = centreAndRadius(bounds);
  return around(times(centre, weight).add(bias), times(radius, weight.abs()).add(slack));
}

/** Rows of weights, as [count, width] or [count, batch, width], on each row of [batch, width]. It gives [count, batch]. */
function weighted(mix: Tensor, rows: Tensor): Tensor {
  return mix.rank === 2 ? rows.matmul(mix.transpose()).transpose() : mix.mul(rows).sum(-1);
}

function mixed(mix: Tensor, bounds: Bounds): Bounds {
  const [centre, radius] = centreAndRadius(bounds);
  return around(weighted(mix, centre).transpose(), weighted(mix.abs(), radius).transpose());
}

function identity(nn: Runtime, { lower }: Bounds): Tensor {
  const width = lower.shape[1];
  return nn.oneHot([...Array(width).keys()], width);
}

/**
 * Carries linear functions of the latest stage back to the input, raising them wherever they meet a
 * curve. A function's lower bound is the negative of its negative's upper one.
 */
function crown(passed: readonly Passed[], input: Bounds, start: Tensor): Bounds {
  let mix = concat([start, start.neg()], 0);
  const terms: Tensor[] = [];
  for (const stage of passed.toReversed()) {
    if ("weight" in stage) {
      const { weight, bias, slack } = stage;
      terms.push(mix.matmul(bias).reshape([mix.shape[0], -1]), weighted(mix.abs(), slack));
      mix = times(mix, weight.rank === 1 ? weight : weight.transpose());
      continue;
    }
    const { above, below } = stage;
    const parts = [mix.relu(), mix.neg().relu()];
    terms.push(weighted(parts[0], above.offset).sub(weighted(parts[1], below.offset)));
    const [rising, falling] = parts.map((part) => (part.rank === 2 ? part.unsqueeze(1) : part));
    mix = rising.mul(above.slope).sub(falling.mul(below.slope));
  }
  const offsets = terms.reduce((total, term) => total.add(term));
  const [upper, negated] = offsets.transpose().add(mixed(mix, input).upper).split(2);
  return { lower: negated.neg(), upper };
}
