import { InputError, type Random } from "@ballast-rl/core-mdp";
import { fillNormal, requireRandom } from "../noise.js";
import { type Operand, requireTensor, tensorBeside } from "../operations/operand.js";
import { broadcastShape, sameShape, shapeError } from "../shape.js";
import type { Tensor } from "../tensor.js";

const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

/** A draw, with its log density. Gradients flow through both to the distribution's parameters. */
export interface Draw {
  readonly sample: Tensor;
  readonly logProbability: Tensor;
}

/** Independent normals along the last axis, which densities, entropies and divergences sum over. */
export class Gaussian {
  readonly mean: Tensor;
  /** Stretched to the mean's shape. */
  readonly logStd: Tensor;

  constructor(mean: Tensor, logStd: Operand) {
    const { shape } = requireTensor("Gaussian", mean);
    const given = tensorBeside("Gaussian", mean, logStd);
    const joint = broadcastShape(shape, given.shape);
    if (shape.length === 0 || !joint || !sameShape(joint, shape)) {
      throw shapeError(
        "Gaussian",
        shape,
        given.shape,
        "do not fit: the mean needs an axis, and logStd must stretch to it",
      );
    }
    // Both are copied if they are variables, so that a distribution never changes.
    this.mean = mean.reshape(shape);
    this.logStd = given.broadcastTo(shape);
  }

  /** mean + std · noise, so that gradients flow through it. */
  sample(random: Random): Tensor {
    return this.#shift(this.#noise(random));
  }

  /** A sample and its density. That comes from the noise itself, so stays exact for a tiny deviation. */
  draw(random: Random): Draw {
    const noise = this.#noise(random);
    return { sample: this.#shift(noise), logProbability: this.#logDensity(noise) };
  }

  mode(): Tensor {
    return this.mean;
  }

  /** `x` may have more leading axes than the mean, for several samples of each row. */
  logProbability(x: Tensor): Tensor {
    const { shape } = this.mean;
    if (
      requireTensor("logProbability", x).shape.at(-1) !== shape.at(-1) ||
      !broadcastShape(x.shape, shape)
    ) {
      throw shapeError("logProbability", shape, x.shape, "of the mean and the value do not fit");
    }
    return this.#logDensity(x.sub(this.mean).div(this.logStd.exp()));
  }

  entropy(): Tensor {
    return this.logStd.add(0.5 + LOG_ROOT_TWO_PI).sum(-1);
  }

  /** KL(this ‖ other) = Σ (σ²/τ² + (μ − ν)²/τ² − 1) / 2 − ln(σ/τ), in nats. */
  kl(other: Gaussian): Tensor {
    if (!(other instanceof Gaussian))
      throw new InputError("A Gaussian's kl takes another Gaussian.");
    if (!sameShape(this.mean.shape, other.mean.shape))
      throw shapeError("kl", this.mean.shape, other.mean.shape, "differ");
    const logRatio = this.logStd.sub(other.logStd);
    const gap = this.mean.sub(other.mean).div(other.logStd.exp());
    return logRatio.mul(2).exp().sub(1).add(gap.square()).mul(0.5).sub(logRatio).sum(-1);
  }

  #noise(random: Random): Tensor {
    const { engine, shape } = this.mean;
    const noise = engine.empty(shape);
    fillNormal(engine.valuesOf(noise), requireRandom("sample", random));
    return noise;
  }

  #shift(noise: Tensor): Tensor {
    return this.mean.add(this.logStd.exp().mul(noise));
  }

  #logDensity(standardised: Tensor): Tensor {
    return standardised.square().mul(-0.5).sub(this.logStd).sub(LOG_ROOT_TWO_PI).sum(-1);
  }
}
