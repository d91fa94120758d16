/** What @ballast-rl/nn loads. The two share one version, so this may change in any release. */

/** One runtime's kernels. Each throws a `RangeError` rather than reach outside the memory. */
export type NativeKernels = {
  /** Sets the memory that addresses, which count floats, refer to. */
  attach(memory: ArrayBuffer): void;
} & Record<
  "matmul" | "unary" | "binary" | "reduce" | "adam" | "blend" | "cell" | "cellGradient",
  (...numbers: number[]) => void
>;

/** The instruction sets that this processor runs, widest first. */
export type Addon = Partial<Record<"avx512" | "avx2" | "portable", () => NativeKernels>>;

/**
 * Loads the addon, after building it if need be.
 *
 * @throws Error saying why there is none, as there always is outside Node.
 */
export async function loadAddon(): Promise<Addon> {
  throw new Error("Native kernels need Node.");
}
