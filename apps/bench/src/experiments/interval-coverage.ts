import type { Claim, Experiment } from "./shared/claims.js";
import { onEach } from "./shared/claims.js";
import { coverageOf, KINDS, percentileBootstrap, SHAPES } from "./shared/coverage.js";

const SIZES = [5, 10, 30];
const TRIALS = 2000;
const BOOTSTRAP = "Mean, by the percentile bootstrap";
const ARMS: typeof KINDS = { ...KINDS, [BOOTSTRAP]: percentileBootstrap };

const taskOf = (shape: string, size: number): string => `${shape}, ${size} runs`;
const TASKS = Object.fromEntries(
  Object.entries(SHAPES).flatMap(([name, shape]) =>
    SIZES.map((size) => [taskOf(name, size), { shape, size }]),
  ),
);

export default {
  title: "Coverage of the intervals",
  source: "Our own test of the 95% intervals of evaluate, audit, sweeps and experiments",
  tasks: onEach(Object.keys(TASKS), Object.keys(ARMS)),
  seeds: 5,
  metrics: { covered: "Share of intervals that hold the truth", width: "Median width" },
  rates: ["covered"],
  trials: { covered: TRIALS },
  run({ task, arm }, random) {
    const { shape, size } = TASKS[task];
    return coverageOf(ARMS[arm], shape, { size, trials: TRIALS }, random.split(arm));
  },
  claims: [
    ...SIZES.map(
      (size): Claim => ({
        text: `With ${size} Gaussian runs, every kind of interval covers at least 93% of the time`,
        quantity: "the lowest coverage",
        of: (score) =>
          Math.min(
            ...Object.keys(KINDS).map((arm) => score(taskOf("Gaussian", size), arm, "covered")),
          ),
        above: 0.93,
      }),
    ),
    {
      text: "With 5 Gaussian runs the percentile bootstrap does not, so a fault would show",
      quantity: "its coverage",
      of: (score) => score(taskOf("Gaussian", 5), BOOTSTRAP, "covered"),
      below: 0.93,
    },
  ],
  deviations: [],
} satisfies Experiment;
