import type { NeuralPolicy } from "../../policy/policy.js";
import { graphOf } from "./export/build.js";
import { withRecord } from "./record.js";

/**
 * A policy as an ONNX model from a batch of raw observations to its actions. Its noise,
 * normalising, masking, sampling, scaling and clipping are in the graph.
 */
export async function encodeOnnx(policy: NeuralPolicy): Promise<Uint8Array> {
  const graph = withRecord(graphOf(policy), policy);
  const { writeModel } = await import("./write-model.js");
  return writeModel(graph);
}
