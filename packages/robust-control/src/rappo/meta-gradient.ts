import type { Actor } from "@ballast-rl/agents";
import type { Checkpoint, Settable } from "@ballast-rl/core-mdp";
import {
  type Categorical,
  copyParameters,
  flatten,
  type Gaussian,
  parameterState,
  parametersOf,
  type Tensor,
  type Variable,
} from "@ballast-rl/nn";

/** The actions of a rollout, and where they were taken. */
export interface RolloutActions {
  readonly features: Tensor;
  readonly masks: Tensor | undefined;
  readonly actions: Tensor;
}

/**
 * Equation 119: how an update θ → θ′ would have done on the next rollout had α been larger.
 *
 * The update is taken for one plain step of its own length, θ′ = θ + η·g(Â), with
 * g(Â) = mean ∇ln π · Â. Advantages are affine in α, so ∂θ′/∂α = η·g(∂Â/∂α).
 */
export class MetaGradient {
  readonly state: Settable<Checkpoint>;
  readonly #actor: Actor;
  /** At θ. */
  readonly #before: Actor;
  /** g(∂Â/∂α) / ‖g(Â)‖. */
  readonly #direction: Variable;

  constructor(actor: Actor) {
    const size = Object.values(actor.parameters).reduce((total, { size }) => total + size, 0);
    this.#actor = actor;
    this.#before = actor.copy();
    this.#direction = actor.nn.variable(new Float32Array(size));
    this.state = parameterState({
      ...parametersOf({ before: this.#before }),
      direction: this.#direction,
    });
  }

  /** Call it just before the update. */
  remember(taken: RolloutActions, advantages: Tensor, perAlpha: Tensor): void {
    const [step, change] = [advantages, perAlpha].map((weights) =>
      this.#gradient(() => logProbabilities(this.#actor, taken).mul(weights).mean()),
    );
    this.#direction.assign(change.div(step.norm().item() || Infinity));
    copyParameters(this.#before.parameters, this.#actor.parameters);
  }

  /** ∂/∂α of J(θ′) − C₂·TV(π_θ, π_θ′), from a rollout gathered at θ′. It is 0 before any update. */
  slope(taken: RolloutActions, advantages: Tensor, changeCost: number): number {
    const gathered = logProbabilities(this.#actor, taken);
    const oldRatios = logProbabilities(this.#before, taken).sub(gathered).exp();
    const ascent = this.#gradient(() => {
      const ratios = logProbabilities(this.#actor, taken).sub(gathered).exp();
      const variation = ratios.sub(oldRatios).abs().mul(0.5);
      return ratios.mul(advantages).sub(variation.mul(changeCost)).mean();
    });
    const length = flatten(this.#actor.parameters).sub(flatten(this.#before.parameters)).norm();
    return ascent.mul(this.#direction).sum().mul(length).item();
  }

  #gradient(objective: () => Tensor): Tensor {
    return flatten(this.#actor.nn.grad(objective, this.#actor.parameters));
  }
}

function logProbabilities(actor: Actor, { features, masks, actions }: RolloutActions): Tensor {
  const policy = actor.distribution(actor.network.forward(features).output, masks);
  return (policy as Categorical | Gaussian).logProbability(actions);
}
