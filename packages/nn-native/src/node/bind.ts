import { createRequire } from "node:module";
import type { Addon, NativeKernels } from "../index.js";

/** What the C code exports. Its kernels read their arguments from a buffer of doubles. */
type Bare = Pick<NativeKernels, "attach"> & { readonly arguments: ArrayBuffer } & Record<
    Exclude<keyof NativeKernels, "attach">,
    () => void
  >;

/** Loads a built addon. */
export function bind(file: string): Addon {
  const creators: Record<string, () => Bare> = createRequire(import.meta.url)(file);
  return Object.fromEntries(
    Object.entries(creators).map(([name, create]) => [name, () => withArguments(create())]),
  );
}

function withArguments({ attach, arguments: buffer, ...kernels }: Bare): NativeKernels {
  const slots = new Float64Array(buffer);
  const passing =
    (kernel: () => void) =>
    (...numbers: number[]): void => {
      // A missing argument becomes NaN, which is refused, rather than the last call's.
      for (let i = 0; i < slots.length; i++)
        slots[i] = i < numbers.length ? numbers[i] : Number.NaN;
      kernel();
    };
  const entries = Object.entries(kernels).map(([name, kernel]) => [name, passing(kernel)]);
  return { attach, ...Object.fromEntries(entries) };
}
