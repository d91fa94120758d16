import { choicesOf, InputError, type Space } from "@ballast-rl/core-mdp";
import {
  byChoice,
  Categorical,
  concat,
  MultiCategorical,
  type Runtime,
  stack,
  type Tensor,
  where,
} from "@ballast-rl/nn";
import { actionUnitsOf, type Head } from "./spec.js";

/** How many outputs a network needs for a head. */
export function headOutputs(space: Space, head: Head): number {
  if (head === "values") return choicesOf(space)?.reduce((all, size) => all * size, 1) ?? 0;
  return actionUnitsOf(space) * (head === "squashed" || head === "softplus" ? 2 : 1);
}

/**
 * How a network's outputs stand for discrete or multi-discrete actions. The outputs fall into
 * factors, in each of which one is chosen. `logits` have a factor for each choice, end to end.
 * `values` have one, with an output for each joint action, in which the last choice changes fastest.
 */
export class ChoiceHead {
  /** Of the factors. */
  readonly factors: readonly number[];
  readonly #nn: Runtime;
  readonly #sizes: readonly number[];
  readonly #isVector: boolean;
  readonly #isJoint: boolean;

  constructor(nn: Runtime, space: Space, head: Head) {
    this.#nn = nn;
    this.#sizes = choicesOf(space) as number[];
    this.#isVector = space.kind === "box";
    this.#isJoint = this.#isVector && head === "values";
    this.factors = this.#isJoint ? [headOutputs(space, head)] : this.#sizes;
  }

  /** The available action with the largest outputs. */
  best(output: Tensor, mask?: Tensor): Tensor {
    if (!this.#isVector) return (mask ? where(mask, output, -Infinity) : output).argmax();
    const { scores, available } = this.byFactor(output, mask);
    return this.actionsOf(where(available, scores, -Infinity).argmax());
  }

  /** With the outputs as logits. Where they are `values`, its members are `indexOf` the actions. */
  distribution(output: Tensor, mask?: Tensor): Categorical | MultiCategorical {
    return this.#isVector && !this.#isJoint
      ? new MultiCategorical(output, this.#sizes, mask)
      : new Categorical(output, mask && this.outputMask(mask));
  }

  /** Outputs as [..., factors, the widest], and 1 for each that is neither padding nor masked. */
  byFactor(output: Tensor, mask?: Tensor): { scores: Tensor; available: Tensor } {
    const available = mask ? this.outputMask(mask) : this.#nn.ones(output.shape);
    return { scores: byChoice(output, this.factors), available: byChoice(available, this.factors) };
  }

  /** An environment's mask as one over the outputs. A joint action needs all of its choices. */
  outputMask(mask: Tensor): Tensor {
    if (!this.#isJoint) return mask;
    return mask
      .split(this.#sizes)
      .reduce((joint, next) =>
        joint.unsqueeze(-1).mul(next.unsqueeze(-2)).reshape(mask.shape.with(-1, -1)),
      );
  }

  /** The actions that these [..., factors] positions stand for. */
  actionsOf(positions: Tensor): Tensor {
    if (!this.#isVector) return positions.squeeze(-1);
    if (!this.#isJoint) return positions;
    const indices = positions.toArray();
    const choices = this.#strides().map((stride, i) =>
      this.#nn.tensor(
        indices.map((index) => Math.floor(index / stride) % this.#sizes[i]),
        positions.shape.slice(0, -1),
      ),
    );
    return stack(choices, -1);
  }

  /** Each action's place among a head's `values`. */
  indexOf(actions: Tensor): Tensor {
    return this.#isVector ? actions.mul(this.#nn.tensor(this.#strides())).sum(-1) : actions;
  }

  /** Actions as a critic takes them. */
  oneHot(actions: Tensor): Tensor {
    if (!this.#isVector) return this.#nn.oneHot(actions, this.#sizes[0]);
    return concat(
      this.#sizes.map((size, i) => this.#nn.oneHot(actions.select(-1, i), size)),
      -1,
    );
  }

  #strides(): number[] {
    return this.#sizes.map((_, i) => this.#sizes.slice(i + 1).reduce((all, n) => all * n, 1));
  }
}

/**
 * Where no action is available, an episode is over whichever is taken.
 *
 * @param space - Needed for multi-discrete actions, where that holds of each choice.
 */
export function usableMask(mask: Uint8Array, space?: Space): Uint8Array {
  const sizes = (space && choicesOf(space)) ?? [mask.length];
  if (space && mask.length !== actionUnitsOf(space))
    throw new InputError(
      `An action mask must be ${actionUnitsOf(space)} numbers, not ${mask.length}.`,
    );
  let [usable, start] = [mask, 0];
  for (const size of sizes) {
    const first = mask.indexOf(1, start);
    if (first < 0 || first >= start + size) usable = usable.slice().fill(1, start, start + size);
    start += size;
  }
  return usable;
}
