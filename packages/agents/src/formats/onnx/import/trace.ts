/** Follows another program's graph from its inputs to its outputs. */
import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { requireSmall } from "../../../policy/imported.js";
import { type Body, isWhole, type Model, type ModelNode } from "../model.js";
import { ACTIVATIONS, idiomOf } from "./activations.js";
import type { Algebra } from "./algebra.js";
import { ARITHMETIC } from "./arithmetic.js";
import { LAYERS } from "./layers.js";
import { Operands, type Operators } from "./operands.js";
import { RECURRENT } from "./recurrent.js";
import { SHAPES } from "./shapes.js";
import { expanded, Misuse, scalar, type Value } from "./values.js";

/** A tensor that cannot be imported. That matters only if the action depends on it. */
export interface Untraced {
  readonly reason: string;
}

/** A tensor that is given a fixed value says why, and must then reach no layer. */
export type Traced = (Value & { readonly fixed?: string | undefined }) | Untraced;

/** A policy takes its likeliest action, so a draw is replaced by its mode. */
const DRAWS: Operators = {
  RandomNormal: (o) => expanded(scalar(o.number("mean", 0)), o.list("shape") ?? []),
  RandomNormalLike: (o) => expanded(scalar(o.number("mean", 0)), o.x.shape),
  Multinomial(o, math) {
    o.only("sample_size", "1");
    return math.reduce("ArgMax", math.reduce("LogSoftmax", o.x, [1]), [1]);
  },
};
const OPERATORS = new Map(
  Object.entries({ ...ARITHMETIC, ...ACTIVATIONS, ...LAYERS, ...RECURRENT, ...SHAPES, ...DRAWS }),
);
const WHOLE = /^(Arg|Equal|Greater|Less|Is|Shape$|Size$|Multinomial)/;
/** The input whose type the result has, where that is not the first. */
const TYPED_AS = new Map([
  ["Where", 1],
  ["CastLike", 1],
  ["OneHot", 2],
]);

/** The value of each of a model's outputs, given those of its inputs. */
export function trace(model: Model, inputs: ReadonlyMap<string, Traced>, math: Algebra): Traced[] {
  const values = new Map(inputs);
  const makers = new Map<string, Operands>();
  let handled = 0;

  function named(name: string): Traced {
    const value = values.get(name);
    if (!value) throw new InputError(`Nothing in it makes ${quote(name)}.`);
    return value;
  }

  function run({ constants, nodes, outputs }: Body): Traced[] {
    for (const [name, constant] of constants)
      values.set(name, { ...constant, whole: isWhole(constant.type) });
    for (const node of nodes) {
      const results = resultsOf(node);
      for (const [i, name] of node.outputs.entries()) {
        const result = Array.isArray(results) ? results[i] : results;
        values.set(name, result ?? misused(node, "has an output that is not supported"));
      }
    }
    return outputs.map(({ name }) => named(name));
  }

  function resultsOf(node: ModelNode): Traced[] | Untraced {
    const given = node.inputs.map((name) => (name ? named(name) : undefined));
    const untraced = given.find((value) => value && "reason" in value);
    if (untraced) return untraced as Untraced;
    const known = given as Exclude<Traced, Untraced>[];
    // Operators may share a tensor, so a small file could otherwise ask for much work.
    for (const value of known) handled += value?.values.length ?? 0;
    requireSmall(handled, "Its network");
    const o = new Operands(node, known, model.opset);
    makers.set(node.outputs[0], o);
    const { operator, attributes } = node;
    try {
      if (operator === "If")
        return run(attributes[o.constant(0).values[0] ? "then_branch" : "else_branch"] as Body);
      const apply = OPERATORS.get(operator);
      if (!apply) return { reason: `Its operator ${quote(operator)} is not supported.` };
      const fixed = fixedAfter(operator, known);
      if (fixed && (operator in LAYERS || operator in RECURRENT))
        throw new Misuse(`takes ${fixed}, which may only change the action itself`);
      return [idiomOf(o, makers, math) ?? apply(o, math)].flat().map((result) => {
        handled += result.values.length;
        return { ...result, whole: hasWholeResult(o) ?? result.whole, fixed };
      });
    } catch (error) {
      if (error instanceof Misuse) return misused(node, error.message);
      throw error;
    }
  }

  return run(model);
}

function fixedAfter(
  operator: string,
  inputs: readonly { fixed?: string | undefined }[],
): string | undefined {
  if (operator.startsWith("RandomNormal")) return "random noise";
  return operator === "Shape" ? undefined : inputs.find((value) => value?.fixed)?.fixed;
}

function hasWholeResult(o: Operands): boolean | undefined {
  const { operator } = o.node;
  if (operator === "Cast") return isWhole(o.number("to", 0));
  if (operator.startsWith("Constant")) return undefined;
  return WHOLE.test(operator) || Boolean(o.inputs[TYPED_AS.get(operator) ?? 0]?.whole);
}

function misused({ operator }: ModelNode, misuse: string): Untraced {
  return { reason: `Its ${quote(operator)} operator ${misuse}.` };
}
