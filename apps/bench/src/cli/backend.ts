import type { Backend } from "@ballast-rl/nn";

export function describeBackend(backend: Backend): string {
  return backend.name === "native"
    ? `The back end is native, with ${backend.instructions}.`
    : `The back end is wasm. ${backend.reason}`;
}
