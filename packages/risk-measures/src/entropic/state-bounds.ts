import type { PolicyTable } from "@ballast-rl/core-mdp";
import { pairProbabilities } from "@ballast-rl/core-mdp/bellman";
import type { ErmAnswer, ErmSolver } from "./problem.js";
import type { EntropicTask } from "./task.js";

/** The error allowed to each ERM, as a share of radius/β. Doubling β can miss a peak by an eighth of that. */
const ROUGHNESS = 1 / 32;
/** Multiples of the β that was found. A state whose return is certain rises for ever. */
const LADDERS = [
  [2, 4, 16, 64, Infinity],
  [1 / 2, 1 / 4, 1 / 8],
];

/**
 * For each state, the best of ERM + ln(level)/β over values of β around the one that was found.
 * The start keeps its own, to which the error bound applies.
 *
 * @param fixed - Solves for the policy that was found, which is `task`'s.
 */
export function stateLowerBounds(
  fixed: ErmSolver,
  best: ErmAnswer,
  level: number,
  tolerance: number,
  task: EntropicTask & { readonly policy: PolicyTable },
): Float64Array {
  if (level === 1) return best.values;
  const { ends, budget } = task;
  const radius = -Math.log(level);
  const bounds = best.values.map((risk, state) =>
    ends[state] ? 0 : risk - radius / best.beta - (state < ends.length ? best.below : 0),
  );
  const largest = Math.max(best.beta, (1000 * radius) / tolerance);
  const reachableFrom = reachabilityOf(task);

  // A state's objective is concave in 1/β, so once it stops rising in one direction it never starts again.
  for (const ladder of LADDERS) {
    let last = best;
    let rising = [...ends.keys()].filter((state) => !ends[state]);
    for (const multiple of ladder) {
      const beta = Math.min(largest, multiple * best.beta);
      if (rising.length === 0 || !(beta > 0) || beta === last.beta || budget.exhausted) break;
      const accuracy = Math.max(tolerance / 8, (ROUGHNESS * radius) / beta);
      const within = reachableFrom(rising);
      const milder = beta > last.beta ? last : undefined;
      const answer = fixed.solve(beta, accuracy, { milder, within });
      const { values, below } = answer;
      for (const state of within)
        bounds[state] = Math.max(bounds[state], values[state] - below - radius / beta);
      // Under this slope, a higher β could add no more than doubling can miss. A certain return's is 1.
      const slope = Math.min(7, Math.max(2, multiple)) / 8;
      const least = slope * radius * Math.abs(1 / beta - 1 / last.beta);
      rising = rising.filter(
        (state) => values[state] - radius / beta >= last.values[state] - radius / last.beta + least,
      );
      last = answer;
    }
  }
  return bounds;
}

/** The states to which a policy can lead from some, those included, if it may take any step's action at any time. */
function reachabilityOf({
  mdp,
  ends,
  policy,
}: EntropicTask & { readonly policy: PolicyTable }): (from: number[]) => Set<number> {
  const { pairStart, rowStart, successor } = mdp;
  const taken = new Uint8Array(mdp.pairCount);
  const tables = policy.kind === "by-step" ? [...policy.steps, policy.thereafter] : [policy];
  for (const table of new Set(tables)) {
    const shares = table ? pairProbabilities(mdp, table) : [];
    for (let pair = 0; pair < shares.length; pair++) if (shares[pair] > 0) taken[pair] = 1;
  }
  return (from) => {
    const reached = new Set(from);
    for (const state of reached) {
      for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++)
        for (let t = rowStart[pair]; taken[pair] && t < rowStart[pair + 1]; t++)
          if (!ends[successor[t]]) reached.add(successor[t]);
    }
    return reached;
  };
}
