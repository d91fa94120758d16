import type { Random } from "@ballast-rl/core-mdp";
import { concat } from "../operations/layout.js";
import { requireTensor } from "../operations/operand.js";
import { shapeError } from "../shape.js";
import type { Tensor } from "../tensor.js";
import { Categorical } from "./categorical.js";

/** Independent choices, whose logits lie end to end along the last axis. An action is [..., choices]. */
export class MultiCategorical {
  /** Over [..., choices, the largest size]. A smaller choice is padded with impossible actions. */
  readonly factors: Categorical;

  /** @param mask - Laid out as the logits are. Each choice needs an available action. */
  constructor(logits: Tensor, sizes: readonly number[], mask?: Tensor) {
    const { engine, shape } = requireTensor("MultiCategorical", logits);
    const isRagged = sizes.some((size) => size !== sizes[0]);
    const available = mask ?? (isRagged ? engine.full(shape.slice(-1), 1) : undefined);
    this.factors = new Categorical(
      byChoice(logits, sizes),
      available && byChoice(available, sizes),
    );
  }

  sample(random: Random): Tensor {
    return this.factors.sample(random);
  }

  /** The most probable action. */
  mode(): Tensor {
    return this.factors.mode();
  }

  logProbability(actions: Tensor): Tensor {
    return this.factors.logProbability(actions).sum(-1);
  }

  entropy(): Tensor {
    return this.factors.entropy().sum(-1);
  }

  /** KL(this ‖ other), in nats. */
  kl(other: MultiCategorical): Tensor {
    return this.factors.kl(other.factors).sum(-1);
  }
}

/** From [..., Σ sizes] to [..., choices, the largest size], padded with 0. */
export function byChoice(values: Tensor, sizes: readonly number[]): Tensor {
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (values.shape.at(-1) !== total)
    throw shapeError("byChoice", values.shape, [total], "differ in their last axis");
  const widest = Math.max(...sizes);
  const shape = [...values.shape.slice(0, -1), sizes.length, widest];
  if (total === sizes.length * widest) return values.reshape(shape);
  let next = 0;
  const sources = sizes.flatMap((size) =>
    Array.from({ length: widest }, (_, i) => (i < size ? next++ : total)),
  );
  const padding = values.engine.full(values.shape.with(-1, 1), 0);
  return concat([values, padding], -1).take(-1, sources).reshape(shape);
}
