/** Tensors in safetensors files. */
import { readFile } from "node:fs/promises";
import { fileError, writeAtomically } from "@ballast-rl/core-mdp/internal/node";
import type { ParameterSet } from "../layers/module.js";
import type { Runtime } from "../runtime.js";
import { decodeTensors, encodeTensors, type Metadata, restoreParameters } from "../safetensors.js";
import type { Tensor } from "../tensor.js";

/** Saves named tensors, such as a module's parameters. A failure leaves any earlier file whole. */
export async function saveTensors(
  path: string,
  tensors: Readonly<Record<string, Tensor>>,
  metadata?: Metadata,
): Promise<void> {
  await writeAtomically(path, encodeTensors(tensors, metadata));
}

/** Reads any safetensors file of F32 or F64. */
export async function loadTensors(
  nn: Runtime,
  path: string,
): Promise<{ tensors: Record<string, Tensor>; metadata: Metadata }> {
  return decodeTensors(nn, await bytesOf(path), path);
}

/** Sets parameters from a file with exactly their names and shapes, and returns its metadata. */
export async function loadParameters(parameters: ParameterSet, path: string): Promise<Metadata> {
  return restoreParameters(parameters, await bytesOf(path), path);
}

function bytesOf(path: string): Promise<Uint8Array> {
  return readFile(path).catch((error) => Promise.reject(fileError(error, "read", path)));
}
