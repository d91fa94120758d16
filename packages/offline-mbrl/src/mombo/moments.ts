import type { EnsembleLinear, Sequential, Tensor } from "@ballast-rl/nn";

/** Independent Gaussians. */
export interface Moments {
  readonly mean: Tensor;
  readonly variance: Tensor;
}

/** Beyond this many deviations from 0, a unit is on or off to float32's precision, and the formula would cancel. */
const SETTLED = 6;
/** Keeps the deviation of a certain input from being divided by. */
const TINY_VARIANCE = 1e-24;

/** The moments of max(x, 0) (Lemma 1). */
export function rectified({ mean, variance }: Moments): Moments {
  const std = variance.add(TINY_VARIANCE).sqrt();
  const z = mean.div(std).clamp(-SETTLED, SETTLED);
  const [cdf, pdf] = [z.normalCdf(), z.normalPdf()];
  const standardMean = z.mul(cdf).add(pdf);
  // E[y²] = (z² + 1) Φ + z φ = z E[y] + Φ, for a deviation of 1.
  const standardVariance = z.sub(standardMean).mul(standardMean).add(cdf).clamp(0, 1);
  return { mean: mean.mul(cdf).add(std.mul(pdf)), variance: variance.mul(standardVariance) };
}

/** Pushes moments of [batch, inputs] through an ensemble of ReLU networks, ignoring correlations (Algorithm 1). */
export function propagated(ensemble: Sequential, inputs: Moments): Moments {
  return (ensemble.layers as readonly EnsembleLinear[]).reduce(
    ({ mean, variance }, { parameters, activation }) => {
      const { weight, bias } = parameters;
      const linear = {
        mean: mean.matmul(weight).add(bias.unsqueeze(1)),
        variance: variance.matmul(weight.square()),
      };
      return activation === "relu" ? rectified(linear) : linear;
    },
    inputs,
  );
}
