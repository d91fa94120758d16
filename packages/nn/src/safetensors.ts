import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { decodeSafetensors, encodeSafetensors } from "@ballast-rl/core-mdp/internal";
import { listOf } from "./gradient.js";
import type { ParameterSet } from "./layers/module.js";
import { isTensor } from "./operations/operand.js";
import type { Runtime } from "./runtime.js";
import type { Tensor } from "./tensor.js";
import { requireMatching, variablesOf } from "./train/parameters.js";

/** Text stored beside the tensors. */
export type Metadata = Readonly<Record<string, string>>;

/** Stored under a name that other libraries' files lack, so that theirs can be read too. */
const VERSION_KEY = "ballast.tensors";
const VERSION = "1";
/** The format keeps the first for itself, and readers drop the others to protect their objects. */
const RESERVED_NAMES = ["__metadata__", "__proto__", "constructor", "prototype"];

/** Named tensors, such as a module's parameters, as the bytes of a safetensors file. */
export function encodeTensors(
  tensors: Readonly<Record<string, Tensor>>,
  metadata: Metadata = {},
): Uint8Array {
  if (isTensor(tensors)) throw new InputError("A tensor is saved under a name, as in { x }.");
  listOf("encodeTensors", tensors);
  const entries = Object.entries(tensors);
  const reserved = entries.find(([name]) => RESERVED_NAMES.includes(name));
  if (reserved)
    throw new InputError(`A tensor cannot be saved under the name ${quote(reserved[0])}.`);
  const stray = Object.keys(metadata).find((key) => typeof metadata[key] !== "string");
  if (stray !== undefined)
    throw new InputError(`Metadata must be text, and ${quote(stray)} is not.`);
  return encodeSafetensors(
    Object.fromEntries(entries.map(([name, tensor]) => [name, tensor.toArray()])),
    { ...metadata, [VERSION_KEY]: VERSION },
    Object.fromEntries(entries.map(([name, tensor]) => [name, tensor.shape])),
  );
}

/**
 * The tensors of any safetensors file of F32 or F64.
 *
 * @param name - Names the file in a message.
 */
export function decodeTensors(
  nn: Runtime,
  bytes: Uint8Array,
  name = "The file",
): { tensors: Record<string, Tensor>; metadata: Metadata } {
  const { arrays, shapes, metadata } = decode(bytes, name);
  const tensors = Object.keys(arrays).map((key) => [key, nn.tensor(arrays[key], shapes[key])]);
  return { tensors: Object.fromEntries(tensors), metadata };
}

/**
 * Sets parameters from a safetensors file, and returns its metadata.
 *
 * @throws InputError unless the file has exactly their names and shapes. Nothing has then changed.
 */
export function restoreParameters(
  parameters: ParameterSet,
  bytes: Uint8Array,
  name = "The file",
): Metadata {
  variablesOf("restoreParameters", parameters);
  const { arrays, shapes, metadata } = decode(bytes, name);
  const stored = Object.entries(shapes).map(([key, shape]) => [key, { shape }]);
  requireMatching(`${name} is of another network`, parameters, Object.fromEntries(stored));
  for (const [key, variable] of Object.entries(parameters)) variable.assign(arrays[key]);
  return metadata;
}

function decode(bytes: Uint8Array, name: string): ReturnType<typeof decodeSafetensors> {
  const file = decodeSafetensors(bytes, name);
  const { [VERSION_KEY]: version = VERSION, ...metadata } = file.metadata;
  if (version === VERSION) return { ...file, metadata };
  throw new InputError(`${name} has format version ${quote(version)}. Upgrade Ballast to read it.`);
}
