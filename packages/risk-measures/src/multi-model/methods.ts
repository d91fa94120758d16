import type { Ensemble, EvaluatedPolicy } from "./ensemble.js";

/** An action replaces the incumbent only if it gains more than this share of their scores. */
const ROUNDING = 1e-12;

/** Weight-select-update (2.7): each step takes the best action for the models as they were first weighted. */
export function wsu(ensemble: Ensemble, pooled = false): EvaluatedPolicy {
  return ensemble.backward((_, byModel) => ensemble.greedy(ensemble.mean(byModel)), pooled);
}

/** Mean value problem: the optimal policy of the mean model. */
export function mvp(ensemble: Ensemble): EvaluatedPolicy {
  return ensemble.evaluate(wsu(ensemble, true).plan);
}

/**
 * One round of coordinate ascent (2.13). Each model counts by how likely it is to bring the agent
 * to the state under the old policy, so the return never falls.
 *
 * @returns Nothing if the policy stays the same.
 */
export function cadpRound(
  ensemble: Ensemble,
  { plan }: EvaluatedPolicy,
): EvaluatedPolicy | undefined {
  const { pairStart, stateCount } = ensemble.mdp;
  const occupancy = ensemble.occupancy(plan);
  const next = ensemble.backward((step, actionValues) => {
    const scores = ensemble.weighted(occupancy[step], actionValues);
    let prior: Float64Array | undefined;
    for (let state = 0; state < stateCount; state++) {
      const [first, end] = [pairStart[state], pairStart[state + 1]];
      // No model gets here, but the real world may, so the first weights decide.
      if (first < end && occupancy[step].every((own) => own[state] === 0)) {
        prior ??= ensemble.mean(actionValues);
        scores.set(prior.subarray(first, end), first);
      }
      for (let pair = first; pair < end; pair++) {
        if (plan[step][pair] === 1)
          scores[pair] += ensemble.sense * (ROUNDING * Math.abs(scores[pair]) + Number.MIN_VALUE);
      }
    }
    return ensemble.greedy(scores);
  });
  const same = next.plan.every((policy, step) => policy.every((p, pair) => p === plan[step][pair]));
  return same ? undefined : next;
}
