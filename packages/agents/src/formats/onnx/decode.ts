import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { is, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Runtime } from "@ballast-rl/nn";
import * as v from "valibot";
import { importing } from "../../policy/imported.js";
import { type NeuralPolicy, policyOf } from "../../policy/policy.js";
import type { Spaces } from "../../policy/spec.js";
import type { ReadExternal } from "./read-model.js";
import { recordedPolicy } from "./record.js";

/** How to read a model that Ballast did not write. */
export interface OnnxReading {
  /** The environment's. An environment itself will do. */
  readonly spaces?: Spaces;
  /** The name of the output that is the action. It is needed where several could be. */
  readonly output?: string;
  /**
   * Whether continuous outputs are stretched to the action's bounds: from 0 to 1 if they end in a
   * sigmoid or that clip, and else from −1 to 1. It is needed where such a range is not the bounds.
   */
  readonly scaleActions?: boolean;
}

export interface OnnxOptions extends OnnxReading {
  /** Names the file in a message. */
  readonly name?: string;
}

const space = v.object({ kind: v.picklist(["box", "discrete"]) });
const pair = v.object({ observationSpace: space, actionSpace: space });
export const readingEntries = {
  spaces: v.optional(
    v.custom<Spaces>((value) => v.is(pair, value), "an observationSpace and an actionSpace"),
  ),
  output: v.optional(v.string("a name")),
  scaleActions: v.optional(is.boolean),
};
const schema = { ...readingEntries, name: v.optional(v.string(), "the file") };

/**
 * Reads what `encodeOnnx` wrote, or another program's model. The latter's output is taken as the
 * action in the environment's units or, where actions are discrete, as their scores.
 *
 * @throws InputError naming what is damaged or not supported.
 */
export async function decodeOnnx(
  nn: Runtime,
  bytes: Uint8Array,
  options: OnnxOptions = {},
): Promise<NeuralPolicy> {
  const { name, ...reading } = parseOptions(schema, options);
  return importModel(nn, bytes, name, reading, (location) => {
    throw new InputError(
      `Its weights are in another file, ${quote(location)}. Use loadPolicy, or export it with external_data=False.`,
    );
  });
}

export async function importModel(
  nn: Runtime,
  bytes: Uint8Array,
  name: string,
  reading: OnnxReading,
  readExternal: ReadExternal,
): Promise<NeuralPolicy> {
  const { readModel } = await import("./read-model.js");
  const { tracedActor } = await import("./import/actor.js");
  return importing(name, async () => {
    const graph = await readModel(bytes, readExternal);
    const recorded = recordedPolicy(nn, graph);
    if (recorded) refuseReading("It", reading);
    const policy = recorded ?? policyOf(tracedActor(nn, graph, reading));
    return { ...policy, about: { source: "onnx", ...policy.about } };
  });
}

/** Refuses the options that could only contradict what a file says of itself. */
export function refuseReading(name: string, { output, scaleActions }: OnnxReading): void {
  if (output === undefined && scaleActions === undefined) return;
  throw new InputError(
    `${name} says what its action is, and how that is scaled. Those options are only for other programs' ONNX models.`,
  );
}
