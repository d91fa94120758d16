import { onlineRiverSwim } from "@ballast-rl/core-mdp/domains";
import { beats, type Experiment } from "../bench/experiment.js";
import { ONLINE_METRICS, playOnline, SONG } from "./shared/online.js";

const TASK = "RiverSwim-6";
const LEVELS: Record<string, number> = { "Level 0.1": 0.1, "Level 0.3": 0.3, "Level 0.5": 0.5 };

export default {
  title: "AQ-BRMDP on RiverSwim",
  source: `${SONG}, figure 1`,
  tasks: { [TASK]: ["AQ-BRMDP", "PSRL", ...Object.keys(LEVELS)] },
  seeds: 40,
  metrics: ONLINE_METRICS,
  run: ({ arm }, random) =>
    playOnline(arm, onlineRiverSwim.model(), 2000, {
      random,
      discount: 0.9,
      delta: 5,
      drawScale: 150,
      level: LEVELS[arm],
      robustRegret: false,
    }),
  claims: [
    beats(TASK, "PSRL", "AQ-BRMDP", "regret", "AQ-BRMDP has less regret than PSRL"),
    ...Object.keys(LEVELS).map((arm) =>
      beats(
        TASK,
        arm,
        "PSRL",
        "regret",
        `PSRL has less regret than the fixed ${arm.toLowerCase()}`,
      ),
    ),
  ],
  deviations: [
    "There are 40 runs in place of 100, of the 2,000 steps that the paper plots. RiverSwim-10 is left out.",
    "Each plan is solved to a proved 1e-6 by policy iteration, in place of value iteration to 1e-8.",
    "Scores are interquartile means, where the paper has means. They discount the runs that never cross the river.",
  ],
} satisfies Experiment;
