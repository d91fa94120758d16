import type { Mdp } from "@ballast-rl/core-mdp";
import { findTransition } from "@ballast-rl/core-mdp/bellman";
import { kernelAt } from "../solve/kernel.js";
import { robustOperator } from "../solve/robust.js";
import { paying, type Signals } from "./problem.js";

/** The model whose rows minimise p·(r + γv) for the given values, which need not be the policy's. */
export function worstKernelAt(
  mdp: Mdp,
  policy: Float64Array,
  values: Float64Array,
  robust: Signals["robust"],
): Mdp {
  const { operator } = robustOperator(mdp, robust);
  const backup = operator({ discount: robust.discount, rewarded: true, agent: 1 });
  backup.policy.set(policy);
  return kernelAt(mdp, backup, values, true);
}

/** A kernel chosen for one signal, paying another. What `signal` does not list pays its pair's lowest. */
export function withSignal(kernel: Mdp, signal: Mdp): Mdp {
  const reward = new Float64Array(kernel.transitionCount);
  for (let pair = 0; pair < kernel.pairCount; pair++) {
    const lowest = signal.reward
      .subarray(signal.rowStart[pair], signal.rowStart[pair + 1])
      .reduce((a, b) => Math.min(a, b));
    for (let t = kernel.rowStart[pair]; t < kernel.rowStart[pair + 1]; t++) {
      const listed = findTransition(signal, pair, kernel.successor[t]);
      reward[t] = listed < 0 ? lowest : signal.reward[listed];
    }
  }
  return paying(kernel, reward);
}
