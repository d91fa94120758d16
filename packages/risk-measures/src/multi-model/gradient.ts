import { InputError, softmaxInPlace } from "@ballast-rl/core-mdp";
import { maxNorm } from "@ballast-rl/core-mdp/statistics";
import type { Ensemble, EvaluatedPolicy, StepPolicies } from "./ensemble.js";

/** Ascent ends when a round changes the return by no more than this share of it. */
const SETTLED = 1e-9;
const MAX_HALVINGS = 40;

/** One step's gradient, but for its discount (2.11). */
interface Slope {
  /** Σ over models of occupancy(s) · q(s, a), by pair. */
  readonly scores: Float64Array;
  /** The probability of each state. */
  readonly visits: Float64Array;
}

export function slopesOf(ensemble: Ensemble, plan: StepPolicies): Slope[] {
  const occupancy = ensemble.occupancy(plan);
  const slopes = new Array<Slope>(ensemble.horizon);
  ensemble.backward((step, actionValues) => {
    const visits = ensemble.initial.map((_, state) =>
      occupancy[step].reduce((total, own) => total + own[state], 0),
    );
    slopes[step] = { scores: ensemble.weighted(occupancy[step], actionValues), visits };
    return plan[step];
  });
  return slopes;
}

/** The thesis's "gradient" baseline: every step turns greedy at once, while that helps. */
export function greedyRound(
  ensemble: Ensemble,
  evaluated: EvaluatedPolicy,
): EvaluatedPolicy | undefined {
  const { pairStart } = ensemble.mdp;
  const plan = slopesOf(ensemble, evaluated.plan).map(({ scores, visits }, step) => {
    const policy = ensemble.greedy(scores);
    for (const [state, probability] of visits.entries()) {
      const kept = evaluated.plan[step].subarray(pairStart[state], pairStart[state + 1]);
      if (probability === 0) policy.set(kept, pairStart[state]);
    }
    return policy;
  });
  const next = ensemble.evaluate(plan);
  return gain(ensemble, evaluated, next) > SETTLED ? next : undefined;
}

/**
 * Rounds of mirror or projected ascent, which give nothing once the return has settled. As in the
 * thesis's experiments, each step's gradient is used without its discount.
 *
 * @param stepSize - Without it, the step doubles after a gain, and halves until there is one.
 */
export function ascent(
  method: "mirror" | "projected",
  stepSize?: (round: number) => number,
): (ensemble: Ensemble, evaluated: EvaluatedPolicy, round: number) => EvaluatedPolicy | undefined {
  const move = method === "mirror" ? mirrorStep : projectedStep;
  let searched: number | undefined;

  return (ensemble, evaluated, round) => {
    const { pairStart, stateCount } = ensemble.mdp;
    const slopes = slopesOf(ensemble, evaluated.plan);
    function tryStep(size: number): EvaluatedPolicy {
      const plan = slopes.map(({ scores }, step) => {
        const policy = evaluated.plan[step].slice();
        const push = scores.map((score) => ensemble.sense * size * score);
        for (let state = 0; state < stateCount; state++) {
          const [first, end] = [pairStart[state], pairStart[state + 1]];
          if (end - first > 1) move(policy.subarray(first, end), push.subarray(first, end));
        }
        return policy;
      });
      return ensemble.evaluate(plan);
    }

    if (stepSize) {
      const size = stepSize(round);
      if (!(size > 0 && size < Infinity))
        throw new InputError(`stepSize must give a positive number, not ${size}.`);
      const next = tryStep(size);
      return Math.abs(gain(ensemble, evaluated, next)) > SETTLED ? next : undefined;
    }
    searched ??= 1 / (slopes.reduce((most, { scores }) => Math.max(most, maxNorm(scores)), 0) || 1);
    for (let halvings = 0; halvings < MAX_HALVINGS; halvings++, searched /= 2) {
      const next = tryStep(searched);
      const gained = gain(ensemble, evaluated, next);
      if (gained < -SETTLED) continue;
      searched *= 2;
      return gained > SETTLED ? next : undefined;
    }
    return undefined;
  };
}

function gain({ sense }: Ensemble, before: EvaluatedPolicy, after: EvaluatedPolicy): number {
  const size = Math.max(Math.abs(before.return), Math.abs(after.return));
  return (sense * (after.return - before.return)) / size || 0;
}

/** π ← π·exp(push), rescaled. */
function mirrorStep(policy: Float64Array, push: Float64Array): void {
  policy.set(softmaxInPlace(policy.map((share, i) => Math.log(share) + push[i])));
}

/** The distribution nearest to π + push. */
function projectedStep(policy: Float64Array, push: Float64Array): void {
  const largest = Math.max(...push);
  const moved = policy.map((share, i) => share + (push[i] - largest));
  let total = -1;
  let cut = -Infinity;
  for (const [rank, entry] of moved.toSorted().reverse().entries()) {
    total += entry;
    cut = Math.max(cut, total / (rank + 1));
  }
  policy.set(moved.map((entry) => Math.max(0, entry - cut)));
}
