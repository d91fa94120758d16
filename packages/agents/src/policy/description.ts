/** The checks on the JSON in a policy's file. */
import { box, type Space } from "@ballast-rl/core-mdp";
import { is } from "@ballast-rl/core-mdp/options";
import { activationName } from "@ballast-rl/nn";
import * as v from "valibot";
import { noiseEntries } from "./noise.js";
import { ELEMENTWISE, type Elementwise, ROWWISE, type Rowwise } from "./operations.js";

/** JSON has no infinities, so they are written as text. */
const bound = v.union([
  v.number(),
  v.pipe(v.picklist(["Infinity", "-Infinity"]), v.transform(Number)),
]);
const start = v.optional(v.array(v.number()));
const part = v.object({
  name: v.string(),
  shape: v.array(is.whole),
  categories: v.optional(v.array(is.positiveWhole)),
  start,
  dtype: v.optional(v.string()),
});
const space = v.pipe(
  v.variant("kind", [
    v.object({ kind: v.literal("discrete"), size: is.positiveWhole, start }),
    v.object({
      kind: v.literal("box"),
      low: v.array(bound),
      high: v.array(bound),
      integer: v.optional(v.boolean()),
      start,
      parts: v.optional(v.array(part)),
    }),
  ]),
  v.transform(
    (given): Space => (given.kind === "box" ? { ...given, ...box(given.low, given.high) } : given),
  ),
);
const weighted = v.variant("kind", [
  v.strictObject({
    kind: v.literal("linear"),
    outputs: is.positiveWhole,
    activation: activationName,
  }),
  v.strictObject({
    kind: v.literal("layer-norm"),
    epsilon: is.positive,
    activation: activationName,
  }),
  v.strictObject({ kind: v.literal("scale"), activation: activationName }),
]);
const clamp = { kind: v.literal("clamp"), low: bound, high: bound };
const inputs = v.array(is.whole);
const node = v.variant("kind", [
  v.strictObject({ inputs, kind: v.picklist(Object.keys(ELEMENTWISE) as Elementwise[]) }),
  v.strictObject({
    inputs,
    kind: v.picklist(Object.keys(ROWWISE) as Rowwise[]),
    width: is.positiveWhole,
  }),
  v.strictObject({
    inputs,
    kind: v.literal("affine"),
    weight: v.number(),
    bias: v.number(),
    activation: activationName,
  }),
  v.strictObject({ inputs, ...clamp }),
  v.strictObject({ inputs, kind: v.literal("power"), exponent: v.number() }),
  v.strictObject({
    inputs,
    kind: v.literal("matmul"),
    rows: is.positiveWhole,
    depth: is.positiveWhole,
    columns: is.positiveWhole,
  }),
  v.strictObject({ inputs, kind: v.literal("concat") }),
  v.strictObject({ inputs, kind: v.literal("slice"), from: is.whole, to: is.whole }),
  v.strictObject({ inputs, kind: v.literal("take"), columns: v.array(is.whole) }),
  v.strictObject({ inputs, kind: v.literal("constant"), values: v.array(bound) }),
  v.strictObject({
    inputs,
    kind: v.literal("layer"),
    layer: weighted,
    width: is.positiveWhole,
    tied: v.optional(is.whole),
  }),
]);
const layer = v.variant("kind", [
  weighted,
  v.strictObject(clamp),
  v.strictObject({
    kind: v.literal("graph"),
    outputs: is.positiveWhole,
    stateSize: is.whole,
    nodes: v.pipe(
      v.array(node),
      v.check(
        (all) => all.every((each, i) => each.inputs.every((input) => input < i + 2)),
        "a list of nodes that take only earlier values",
      ),
    ),
    output: is.whole,
    state: is.whole,
  }),
  v.strictObject({
    kind: v.literal("frames"),
    count: is.numberThat(
      "a whole number from 2 to 1024",
      (n) => Number.isInteger(n) && n > 1 && n <= 1024,
    ),
    start: v.optional(v.literal("zeros")),
  }),
  v.strictObject({ kind: v.literal("time"), horizon: is.positive, at: v.optional(is.whole) }),
  v.strictObject({ kind: v.picklist(["lstm", "gru"]), outputs: is.positiveWhole }),
]);
export const descriptionSchema = {
  observationSpace: space,
  actionSpace: space,
  layers: v.array(layer),
  head: is.oneOf(["values", "logits", "action", "mean", "squashed", "softplus"]),
  scalesActions: v.boolean(),
  masked: v.optional(v.boolean()),
  team: v.optional(is.positiveWhole),
  clipObservations: v.optional(bound),
  randomized: v.boolean(),
  noise: v.optional(v.strictObject(noiseEntries)),
  critic: v.optional(
    v.strictObject({ of: is.oneOf(["states", "actions"]), layers: v.array(layer) }),
  ),
  about: v.record(v.string(), v.string()),
};
