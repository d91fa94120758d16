import {
  evaluateNominal,
  type Mdp,
  type Metrics,
  type Random,
  type StationaryTable,
  solveNominal,
} from "@ballast-rl/core-mdp";
import { sum } from "@ballast-rl/core-mdp/statistics";
import { sampledQuantiles } from "../quantile/sampled.js";
import { solveQuantiles } from "../quantile/solve.js";
import type { OnlineSettings } from "./options.js";
import type { RowPosterior } from "./posterior.js";
import { drawsFor } from "./schedule.js";

const REPORTED_LEVEL = 0.1;
/** The paper's 147, for the reported quantile. Robust regret uses as many. */
const DRAWS = drawsFor(REPORTED_LEVEL, 50);
const RECENT_STEPS = 100;

interface RegretTracker {
  /** Called with each new policy, before it is played. */
  adopt(policy: StationaryTable): void;
  /** Called for the step numbered `step`, from 0. */
  record(step: number, state: number, reward: number): void;
  metrics(steps: number, policy: StationaryTable): Metrics;
  /** All that it changes, apart from its random stream. */
  readonly arrays: Readonly<Record<string, Float64Array>>;
}

/** Measures the regret of an online learner. It knows the true model, and tells the learner nothing. */
export function regretTracker(
  mdp: Mdp,
  posterior: RowPosterior,
  { discount, floor, robustRegret }: OnlineSettings,
  random: Random,
): RegretTracker {
  const optimal = solveNominal(mdp, { discount }).values;
  const byState = (): Float64Array => new Float64Array(mdp.stateCount);
  /** What a step from each state adds to the regrets, under the present policy. */
  const [gap, robustGap] = [byState(), byState()];
  /** The totals so far, by the state that each step was taken from. */
  const [regrets, robustRegrets, rewards] = [byState(), byState(), byState()];
  const recent = new Float64Array(RECENT_STEPS);

  /** The solvers' error could make a gap of 0 slightly negative. */
  function setGaps(into: Float64Array, best: Float64Array, own: Float64Array): void {
    into.set(best.map((value, state) => Math.max(0, value - own[state])));
  }

  /** Equation EC.24. Its draws depend on `steps` alone, so asking for it changes nothing. */
  function posteriorQuantile(steps: number, policy: StationaryTable): number {
    const stream = random.split(steps);
    const returns = Float64Array.from(
      { length: DRAWS },
      () => evaluateNominal(posterior.drawModel(stream), policy, { discount }).return,
    );
    return returns.sort()[Math.ceil(DRAWS * REPORTED_LEVEL) - 1];
  }

  return {
    adopt(policy) {
      setGaps(gap, optimal, evaluateNominal(mdp, policy, { discount }).values);
      if (!robustRegret) return;
      // Equation 18: both values are at the floor, and on the same draws.
      const { structure } = posterior;
      const draws = posterior.draw(() => DRAWS, random);
      const quantiles = sampledQuantiles(structure, discount, draws, () => floor);
      const own = solveQuantiles(structure, quantiles, { discount }, policy).values;
      const best = solveQuantiles(structure, quantiles, { discount, warmStart: own }).values;
      setGaps(robustGap, best, own);
    },
    record(step, state, reward) {
      regrets[state] += gap[state];
      robustRegrets[state] += robustGap[state];
      rewards[state] += reward;
      recent[step % RECENT_STEPS] = reward;
    },
    metrics: (steps, policy) => ({
      regret: sum(regrets),
      ...(robustRegret && { robustRegret: sum(robustRegrets) }),
      posteriorQuantile: posteriorQuantile(steps, policy),
      totalReward: sum(rewards),
      recentReward: sum(recent) / Math.max(1, Math.min(steps, RECENT_STEPS)),
    }),
    arrays: { gap, robustGap, regrets, robustRegrets, rewards, recent },
  };
}
