/** Policies in files. */

import { dirname, extname, isAbsolute, join } from "node:path";
import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { isZip } from "@ballast-rl/core-mdp/internal";
import { writeAtomically } from "@ballast-rl/core-mdp/internal/node";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import type { Runtime } from "@ballast-rl/nn";
import * as v from "valibot";
import {
  importModel,
  type OnnxReading,
  readingEntries,
  refuseReading,
} from "../formats/onnx/decode.js";
import { encodeOnnx } from "../formats/onnx/encode.js";
import { importRun, type Sb3Wrappers, wrapperOptions } from "../formats/sb3/decode.js";
import { decodePolicy, encodePolicy } from "../policy/file.js";
import type { NeuralPolicy } from "../policy/policy.js";
import { readBytes } from "./files.js";
import { gatherRun } from "./sb3-run.js";

export interface LoadPolicyOptions extends OnnxReading, Sb3Wrappers {
  /**
   * The path of a Stable-Baselines3 agent's `vecnormalize.pkl`, or `false` to go without one.
   * @defaultValue The one saved with the zip, if there is one.
   */
  readonly normalizer?: string | false;
}

const schema = {
  normalizer: v.optional(v.union([v.string(), v.literal(false)], "a path, or false")),
  ...wrapperOptions,
  ...readingEntries,
};

/**
 * Reads a Ballast policy, a Stable-Baselines3 zip or an ONNX model, told apart by content.
 *
 * @returns The policy. `normalizerFile` names the `vecnormalize.pkl` that was applied to a zip.
 * @throws InputError naming what is damaged, missing or not supported.
 */
export async function loadPolicy(
  nn: Runtime,
  path: string,
  options: LoadPolicyOptions = {},
): Promise<NeuralPolicy & { readonly normalizerFile?: string }> {
  const { normalizer, frameStack, timeFeature, ...reading } = parseOptions(schema, options);
  const bytes = await readBytes(path);
  if (bytes.length === 0) throw new InputError(`${path} is empty.`);
  const format = formatOf(bytes);
  if (!format)
    throw new InputError(
      `${path} is not a policy: it is not a safetensors file, a Stable-Baselines3 zip or an ONNX model.`,
    );
  if (format !== "onnx") refuseReading(path, reading);
  if (format === "zip") {
    const run = await gatherRun(path, bytes, normalizer);
    const agent = await importRun(nn, {
      ...run,
      frameStack,
      timeFeature,
      observationSpace: reading.spaces?.observationSpace,
    });
    return run.normalizer && agent.actor.normalizer
      ? { ...agent, normalizerFile: run.normalizer.name }
      : agent;
  }
  if (frameStack ?? timeFeature)
    throw new InputError(
      `${path} holds any frame stack or time feature that it needs. Those options are only for Stable-Baselines3 zips.`,
    );
  const policy =
    format === "onnx"
      ? await importModel(nn, bytes, path, reading, (location) => readBeside(path, location))
      : decodePolicy(nn, bytes, path);
  if (normalizer !== undefined && (normalizer !== false || policy.actor.normalizer))
    throw new InputError(
      `${path} holds any normaliser that it needs. That option is only for Stable-Baselines3 zips.`,
    );
  return policy;
}

/** Saves a policy as `.safetensors` or `.onnx`. A failure leaves any earlier file whole. */
export async function savePolicy(path: string, policy: NeuralPolicy): Promise<void> {
  const extension = extname(path).toLowerCase();
  if (extension !== ".safetensors" && extension !== ".onnx")
    throw new InputError(
      `Cannot write ${path}: a policy's name must end in .safetensors or .onnx.`,
    );
  await writeAtomically(
    path,
    extension === ".onnx" ? await encodeOnnx(policy) : encodePolicy(policy),
  );
}

function formatOf(bytes: Uint8Array): "safetensors" | "zip" | "onnx" | undefined {
  // Eight bytes of a header's length, then its JSON.
  if (bytes[8] === 0x7b && bytes.subarray(4, 8).every((byte) => byte === 0)) return "safetensors";
  if (isZip(bytes)) return "zip";
  // The tag of a model's first field, its version.
  return bytes[0] === 0x08 ? "onnx" : undefined;
}

function readBeside(model: string, location: string): Promise<Uint8Array> {
  if (isAbsolute(location) || location.split(/[/\\]/).includes(".."))
    throw new InputError(`Its weights are in ${quote(location)}, outside its own folder.`);
  return readBytes(join(dirname(model), location));
}
