import type { Actor, NeuralPolicy } from "@ballast-rl/agents";
import { rowOf, scaleOf, unitsOption, usableMask } from "@ballast-rl/agents/seams";
import { InputError, isContinuous } from "@ballast-rl/core-mdp";
import { type Check, is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { type Tensor, where } from "@ballast-rl/nn";
import * as v from "valibot";
import type { Bounds } from "./curves.js";
import { type BoundMethod, boundMethod, networkBounds } from "./network-bounds.js";

const actionRadiusOptions = {
  tolerance: option(
    v.union([is.positive, v.array(is.positive)], "a positive number, or a list of them") as Check<
      number | readonly number[]
    >,
    undefined,
    "How far each entry of a continuous action may move, in the environment's units. Continuous actions need one.",
  ),
  masks: option(
    is.valueThat<readonly ArrayLike<number>[]>(
      "a list of masks",
      (given) => Array.isArray(given) && given.every(Boolean),
    ),
    undefined,
    "For each observation, a mask with 1 for each action that is available.",
  ),
  units: unitsOption,
  method: boundMethod,
};

export type ActionRadiusOptions = OptionsOf<typeof actionRadiusOptions>;

/** Radii from 2⁻²⁴ to 2²⁴ are searched, until they are known to within 1%. */
const OCTAVES = 24;
const BISECTIONS = 12;
/** Observations in one pass, since CROWN keeps a square of a layer's width for each. */
const BATCH = 16;

/**
 * For each observation, an ℓ∞ radius within which the policy's greedy action provably stays the
 * same or, if it is continuous, within a tolerance. It is 0 where nothing could be proved.
 *
 * @example
 * actionRadius(policy, [env.reset()]); // Float64Array [0.021]
 */
export function actionRadius(
  { actor }: NeuralPolicy,
  observations: readonly ArrayLike<number>[],
  options: ActionRadiusOptions = {},
): Float64Array {
  const { tolerance, masks, units, method } = parseOptions(actionRadiusOptions, options);
  const { nn, spec } = actor;
  const scale = scaleOf(actor, units);
  if (isContinuous(spec.actionSpace) !== (tolerance !== undefined))
    throw new InputError(
      "A radius needs a tolerance if actions are continuous, and takes none if they are discrete.",
    );
  if (masks && masks.length !== observations.length)
    throw new InputError(
      `There are ${masks.length} masks for ${observations.length} observations.`,
    );
  const rows = observations.map((observation) =>
    Array.from(rowOf(spec.observationSpace, observation)),
  );

  const radii = new Float64Array(rows.length);
  for (let start = 0; start < rows.length; start += BATCH) {
    nn.scope(() => {
      const centres = rows.slice(start, start + BATCH);
      const x = nn.tensor(centres);
      const mask =
        masks &&
        nn.tensor(
          masks
            .slice(start, start + BATCH)
            .map((row) => Array.from(usableMask(Uint8Array.from(row), spec.actionSpace))),
        );
      const action = actor.greedy(actor.network.forward(actor.features(x)).output, mask);
      // Neither rounding to float32 nor normalising reverses an order, so corners stay corners.
      function cornerOf(tried: Float64Array, side: 1 | -1): Tensor {
        const moved = centres.map((row, i) =>
          row.map((value, j) => value + side * tried[i] * scale[j]),
        );
        return actor.features(nn.tensor(moved));
      }
      function holds(tried: Float64Array): Tensor {
        const box = { lower: cornerOf(tried, -1), upper: cornerOf(tried, 1) };
        return tolerance === undefined
          ? keepsLead(actor, box, method, action, mask)
          : staysNear(actor, box, method, action, nn.tensor(tolerance));
      }
      const proved = largestThat((tried) => nn.scope(() => holds(tried).toArray()), x.shape[0]);
      radii.set(proved, start);
    });
  }
  return radii;
}

/** Each output that was chosen must stay above the others of its own choice. */
function keepsLead(
  { nn, network, spec, choices }: Actor,
  box: Bounds,
  method: BoundMethod,
  action: Tensor,
  mask: Tensor | undefined,
): Tensor {
  const own = choices as NonNullable<typeof choices>;
  const chosen =
    spec.head === "values" ? nn.oneHot(own.indexOf(action), network.outputs) : own.oneHot(action);
  const factorOf = nn.tensor(own.factors.flatMap((size, i) => Array(size).fill(i)));
  const each = nn.oneHot([...Array(network.outputs).keys()], network.outputs);
  const combinations = chosen.unsqueeze(1).mul(factorOf.unsqueeze(1).equal(factorOf)).sub(each);
  const leads = networkBounds(network, box, { method, combinations }).lower;
  const rivals = chosen.equal(0).mul(mask ? own.outputMask(mask) : 1);
  return where(rivals, leads.greater(0), 1).min(-1);
}

/** Every continuous head rises with the network's output. */
function staysNear(
  actor: Actor,
  box: Bounds,
  method: BoundMethod,
  action: Tensor,
  tolerance: Tensor,
): Tensor {
  const { lower, upper } = networkBounds(actor.network, box, { method });
  const [least, most] = [lower, upper].map((output) => actor.toEnvironment(actor.greedy(output)));
  const taken = actor.toEnvironment(action);
  return taken.sub(least).maximum(most.sub(taken)).lessEqual(tolerance).min(-1);
}

/** Bisects each row's exponent. Only a radius that was itself proved is returned, so the test need not be monotone. */
function largestThat(holds: (radii: Float64Array) => Float32Array, count: number): Float64Array {
  const proved = new Float64Array(count);
  const exponents = new Float64Array(count);
  for (let i = 0, stride = OCTAVES / 2; i <= BISECTIONS; i++, stride /= 2) {
    const tried = exponents.map((exponent) => 2 ** exponent);
    for (const [row, safe] of holds(tried).entries()) {
      if (safe) proved[row] = tried[row];
      exponents[row] += safe ? stride : -stride;
    }
  }
  return proved;
}
