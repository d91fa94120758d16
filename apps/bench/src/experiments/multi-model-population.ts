import type { Mdp } from "@ballast-rl/core-mdp";
import { population } from "@ballast-rl/core-mdp/domains";
import {
  evaluateMultiModel,
  oracleReturn,
  solveMultiModel,
} from "@ballast-rl/risk-measures/multi-model";
import { beats, type Experiment } from "./shared/claims.js";
import { SU } from "./shared/papers.js";

const METHODS: Record<string, "cadp" | "wsu" | "mvp"> = { CADP: "cadp", WSU: "wsu", MVP: "mvp" };

export default {
  title: "A thousand models of a pest population",
  source: `${SU}, tables 2.1 and 2.5`,
  tasks: { Population: [...Object.keys(METHODS), "Oracle"] },
  seeds: 5,
  metrics: { test: "Test return", seconds: "Seconds to solve" },
  run({ arm }, random): Record<string, number> {
    const draw = (name: string): Mdp[] => {
      const own = random.split(name);
      return Array.from({ length: 1000 }, () =>
        population.model({
          crowding: 0,
          growth: own.normal(1.8, 0.2),
          treatedGrowth: own.normal(1.2, 0.1),
          treatedSlope: own.normal(-0.08, 0.01),
          treatedCurvature: own.normal(0.0016, 0.0004),
        }),
      );
    };
    const mdp = population.model();
    const task = { horizon: 50, discount: population.discount };
    if (arm === "Oracle") return { test: oracleReturn(mdp, { ...task, models: draw("test") }) };

    const models = draw("training");
    const started = performance.now();
    const { policy } = solveMultiModel(mdp, { ...task, models, method: METHODS[arm] });
    const seconds = (performance.now() - started) / 1000;
    return {
      seconds,
      test: evaluateMultiModel(mdp, policy, { ...task, models: draw("test") }).return,
    };
  },
  claims: [
    beats("Population", "CADP", "WSU", "test", "CADP beats WSU"),
    beats("Population", "WSU", "MVP", "test", "WSU beats MVP"),
  ],
  deviations: [
    "These models are a stand-in of the same size: 51 states, 5 actions, and 1000 each to plan and test on. Their four growth coefficients are independent Gaussians, where the thesis has a fitted posterior, so its returns are not expected.",
    "Times are on one core of a shared two-core machine. The thesis reports 70 minutes for CADP on its own models and machine.",
  ],
} satisfies Experiment;
