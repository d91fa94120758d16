import { evaluateNominal, type Mdp, type StationaryTable } from "@ballast-rl/core-mdp";
import { is, parseOptions } from "@ballast-rl/core-mdp/options";
import { klBall, worstCase } from "@ballast-rl/rmdp-ambiguity";

const kernelOptions = { discount: is.belowOne, radius: is.nonNegative };

/**
 * The iteration that EWoK imitates (its Equation 3), without end. It evaluates a policy in a kernel,
 * and the next kernel is the nominal one tilted by those values to the edge of a KL ball. The values
 * fall toward `evaluateRobust`'s, and their error shrinks by at least the discount each time.
 */
export function* worstKernels(
  mdp: Mdp,
  policy: StationaryTable,
  options: { readonly discount: number; readonly radius: number },
): Generator<{ readonly kernel: Mdp; readonly values: Float64Array }, never> {
  const { discount, radius } = parseOptions(kernelOptions, options);
  const { rowStart, successor, reward } = mdp;
  const ball = klBall(radius);
  for (let kernel = mdp; ; ) {
    const { values } = evaluateNominal(kernel, policy, { discount, tolerance: 1e-9 });
    const outcomes = reward.map((paid, t) => paid + discount * values[successor[t]]);
    yield { kernel, values };
    const probability = new Float64Array(mdp.transitionCount);
    for (let pair = 0; pair < mdp.pairCount; pair++) {
      const row = (all: Float64Array): Float64Array =>
        all.subarray(rowStart[pair], rowStart[pair + 1]);
      row(probability).set(worstCase(ball, row(outcomes), row(mdp.probability)).distribution);
    }
    kernel = { ...mdp, probability };
  }
}
