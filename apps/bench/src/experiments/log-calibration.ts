import type { Metrics } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import type { LearnOptions } from "@ballast-rl/rmdp-ambiguity/learn";
import type { Claim, Experiment } from "./shared/claims.js";
import { logTrial } from "./shared/log-trial.js";
import { TRUTHS } from "./shared/logged-truths.js";

const ARMS: Record<string, Partial<LearnOptions>> = {
  spibb: {},
  logged: { policy: "logged" },
  hoeffding: { method: "hoeffding" },
};
const TASKS = Object.fromEntries(
  Object.entries(TRUTHS).flatMap(([name, truth]) =>
    truth.sizes.map((size) => [
      `${name}, ${size} ${truth.format === "walk" ? "rows" : "episodes"}`,
      { truth, size },
    ]),
  ),
);
const armsOf = (task: string): string[] =>
  Object.keys(ARMS).filter((arm) => arm !== "hoeffding" || TASKS[task].truth.format === "walk");
const METRICS = {
  guaranteed: "Share of false guaranteed bounds",
  approximate: "Share of false approximate bounds",
  wrong: "Share of wrong verdicts of better",
  better: "Share of verdicts of better",
  refuted: "Share of logs that refute the Markov assumption",
};
const [SEEDS, LOGS] = [10, 20];
/** Two deviations of a rate of 5% over that many logs. */
const MARGIN = 2 * Math.sqrt((0.05 * 0.95) / (SEEDS * LOGS));

function rarely(metric: string, text: string, below: number): Claim {
  return {
    text,
    quantity: "the highest rate on any truth, at any size",
    of: (score) =>
      Math.max(
        ...Object.keys(TASKS).flatMap((task) =>
          armsOf(task).map((arm) => score(task, arm, metric)),
        ),
      ),
    below,
  };
}

export default {
  title: "Calibration of learning from a log",
  source: "Our own test of the bounds and the verdict of learn",
  tasks: Object.fromEntries(Object.keys(TASKS).map((task) => [task, armsOf(task)])),
  seeds: SEEDS,
  metrics: METRICS,
  rates: Object.keys(METRICS),
  trials: Object.fromEntries(Object.keys(METRICS).map((metric) => [metric, LOGS])),
  async run({ task, arm }, random) {
    const { truth, size } = TASKS[task];
    const trials: Metrics[] = [];
    for (let i = 0; i < LOGS; i++)
      trials.push(await logTrial(truth, size, ARMS[arm], random.split(i)));
    return Object.fromEntries(
      Object.keys(METRICS).map((metric) => [metric, meanOf(trials.map((trial) => trial[metric]))]),
    );
  },
  claims: [
    rarely(
      "guaranteed",
      "No guaranteed bound is false significantly more than 5% of the time",
      Number((0.05 + MARGIN).toFixed(4)),
    ),
    rarely("approximate", "No approximate bound is false more than 8% of the time", 0.08),
    rarely("wrong", "A verdict of better is wrong at most 5% of the time", 0.05),
    {
      text: "A real gain is found, so the verdict is not merely shy",
      quantity: "the share of verdicts of better on the largest ward",
      of: (score) => score("Ward, 3000 episodes", "spibb", "better"),
      above: 0.9,
    },
  ],
  deviations: [
    "Each seed is 20 logs, so each rate is over 200. Every truth is fixed, and every log follows trajectories.",
    "The approximate bound is that on the improvement for spibb, and that on the return for logged.",
  ],
} satisfies Experiment;
