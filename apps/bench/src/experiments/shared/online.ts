import type { Mdp, Metrics } from "@ballast-rl/core-mdp";
import { type AqOptions, aqBrmdp, continuingPsrl } from "@ballast-rl/rmdp-ambiguity/aq-brmdp";

export const ONLINE_METRICS = {
  regret: "True regret",
  totalReward: "Reward earned",
  posteriorQuantile: "Posterior 0.1-quantile of the last policy's return",
};

/** Runs the arm "PSRL" without the options that only quantiles have, and any other as AQ-BRMDP. */
export function playOnline(arm: string, mdp: Mdp, steps: number, options: AqOptions): Metrics {
  const { delta: _delta, level: _level, drawScale: _drawScale, ...shared } = options;
  const learner = arm === "PSRL" ? continuingPsrl(mdp, shared) : aqBrmdp(mdp, options);
  learner.advanceTo(steps);
  const { replans: _replans, recentReward: _recentReward, ...scores } = learner.metrics();
  return scores;
}
