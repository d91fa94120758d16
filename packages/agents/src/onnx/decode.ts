import { box, discrete, InputError } from "@ballast-rl/core-mdp";
import { parseOptions, quote } from "@ballast-rl/core-mdp/internal";
import type { Runtime } from "@ballast-rl/nn";
import * as v from "valibot";
import type { Spaces } from "../off-policy/agent.js";
import { actorOf, importing } from "../policy/imported.js";
import { type NeuralPolicy, policyOf } from "../policy/policy.js";
import { unitsOf } from "../policy/spec.js";
import type { Graph } from "./graph.js";
import type { ReadExternal } from "./read-model.js";
import { recordedPolicy } from "./record.js";
import { trace } from "./trace.js";

export interface OnnxOptions {
  /** The environment's, for a file that Ballast did not write. An environment itself will do. */
  readonly spaces?: Spaces;
  /** Names the file in a message. */
  readonly name?: string;
}

const space = v.object({ kind: v.picklist(["box", "discrete"]) });
const pair = v.object({ observationSpace: space, actionSpace: space });
export const spacesOption = v.optional(
  v.custom<Spaces>((value) => v.is(pair, value), "an observationSpace and an actionSpace"),
);
const schema = v.strictObject({ spaces: spacesOption, name: v.optional(v.string(), "the file") });

/**
 * Reads what `encodeOnnx` wrote, or another program's MLP. The latter's output is taken as the
 * action in the environment's units or, where actions are discrete, as their scores.
 *
 * @throws InputError naming what is damaged or not supported.
 */
export async function decodeOnnx(
  nn: Runtime,
  bytes: Uint8Array,
  options: OnnxOptions = {},
): Promise<NeuralPolicy> {
  const { spaces, name } = parseOptions(schema, options);
  return importModel(nn, bytes, name, spaces, (location) => {
    throw new InputError(
      `Its weights are in another file, ${quote(location)}. Use loadPolicy, or export it with external_data=False.`,
    );
  });
}

export async function importModel(
  nn: Runtime,
  bytes: Uint8Array,
  name: string,
  spaces: Spaces | undefined,
  readExternal: ReadExternal,
): Promise<NeuralPolicy> {
  const { readModel } = await import("./read-model.js");
  return importing(name, async () => {
    const graph = await readModel(bytes, readExternal);
    const { actor, about } = recordedPolicy(nn, graph) ?? tracedPolicy(nn, graph, spaces);
    return policyOf(actor, { about: { source: "onnx", ...about } });
  });
}

function tracedPolicy(nn: Runtime, graph: Graph, spaces: Spaces | undefined): NeuralPolicy {
  const { inputs, width, layers, normalizer, softmax, argmax } = trace(graph);
  const chooses = softmax || argmax;
  if (!spaces && !chooses)
    throw new InputError(
      "It does not say whether its outputs are actions or their scores. Give the environment's spaces as the spaces option (--env ID).",
    );
  if (layers.length === 0) throw new InputError("It has no layers.");
  const everywhere = (bound: number): Float64Array => new Float64Array(inputs).fill(bound);
  const { observationSpace, actionSpace } = spaces ?? {
    observationSpace: box(everywhere(-Infinity), everywhere(Infinity)),
    actionSpace: discrete(width),
  };
  if (inputs !== unitsOf(observationSpace) || width !== unitsOf(actionSpace))
    throw new InputError(
      `It does not fit the environment: it has ${inputs} inputs and ${width} outputs, and the environment needs ${unitsOf(observationSpace)} and ${unitsOf(actionSpace)}.`,
    );
  if (chooses && actionSpace.kind === "box")
    throw new InputError(
      `It ends in ${argmax ? "an ArgMax" : "a Softmax"}, and the environment's actions are continuous.`,
    );
  const head = actionSpace.kind === "box" ? "action" : softmax ? "logits" : "values";
  return policyOf(
    actorOf(nn, { observationSpace, actionSpace, layers, head, scalesActions: false, normalizer }),
  );
}
