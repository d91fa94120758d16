import type { Mdp } from "@ballast-rl/core-mdp";
import { type BellmanSolution, findTransition, hasActions } from "@ballast-rl/core-mdp/bellman";
import { kernelOf } from "../solve/kernel.js";
import { backupAgainst } from "../solve/robust.js";
import type { RobustBackup } from "../solve/robust-backup.js";
import { paying, type Signals } from "./problem.js";

/** The model whose rows minimise p·(r + γv) for the given values, which need not be the policy's. */
export function worstKernelAt(
  mdp: Mdp,
  policy: Float64Array,
  values: Float64Array,
  { discount, ambiguity }: Signals["robust"],
): Mdp {
  const setting = { discount, rewarded: true, agent: 1 } as const;
  const backup = backupAgainst(mdp, setting, ambiguity.prepare(mdp), -1);
  backup.policy.set(policy);
  backup.read(values);
  const replay: BellmanSolution<RobustBackup>["replay"] = (_sense, _step, visit) => {
    for (let state = 0; state < mdp.stateCount; state++) {
      if (!hasActions(mdp, state)) continue;
      backup.evaluate(state);
      visit(backup, state);
    }
  };
  return kernelOf(mdp, { replay }, -1, 0);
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
