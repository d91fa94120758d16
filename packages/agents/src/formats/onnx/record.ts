/** The metadata from which an exported policy is restored whole, with its spaces and its head. */
import { decodeSafetensors, encodeSafetensors } from "@ballast-rl/core-mdp/internal";
import type { Runtime } from "@ballast-rl/nn";
import CRC32 from "crc-32";
import { decodePolicy, encodePolicy } from "../../policy/file.js";
import { type NeuralPolicy, policyOf } from "../../policy/policy.js";
import { NORMAL } from "./export/builder.js";
import type { Body, Model } from "./model.js";

const KEY = "ballast.policy";

interface PolicyRecord {
  /** Of the graph as it was written. Other programs edit graphs and keep their metadata. */
  readonly checksum: number;
  /** The policy file's, with its format version. */
  readonly metadata: Readonly<Record<string, string>>;
  /** The graph's constants that are the policy file's arrays. */
  readonly weights: readonly string[];
  /** The rest of those arrays. JSON would lose the sign of −0, so that is text. */
  readonly arrays: Readonly<Record<string, readonly (number | "-0")[]>>;
}

export function withRecord<Graph extends Body>(
  graph: Graph,
  policy: NeuralPolicy,
): Graph & Pick<Model, "metadata"> {
  const file = encodePolicy({ ...policy, critic: undefined });
  const { metadata, arrays } = decodeSafetensors(file, "The policy");
  const names = Object.keys(arrays);
  const others = names.filter((name) => !graph.constants.has(name));
  const record: PolicyRecord = {
    checksum: checksumOf(graph),
    metadata,
    weights: names.filter((name) => graph.constants.has(name)),
    arrays: Object.fromEntries(
      others.map((name) => [name, Array.from(arrays[name], (x) => (Object.is(x, -0) ? "-0" : x))]),
    ),
  };
  return { ...graph, metadata: { [KEY]: JSON.stringify(record) } };
}

/** The policy that a graph was exported from, unless it is another program's or has been edited. */
export function recordedPolicy(nn: Runtime, graph: Model): NeuralPolicy | undefined {
  if (!Object.hasOwn(graph.metadata, KEY)) return undefined;
  const record: PolicyRecord = JSON.parse(graph.metadata[KEY]);
  if (record.checksum !== checksumOf(graph)) return undefined;
  const wanted = new Set(record.weights);
  const weights = [...graph.constants].filter(([name]) => wanted.has(name));
  const file = encodeSafetensors(
    Object.fromEntries([
      ...weights.map(([name, { values }]) => [name, Float32Array.from(values)]),
      ...Object.entries(record.arrays).map(([name, values]) => [
        name,
        Float64Array.from(values, Number),
      ]),
    ]),
    record.metadata,
    Object.fromEntries(weights.map(([name, { shape }]) => [name, shape])),
  );
  const policy = decodePolicy(nn, file, "It");
  // Release 0.1 left a policy's noise out of the graph.
  const isNoisy = graph.nodes.some(({ operator }) => operator === NORMAL);
  return isNoisy ? policy : policyOf(policy.actor, { ...policy, noise: undefined });
}

/** Files hold this, so it can never change. */
function checksumOf({ nodes, constants, outputs }: Body): number {
  const lines = [
    ...nodes.map((node) => [
      node.operator,
      node.inputs,
      node.outputs,
      Object.entries(node.attributes),
    ]),
    ...[...constants].map(([name, { shape, values }]) => [
      name,
      shape,
      CRC32.buf(new Uint8Array(Float32Array.from(values).buffer)) >>> 0,
    ]),
    outputs.map(({ name }) => name),
  ];
  return CRC32.buf(new TextEncoder().encode(lines.join("\n"))) >>> 0;
}
