import type { Random } from "@ballast-rl/core-mdp";
import { type Operand, requireTensor } from "../operations/operand.js";
import type { Tensor } from "../tensor.js";
import { type Draw, Gaussian } from "./gaussian.js";

/** The largest float32 below 1. */
const ALMOST_ONE = 1 - 2 ** -24;

/** tanh of a Gaussian, for actions from −1 to 1 (Haarnoja and others, "Soft Actor-Critic"). */
export class SquashedGaussian {
  /** The distribution before tanh. */
  readonly base: Gaussian;

  constructor(mean: Tensor, logStd: Operand) {
    this.base = new Gaussian(mean, logStd);
  }

  /** Gradients flow through it. */
  sample(random: Random): Tensor {
    return this.base.sample(random).tanh();
  }

  /** A sample and its density, which stays exact where tanh has rounded to ±1. */
  draw(random: Random): Draw {
    const { sample, logProbability } = this.base.draw(random);
    return { sample: sample.tanh(), logProbability: logProbability.sub(logSlope(sample)) };
  }

  /** tanh of the mean: the action to take without noise. */
  mode(): Tensor {
    return this.base.mean.tanh();
  }

  /** An action on or beyond a bound counts as the nearest one inside, so the result is finite. */
  logProbability(action: Tensor): Tensor {
    const inside = requireTensor("logProbability", action).clamp(-ALMOST_ONE, ALMOST_ONE);
    const unsquashed = inside.add(1).div(inside.neg().add(1)).log().mul(0.5);
    return this.base.logProbability(unsquashed).sub(logSlope(unsquashed));
  }

  /** KL(this ‖ other), which tanh leaves unchanged. */
  kl(other: SquashedGaussian): Tensor {
    return this.base.kl(other.base);
  }
}

/** Σ ln(1 − tanh² u) = Σ 2 (ln 2 − u − softplus(−2u)), which never takes the logarithm of 0. */
function logSlope(u: Tensor): Tensor {
  return u.add(u.mul(-2).softplus()).sub(Math.LN2).sum(-1).mul(-2);
}
