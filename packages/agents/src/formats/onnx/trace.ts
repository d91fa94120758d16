/** Follows another program's graph from the observation to the action. */
import { InputError } from "@ballast-rl/core-mdp";
import { quote, quoteSome } from "@ballast-rl/core-mdp/format";
import { sizeOf } from "@ballast-rl/nn";
import { requireFewLayers, requireSmall } from "../../policy/imported.js";
import { type Chain, Misuse } from "./chain.js";
import { DOUBLE, FLOAT, type Graph, type GraphNode, MAX_RANK } from "./graph.js";
import { idiomOf } from "./idioms.js";
import { type Opaque, Operands, type Value } from "./operands.js";
import { LAYER_OPERATORS } from "./operators.js";
import type { Output } from "./output.js";
import { broadcast, SHAPE_OPERATORS, vectorOf } from "./shapes.js";

const OPERATORS = new Map<string, (operands: Operands) => Value>([
  ...Object.entries(LAYER_OPERATORS),
  ...Object.entries(SHAPE_OPERATORS),
]);
/** PyTorch's distributions compute the shape of a mean through these, from its deviation. */
const ELEMENTWISE = new Set(["Add", "Sub", "Mul", "Div", "Exp", "Clip"]);

/** The outputs that depend on the observation, and the width of an observation. */
export function trace({ inputs, outputs, nodes, constants }: Graph): {
  outputs: Output[];
  inputs: number;
} {
  const observation = observationOf(inputs);
  const values = new Map<string, Value>([...constants, [inputs[0].name, observation]]);
  const makers = new Map<string, Operands>();
  let handled = 0;
  for (const node of nodes) {
    const given = node.inputs.map((name) => {
      if (name && !values.has(name)) throw new InputError(`Nothing in it makes ${quote(name)}.`);
      return values.get(name);
    });
    // Operators may share a tensor, so a small file could otherwise ask for much memory.
    for (const value of given) handled += value ? costOf(value) : 0;
    requireSmall(handled, "Its network");
    const operands = new Operands(node, given);
    const result = evaluate(operands, makers);
    if ("layers" in result) requireFewLayers(result.layers.length);
    node.outputs.forEach((name, i) => {
      if (name) values.set(name, i === 0 ? result : unsupported(node, "has several outputs"));
    });
    makers.set(node.outputs[0], operands);
  }
  const traced = outputs.flatMap(({ name }) => {
    const value = values.get(name);
    return value && !("values" in value) ? [{ name, value }] : [];
  });
  return { outputs: traced, inputs: observation.width };
}

function observationOf(inputs: Graph["inputs"]): Chain {
  if (inputs.length !== 1)
    throw new InputError(
      `It has ${inputs.length} inputs (${quoteSome(inputs.map(({ name }) => name))}), and must have only the observation. Recurrent policies and dict observations are not supported.`,
    );
  const [{ name, type, shape: axes }] = inputs;
  const features = axes.length > 1 ? axes.slice(1) : axes;
  const isFixed = features.length > 0 && features.every((length) => typeof length === "number");
  if (!isFixed || (type !== FLOAT && type !== DOUBLE))
    throw new InputError(`Its input ${quote(name)} must be floats, of shape [batch, features].`);
  // A batch of any length is traced as a batch of one.
  const shape = axes.map((length) => (typeof length === "number" ? length : 1));
  return { layers: [], shape, width: sizeOf(features) };
}

/** Roughly, the memory that an operator on this value takes. */
function costOf(value: Value): number {
  if ("reason" in value) return 0;
  if ("values" in value) return value.values.length;
  return 16 * value.width + (value.layers.at(-1)?.weights.weight?.length ?? 0) / 4;
}

function evaluate(operands: Operands, makers: ReadonlyMap<string, Operands>): Value {
  const { node, inputs } = operands;
  try {
    const [first] = inputs;
    if (node.operator === "Shape" && first?.shape)
      return vectorOf(
        first.shape.slice(operands.number("start", 0), operands.number("end", Infinity)),
      );
    const whole = idiomOf(operands, makers);
    if (whole) return whole;
    const opaque = inputs.find((value) => value && "reason" in value) as Opaque | undefined;
    if (opaque) return { reason: opaque.reason, shape: shapeOf(operands) };
    const operator = OPERATORS.get(node.operator);
    if (operator) return operator(operands);
    const reason = `Its operator ${quote(node.operator)} is not supported.`;
    return { reason, shape: shapeOf(operands) };
  } catch (error) {
    if (!(error instanceof Misuse)) throw error;
    return { ...unsupported(node, error.message), shape: shapeOf(operands) };
  }
}

function shapeOf({ node, inputs }: Operands): readonly number[] | undefined {
  const [first] = inputs;
  if (node.operator === "ConstantOfShape")
    return first && "values" in first ? Array.from(first.values.subarray(0, MAX_RANK)) : undefined;
  const shapes = inputs.map((value) => (value ? value.shape : []));
  const known = shapes.every((shape) => shape !== undefined);
  return known && ELEMENTWISE.has(node.operator) ? broadcast(shapes) : undefined;
}

function unsupported({ operator }: GraphNode, misuse: string): Opaque {
  return { reason: `Its ${quote(operator)} operator ${misuse}.`, shape: undefined };
}
