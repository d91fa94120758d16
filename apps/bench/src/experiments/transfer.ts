import { meanModel, type Random, solveNominal } from "@ballast-rl/core-mdp";
import { cluster, recyclingRobot } from "@ballast-rl/core-mdp/domains";
import { evaluateRobust, l1Ball } from "@ballast-rl/rmdp-ambiguity";
import {
  planFromOneSource,
  TRANSFER_PLANNERS,
  type TransferProblem,
} from "@ballast-rl/rmdp-ambiguity/transfer";
import { beats, type Claim, type Experiment, onEach } from "./shared/claims.js";
import { TRANSFER_PAPER } from "./shared/papers.js";
import { type Arm, DISCOUNT, FEDERATED_ARMS, modelFree, PAPER_SETTING } from "./shared/transfer.js";

const SOURCES = 7;
/** A total variation of 0.8. */
const RADIUS = 1.6;
const TEST_RADII = [0.01, 0.03, 0.05, 0.07, 0.1];

/** Each domain, with the rows that the paper prints for it. */
const TASKS = {
  Robot: {
    domain: recyclingRobot,
    transfer: [134.45, 101.91, 82.05, 68.67, 55.17],
    baseline: [53.49, 52.06, 50.7, 49.41, 47.58],
    optimal: [148.3, 115.48, 95.35, 81.71, 67.84],
  },
  Cluster: {
    domain: cluster,
    transfer: [224.09, 169.85, 136.75, 114.45, 91.95],
    baseline: [92.87, 90.44, 88.12, 85.92, 82.8],
    optimal: [253.25, 198.42, 164.75, 141.89, 118.62],
  },
};
type Task = keyof typeof TASKS;

const OPTIMAL = "Target-optimal";
const PRINTED_ROWS: Record<string, "transfer" | "baseline" | "optimal"> = {
  "MDTL-Avg": "transfer",
  "MDTL-Max": "transfer",
  "Non-robust avg": "baseline",
  "Non-robust max": "baseline",
  [OPTIMAL]: "optimal",
};

function uniformly(arm: Arm): Arm {
  return (problem, random) => {
    const radius = new Float64Array(problem.mdp.pairCount).fill(RADIUS);
    const sources = problem.sources.map(({ model }) => ({ model, radius }));
    return arm({ ...problem, sources }, random);
  };
}

const ARMS: Record<string, Arm> = {
  ...FEDERATED_ARMS,
  "MDTL-Avg, uniform radius": uniformly(FEDERATED_ARMS["MDTL-Avg"]),
  "MDTL-Max, uniform radius": uniformly(FEDERATED_ARMS["MDTL-Max"]),
  "Model-free avg": modelFree("avg"),
  "Model-free max": modelFree("max"),
  "Robust mean model": TRANSFER_PLANNERS["Robust mean model"],
  "Robust, one source": (problem) => planFromOneSource(problem, 0),
  "Action-robust mean model": TRANSFER_PLANNERS["Action-robust mean model"],
};

function problemOf(task: Task, random: Random): TransferProblem {
  const stay = (): number => random.uniform(0.85, 0.9);
  const models = Array.from({ length: SOURCES }, () =>
    TASKS[task].domain.model({ stayInFirst: stay(), stayInSecond: stay() }),
  );
  const mdp = meanModel(models);
  const radius = Float64Array.from(mdp.pairAction, (action) =>
    mdp.actionIds[action] === "wait" ? 0 : RADIUS,
  );
  return { ...PAPER_SETTING, mdp, sources: models.map((model) => ({ model, radius })) };
}

function claimsAbout(task: string): Claim[] {
  return [
    ...Object.keys(PRINTED_ROWS).map(
      (arm): Claim => ({
        text: `${task}: ${arm} matches the printed row`,
        quantity: "the largest difference, over five test radii",
        of: (score) => score(task, arm, "mismatch"),
        below: 0.02,
      }),
    ),
    ...["Avg", "Max"].map((kind) =>
      beats(
        task,
        `MDTL-${kind}, uniform radius`,
        `Non-robust ${kind.toLowerCase()}`,
        "0.01",
        `${task}: MDTL-${kind} beats the baseline with one radius for all actions, as the text has it`,
      ),
    ),
  ];
}

export default {
  title: "Pessimistic transfer",
  source: `${TRANSFER_PAPER}, tables 1 and 2`,
  tasks: onEach(Object.keys(TASKS), [...Object.keys(ARMS), OPTIMAL]),
  seeds: 5,
  exact: [OPTIMAL],
  metrics: {
    mismatch: "Largest difference from the printed row",
    ...Object.fromEntries(
      [0, ...TEST_RADII].map((size) => [size, `Target value at a test radius of ${size}`]),
    ),
  },
  run({ task, arm }, random) {
    const paper = TASKS[task as Task];
    const target = paper.domain.model();
    const { policy } =
      arm === OPTIMAL
        ? solveNominal(target, { discount: DISCOUNT })
        : ARMS[arm](problemOf(task as Task, random), random);
    const valueAt = (size: number): number =>
      evaluateRobust(target, policy, {
        discount: DISCOUNT,
        ambiguity: l1Ball(2 * size, { support: "all" }),
      }).return;
    const values = Object.fromEntries([0, ...TEST_RADII].map((size) => [size, valueAt(size)]));
    if (!(arm in PRINTED_ROWS)) return values;
    const printed = paper[PRINTED_ROWS[arm]];
    const mismatch = Math.max(...TEST_RADII.map((size, i) => Math.abs(values[size] - printed[i])));
    return { ...values, mismatch };
  },
  claims: Object.keys(TASKS).flatMap(claimsAbout),
  deviations: [
    "The paper leaves the two domains partly unstated. Ours follow the code that appears to be the authors'.",
    "As in that code, the radius of 0.8 in total variation is on the working action only, and waiting has none. The paper does not say so. The uniform arms put it on both.",
    "A score is the mean over all three states of the policy's worst-case value, in a ball of total variation around the target.",
    "The model-free arms and the last three comparators are not in these tables. The comparators have the same radii as MDTL, or a takeover chance of 0.1, so they are not the rows of the paper's table 4.",
  ],
} satisfies Experiment;
