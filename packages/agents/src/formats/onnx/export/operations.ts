import type { Operation } from "../../../policy/operations.js";
import { BOOL, INT64 } from "../model.js";
import type { Builder } from "./builder.js";

/** What `operate` computes. */
export function addOperation(
  graph: Builder,
  operation: Operation,
  inputs: readonly string[],
): string {
  const [x, ...others] = inputs;
  switch (operation.kind) {
    case "affine": {
      const { weight, bias, activation } = operation;
      const scaled = weight === 1 ? x : graph.apply("Mul", [x, graph.constant(weight)]);
      const shifted = bias === 0 ? scaled : graph.apply("Add", [scaled, graph.constant(bias)]);
      return graph.activate(shifted, activation);
    }
    case "clamp":
      return graph.clip(x, operation.low, operation.high);
    case "power":
      return graph.apply("Pow", [x, graph.constant(operation.exponent)]);
    case "matmul": {
      const { rows, depth, columns } = operation;
      const pair = [
        graph.reshape(x, [0, -1, rows, depth]),
        graph.reshape(others[0], [0, -1, depth, columns]),
      ];
      return graph.apply("Flatten", [graph.apply("MatMul", pair)]);
    }
    case "concat":
      return graph.join(inputs);
    case "slice":
      return graph.columns(x, operation.from, operation.to);
    case "take":
      return graph.apply("Gather", [x, graph.constant(operation.columns, INT64)], { axis: 1n });
    case "Where":
      return graph.apply("Where", [graph.cast(x, BOOL), ...others]);
  }
  const { kind } = operation;
  if (!("width" in operation)) {
    const y = graph.apply(kind, inputs);
    return /^(Equal|Greater|Less)/.test(kind) ? graph.cast(y) : y;
  }
  const runs = graph.reshape(x, [0, -1, operation.width]);
  // In operator set 17, only a sum takes its axes as an input.
  const y =
    kind === "ReduceSum"
      ? graph.apply(kind, [runs, graph.constant([2], INT64)])
      : graph.apply(kind, [runs], kind.startsWith("Reduce") ? { axes: [2n] } : { axis: 2n });
  return graph.apply("Flatten", [kind === "ArgMax" ? graph.cast(y) : y]);
}
