import { expectation } from "@ballast-rl/risk-measures";
import {
  evaluateMultiModel,
  type MultiModelOptions,
  mixTs,
  oracleReturn,
  solveMultiModel,
} from "@ballast-rl/risk-measures/multi-model";
import { beats, type Claim, type Experiment } from "./shared/claims.js";
import { thesisModels } from "./shared/model-sets.js";
import { SU } from "./shared/papers.js";

const HORIZONS: Record<string, number> = { RiverSwim: 50, HIV: 15 };
const PLANNERS: Record<string, Partial<MultiModelOptions>> = {
  CADP: {},
  "CADP from MVP": {},
  "CADP from random": {},
  WSU: { method: "wsu" },
  MVP: { method: "mvp" },
  Greedy: { method: "greedy" },
  "Mirror, step 1/round": { method: "mirror", stepSize: (round) => 1 / round, maxRounds: 100 },
  Mirror: { method: "mirror" },
  Projected: { method: "projected" },
};
const ARMS = [...Object.keys(PLANNERS), "MixTS", "MixTS, told transitions", "Oracle"];
/** Table 2.1, which truncates to this unit. */
const TABLE = {
  RiverSwim: [1, { CADP: 204, WSU: 203, MVP: 201, Oracle: 210 }],
  HIV: [1000, { CADP: 42, WSU: 42, MVP: 42, Oracle: 53 }],
} as const;

export default {
  title: "One policy for many models",
  source: `${SU}, table 2.1`,
  tasks: { RiverSwim: ARMS, HIV: ARMS },
  seeds: 5,
  exact: ARMS.filter((arm) => !/random|MixTS/.test(arm)),
  metrics: { test: "Test return", fall: "Largest fall in a round" },
  async run({ task, arm }, random): Promise<Record<string, number>> {
    const { mdp, models = [], initial } = await thesisModels(task.toLowerCase(), "training");
    const { models: truths = [] } = await thesisModels(task.toLowerCase(), "test");
    const training = { models, initial, horizon: HORIZONS[task], discount: 0.9 };
    const test = { ...training, models: truths };
    if (arm === "Oracle") return { test: oracleReturn(mdp, test) };
    if (arm.startsWith("MixTS")) {
      const evidence = arm === "MixTS" ? "rewards" : "transitions";
      const { returns } = mixTs(mdp, { ...training, truths, evidence, episodes: 1000, random });
      return { test: expectation().of(returns) };
    }
    const steps = Array.from({ length: training.horizon }, () => ({
      kind: "deterministic" as const,
      actions: mdp.stateIds.map(() => random.integer(mdp.actionIds.length)),
    }));
    const start = arm.endsWith("random")
      ? ({ kind: "by-step", steps } as const)
      : arm.endsWith("from MVP")
        ? solveMultiModel(mdp, { ...training, method: "mvp" }).policy
        : undefined;
    const { policy, history } = solveMultiModel(mdp, { ...training, ...PLANNERS[arm], start });
    const fall = Math.max(0, ...history.slice(1).map((after, round) => history[round] - after));
    return {
      test: evaluateMultiModel(mdp, policy, test).return,
      ...(arm.startsWith("CADP") && { fall }),
    };
  },
  claims: [
    ...Object.entries(TABLE).flatMap(([task, [unit, row]]) =>
      Object.entries(row).map(
        ([arm, printed]): Claim => ({
          text: `${task}: ${arm} earns what the table says`,
          quantity: "test return",
          of: (score) => score(task, arm, "test"),
          above: unit * printed,
          below: unit * (printed + 1),
        }),
      ),
    ),
    beats("RiverSwim", "CADP", "WSU", "test", "RiverSwim: CADP beats WSU"),
    beats("RiverSwim", "WSU", "MVP", "test", "RiverSwim: WSU beats MVP"),
    beats("RiverSwim", "CADP", "MixTS", "test", "RiverSwim: CADP beats MixTS"),
    beats(
      "RiverSwim",
      "CADP",
      "Mirror, step 1/round",
      "test",
      "RiverSwim: CADP beats mirror ascent with the thesis's steps",
    ),
    beats(
      "RiverSwim",
      "CADP",
      "Mirror",
      "test",
      "RiverSwim: CADP beats mirror ascent with searched steps",
    ),
    {
      text: "No round of CADP lowers the training return, from any start",
      quantity: "the largest fall",
      of: (score) =>
        Math.max(
          ...Object.keys(TABLE).flatMap((task) =>
            ARMS.slice(0, 3).map((arm) => score(task, arm, "fall")),
          ),
        ),
      below: 1e-9,
    },
  ],
  deviations: [
    "The thesis's gradient baseline is a greedy step that stops on the test return. Ours stops on the training return, and a true projected gradient is added.",
    "Mirror ascent with the thesis's steps stops after 100 rounds, not on a divergence between rounds.",
    "MixTS draws a test model for each of 1000 episodes and keeps its posterior, as the author's code does. The likelihood of a reward is Gaussian, with a tenth of the largest as its deviation. The arm that is told transitions is ours.",
    "QMDP and POMCP are left out.",
  ],
} satisfies Experiment;
