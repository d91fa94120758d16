import { InputError, type Random } from "@ballast-rl/core-mdp";
import { requireRandom } from "../noise.js";
import { type Indices, pick } from "../operations/indexing.js";
import { requireTensor } from "../operations/operand.js";
import { where } from "../operations/where.js";
import { sameShape, shapeError } from "../shape.js";
import type { Tensor } from "../tensor.js";

/** A distribution over the last axis, for each row of the others. */
export class Categorical {
  /** −∞ where an action is masked. */
  readonly logProbabilities: Tensor;

  /** @param mask - 0 for the actions that are not available. Each row needs one that is. */
  constructor(logits: Tensor, mask?: Tensor) {
    requireTensor("Categorical", logits);
    this.logProbabilities = (mask ? masked(logits, mask) : logits).logSoftmax();
  }

  probabilities(): Tensor {
    return this.logProbabilities.exp();
  }

  /** One action for each row. An action of probability 0 is never drawn. */
  sample(random: Random): Tensor {
    requireRandom("sample", random);
    const { engine, shape } = this.logProbabilities;
    const count = shape[shape.length - 1];
    const weights = this.logProbabilities.detach().exp().toArray();
    if (weights.some(Number.isNaN)) throw new Error("Categorical: the logits are not finite.");
    const actions = new Float32Array(weights.length / count).map(
      (_, row) => random.categorical(weights, row * count, (row + 1) * count) - row * count,
    );
    return engine.from(actions, shape.slice(0, -1));
  }

  /** The most probable action. */
  mode(): Tensor {
    return this.logProbabilities.argmax();
  }

  logProbability(actions: Indices): Tensor {
    return pick(this.logProbabilities, actions, "logProbability");
  }

  entropy(): Tensor {
    return this.#expectation(this.logProbabilities).neg();
  }

  /** KL(this ‖ other), in nats. */
  kl(other: Categorical): Tensor {
    const [own, others] = [this.logProbabilities, other.logProbabilities];
    if (!sameShape(own.shape, others.shape))
      throw shapeError("kl", own.shape, others.shape, "differ");
    return this.#expectation(own.sub(others));
  }

  /** Leaves out the impossible actions, whose values may be infinite. */
  #expectation(values: Tensor): Tensor {
    const probabilities = this.probabilities();
    return probabilities.mul(where(probabilities, values, 0)).sum(-1);
  }
}

function masked(logits: Tensor, mask: Tensor): Tensor {
  const { shape } = requireTensor("Categorical", mask);
  if (!sameShape(shape, logits.shape.slice(-Math.max(1, shape.length)))) {
    throw shapeError("Categorical", logits.shape, shape, "of the logits and the mask differ");
  }
  const row = mask.equal(0).min(-1).toArray().indexOf(1);
  if (row >= 0) throw new InputError(`Categorical: row ${row} of the mask allows no action.`);
  return where(mask, logits, -Infinity);
}
