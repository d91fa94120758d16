import { type Layer, parametersOf, type Runtime, type Tensor } from "@ballast-rl/nn";
import { layerOfStep, type MemoryLayer } from "./memory.js";
import { operate, overRuns } from "./operations.js";
import type { SpecOf, WeightedSpec } from "./spec.js";

/** @param weighted - Makes a layer with fresh weights. */
export function graphLayer(
  nn: Runtime,
  { nodes, output, state, outputs, stateSize }: SpecOf<"graph">,
  weighted: (inputs: number, spec: WeightedSpec) => Layer,
): Layer | MemoryLayer {
  const layers: Record<number, Layer> = {};
  const functions = nodes.map((node, i): ((inputs: Tensor[], batch: number) => Tensor) => {
    if (node.kind === "constant") {
      const values = nn.variable(node.values, [1, node.values.length]);
      return (_, batch) => values.broadcastTo([batch, values.size]);
    }
    if (node.kind !== "layer") return (inputs) => operate(node, inputs);
    if (node.tied === undefined) layers[i] = weighted(node.width, node.layer);
    const layer = layers[node.tied ?? i];
    return ([x]) => overRuns(x, node.width, (runs) => layer.forward(runs));
  });
  const stepped = layerOfStep(nn, stateSize, (x, memory) => {
    const batch = x.size / x.shape[x.rank - 1];
    const values = [x.reshape([batch, -1]), memory.reshape([batch, stateSize])];
    for (const [i, { inputs }] of nodes.entries())
      values.push(
        functions[i](
          inputs.map((input) => values[input]),
          batch,
        ),
      );
    return {
      output: values[output].reshape(x.shape.with(-1, outputs)),
      state: values[state].reshape(memory.shape),
    };
  });
  return { ...stepped, parameters: parametersOf(layers) };
}
