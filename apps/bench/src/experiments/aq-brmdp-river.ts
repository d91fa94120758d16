import { onlineRiverSwim } from "@ballast-rl/core-mdp/domains";
import { beats, type Experiment } from "./shared/claims.js";
import { ONLINE_METRICS, playOnline } from "./shared/online.js";
import { SONG } from "./shared/papers.js";

const [SHORT, LONG] = ["RiverSwim-6", "RiverSwim-10"];
const RIVERS: Record<string, Record<"states" | "steps" | "delta" | "drawScale", number>> = {
  [SHORT]: { states: 6, steps: 2000, delta: 5, drawScale: 150 },
  [LONG]: { states: 10, steps: 4000, delta: 10, drawScale: 200 },
};
const LEVELS: Record<string, number> = { "Level 0.1": 0.1, "Level 0.3": 0.3, "Level 0.5": 0.5 };

export default {
  title: "AQ-BRMDP on RiverSwim",
  source: `${SONG}, figure 1`,
  tasks: {
    [SHORT]: ["AQ-BRMDP", "PSRL", ...Object.keys(LEVELS)],
    [LONG]: ["AQ-BRMDP", "PSRL", "Level 0.5"],
  },
  seeds: 40,
  metrics: ONLINE_METRICS,
  run({ task, arm }, random) {
    const { states, steps, ...schedule } = RIVERS[task];
    return playOnline(arm, onlineRiverSwim.model({ states }), steps, {
      random,
      discount: 0.9,
      ...schedule,
      level: LEVELS[arm],
      robustRegret: false,
    });
  },
  claims: [
    ...[SHORT, LONG].map((task) =>
      beats(task, "PSRL", "AQ-BRMDP", "regret", `${task}: AQ-BRMDP has less regret than PSRL`),
    ),
    ...Object.keys(LEVELS).map((arm) =>
      beats(
        SHORT,
        arm,
        "PSRL",
        "regret",
        `${SHORT}: PSRL has less regret than the fixed ${arm.toLowerCase()}`,
      ),
    ),
    beats(
      LONG,
      "AQ-BRMDP",
      "Level 0.5",
      "totalReward",
      `${LONG}: AQ-BRMDP earns more than the fixed level 0.5`,
    ),
  ],
  deviations: [
    "There are 40 runs in place of 100, of the 2,000 and 4,000 steps that the paper plots. RiverSwim-10 has only the highest of the fixed levels, since the paper finds all three alike there.",
    "Each plan is solved to a proved 1e-6 by policy iteration, in place of value iteration to 1e-8.",
    "Scores are interquartile means, where the paper has means. They discount the runs that never cross the river.",
  ],
} satisfies Experiment;
