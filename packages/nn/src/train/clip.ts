import { InputError } from "@ballast-rl/core-mdp";
import { Unary } from "../engine/kernels.js";
import { type Arranged, arrangedAs, listOf, type Tensors } from "../gradient.js";
import type { Tensor } from "../tensor.js";

/** Each tensor's Euclidean length. Its square is a float32, so above 1e19 it is infinite. */
export function normsOf(tensors: readonly Tensor[]): number[] {
  if (tensors.length === 0) return [];
  const { engine } = tensors[0];
  return engine.scope(() => {
    const dot = engine.empty([]);
    return tensors.map((tensor) => {
      const x = engine.addressOf(tensor);
      engine.kernels.matmul(
        1,
        1,
        tensor.size,
        x,
        0,
        1,
        x,
        1,
        0,
        0,
        0,
        engine.addressOf(dot),
        1,
        Unary.Identity,
      );
      return Math.sqrt(dot.item());
    });
  });
}

/** The Euclidean length of several tensors taken as one vector. */
export function globalNorm(tensors: Tensors): number {
  return Math.hypot(...normsOf(listOf("globalNorm", tensors)));
}

/** Scales gradients together so that their `globalNorm` is at most `maxNorm`. */
export function clipByGlobalNorm<const Gradients extends Tensors>(
  gradients: Gradients,
  maxNorm: number,
): Arranged<Gradients> {
  if (!(maxNorm > 0)) throw new InputError(`maxNorm must be a positive number, not ${maxNorm}.`);
  const norm = globalNorm(gradients);
  if (!Number.isFinite(norm)) throw new Error(`Gradients of norm ${norm} cannot be clipped.`);
  const parts = listOf("clipByGlobalNorm", gradients);
  return arrangedAs(
    gradients,
    parts.map((part) => part.mul(Math.min(1, maxNorm / norm))),
  );
}
