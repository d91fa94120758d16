import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import type { NativeKernels } from "@ballast-rl/nn-native";
import type { Address, Kernels } from "./kernels.js";

/** The compiled `assembly/` folder, which the build puts here. */
declare const KERNELS_BASE64: string;

export const BACKENDS = ["auto", "wasm", "native"] as const;
export const INSTRUCTIONS = ["avx512", "avx2", "portable"] as const;

/** The native kernels' vectors: 512 or 256 bits on x86-64, or 128 bits anywhere. */
export type Instructions = (typeof INSTRUCTIONS)[number];

/** The kernels that a runtime uses. One seed and one back end give the same bits on one install. */
export type Backend =
  | { readonly name: "native"; readonly instructions: Instructions }
  /** `reason` says why it is not the native one. */
  | { readonly name: "wasm"; readonly reason: string };

/** A memory, and the kernels that work on it. */
export interface Machine {
  readonly backend: Backend;
  readonly kernels: Kernels;
  readonly memory: WebAssembly.Memory;
  readonly firstFreeAddress: Address;
  /** Must follow each growth of the memory. */
  grown(): void;
}

export async function loadMachine(
  choice: (typeof BACKENDS)[number] = chosenByEnvironment(),
  instructions?: Instructions,
): Promise<Machine> {
  const binary = Uint8Array.from(atob(KERNELS_BASE64), (character) => character.charCodeAt(0));
  const { exports } = (await WebAssembly.instantiate(binary)).instance;
  const memory = exports.memory as WebAssembly.Memory;
  const firstFreeAddress: Address = (exports.firstFreeAddress as WebAssembly.Global).value;
  const wasm = { ...exports } as unknown as Kernels;

  let reason = "It was chosen.";
  if (choice !== "wasm") {
    try {
      const { backend, native } = await loadNative(instructions);
      const grown = (): void => native.attach(memory.buffer);
      return { backend, kernels: { ...wasm, ...native }, memory, firstFreeAddress, grown };
    } catch (cause) {
      reason = (cause as Error).message;
      if (choice === "native" || instructions) {
        throw new InputError(`The native back end is not available. ${reason}`, { cause });
      }
    }
  }
  return { backend: { name: "wasm", reason }, kernels: wasm, memory, firstFreeAddress, grown() {} };
}

async function loadNative(
  wanted: Instructions | undefined,
): Promise<{ backend: Backend; native: NativeKernels }> {
  const { loadAddon } = await import("@ballast-rl/nn-native").catch((cause) => {
    throw new Error("@ballast-rl/nn-native is not installed.", { cause });
  });
  const addon = await loadAddon();
  const instructions = wanted ?? INSTRUCTIONS.find((name) => addon[name]) ?? "portable";
  const native = addon[instructions]?.();
  if (!native) throw new Error(`This processor does not run ${instructions}.`);
  return { backend: { name: "native", instructions }, native };
}

function chosenByEnvironment(): (typeof BACKENDS)[number] {
  const given = globalThis.process?.env?.BALLAST_BACKEND || "auto";
  const choice = BACKENDS.find((name) => name === given);
  if (choice) return choice;
  throw new InputError(`BALLAST_BACKEND must be wasm, native or auto, not ${quote(given)}.`);
}
