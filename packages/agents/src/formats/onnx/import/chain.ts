/** A program as a perceptron's plain layers, which are the fastest and can be bounded. */
import type { ImportedLayer } from "../../../policy/imported.js";
import { idsOf, type Node, type Program } from "./program.js";
import { range, sameNumbers, taken } from "./values.js";

const MAX_UNEVEN_BOUND = 1000;

/** Undefined unless each node takes all of the one before, from an observation of this `width`. */
export function chainOf(
  nodes: readonly Node[],
  width: number,
  output: Float64Array,
  program: Program,
): ImportedLayer[] | undefined {
  const layers: ImportedLayer[] = [];
  let before = range(width);
  for (const node of nodes) {
    const own = layersOf(node, before, program);
    if (!own) return undefined;
    layers.push(...own);
    before = idsOf(node);
  }
  return sameNumbers(output, before) ? layers : undefined;
}

function layersOf(
  { step, inputs: [x, other] }: Node,
  before: readonly number[],
  program: Program,
): ImportedLayer[] | undefined {
  if (step.kind === "layer" && step.layer.kind === "linear") {
    // It may take them in another order, as of a Dict's parts.
    if (step.width !== x.length || !sameNumbers(x.toSorted(), before)) return undefined;
    const order = range(x.length).sort((a, b) => x[a] - x[b]);
    const weight = taken({ shape: [x.length, step.layer.outputs], values: step.weight }, 0, order);
    return [{ spec: step.layer, weights: { weight: weight.values, bias: step.bias } }];
  }
  if (!sameNumbers(x, before)) return undefined;
  if (step.kind === "clamp") return [{ spec: step, weights: {} }];
  if (step.kind === "layer" && (step.layer.kind === "scale" || step.width === x.length)) {
    const [weight, bias] = [step.weight, step.bias].map((own) =>
      x.map((_, i) => own[i % step.width]),
    );
    return [{ spec: step.layer, weights: { weight, bias } }];
  }
  if (step.kind !== "Max" && step.kind !== "Min") return undefined;
  // bound + sign · relu(sign · (x − bound)), whose rounding grows with the bound.
  const bound = other.map((id) => program.constantAt(id));
  if (!bound.every((value) => Math.abs(value) <= MAX_UNEVEN_BOUND)) return undefined;
  const weight = bound.map(() => (step.kind === "Max" ? 1 : -1));
  const bias = bound.map((value, i) => -weight[i] * value);
  return [
    { spec: { kind: "scale", activation: "relu" }, weights: { weight, bias } },
    { spec: { kind: "scale", activation: "identity" }, weights: { weight, bias: bound } },
  ];
}
