import type { Mdp, PolicyTable, Random } from "@ballast-rl/core-mdp";
import { type AmbiguitySet, solveRobust } from "@ballast-rl/rmdp-ambiguity";
import {
  solveByReduction,
  solveFromSamples,
  vanishingDiscountIteration,
} from "@ballast-rl/rmdp-ambiguity/average-reward";
import {
  BALLS,
  ballOf,
  drawGarnet,
  GAP,
  GARNET_DEVIATION,
  gapOf,
} from "./shared/average-garnets.js";
import { beats, type Claim, type Experiment, onEach } from "./shared/claims.js";
import { ROCH } from "./shared/papers.js";

type Planner = (mdp: Mdp, ambiguity: AmbiguitySet, random: Random) => { policy: PolicyTable };

const EPSILON = 0.01;
const sweeps = 3;
const [EARLY_DISCOUNTED, EARLY_BASELINE] = ["γ = 0.99, 3 sweeps", "RVI and RRVI, 3 sweeps"];
const ARMS: Record<string, Planner> = Object.fromEntries([
  ...[0, 0.5, 0.9, 0.99].map((discount): [string, Planner] => [
    `γ = ${discount}`,
    (mdp, ambiguity) => solveRobust(mdp, { ambiguity, discount }),
  ]),
  ["γ = 1 − ε/H", (mdp, ambiguity) => solveByReduction(mdp, { ambiguity, epsilon: EPSILON })],
  ...[10, 100, 1000].map((perPair): [string, Planner] => [
    `N = ${perPair}`,
    (mdp, ambiguity, random) =>
      solveFromSamples(mdp, { ambiguity, epsilon: EPSILON, perPair, random }),
  ]),
  [
    EARLY_DISCOUNTED,
    (mdp, ambiguity) =>
      solveRobust(mdp, { ambiguity, discount: 0.99, method: "value-iteration", maxSweeps: sweeps }),
  ],
  [EARLY_BASELINE, (mdp, ambiguity) => vanishingDiscountIteration(mdp, { ambiguity, sweeps })],
] satisfies [string, Planner][]);

const SUCCESSORS: Record<string, number> = { Dense: 20, Sparse: 3 };
const TASKS = Object.keys(SUCCESSORS).flatMap((rows) =>
  Object.keys(BALLS).map((ball) => `${rows} ${ball}`),
);

function withinEpsilon(task: string, arm: string): Claim {
  return {
    text: `${task}: with ${arm}, the policy is within ε = ${EPSILON} of the best`,
    quantity: GAP,
    of: (score) => score(task, arm, "gap"),
    below: EPSILON,
  };
}

export default {
  title: "Average reward by reduction to discounting",
  source: `${ROCH}, figures 1, 2 and 7 to 9`,
  tasks: onEach(TASKS, Object.keys(ARMS)),
  seeds: 10,
  metrics: { gap: GAP },
  run({ task, arm }, random) {
    const [rows, ball] = task.split(" ");
    const [mdp, ambiguity] = [drawGarnet(SUCCESSORS[rows], random), ballOf(BALLS[ball])];
    return { gap: gapOf(mdp, BALLS[ball], ARMS[arm](mdp, ambiguity, random).policy) };
  },
  claims: [
    ...TASKS.flatMap((task) => [
      beats(task, "γ = 0", "γ = 0.99", "gap", `${task}: the gap falls as the discount grows`),
      withinEpsilon(task, "γ = 1 − ε/H"),
      beats(task, "N = 10", "N = 1000", "gap", `${task}: the gap falls as the samples grow`),
      withinEpsilon(task, "N = 1000"),
    ]),
    {
      text: "After equally many sweeps, γ = 0.99 is ahead of RVI and RRVI",
      quantity: "their gap less its gap, on the sparse models",
      of(score) {
        const sparse = TASKS.filter((task) => task.startsWith("Sparse"));
        return score(sparse, EARLY_BASELINE, "gap") - score(sparse, EARLY_DISCOUNTED, "gap");
      },
      above: 0,
    },
  ],
  deviations: [
    GARNET_DEVIATION,
    "Dense models are so easy that γ = 0 is nearly best, so we add sparse ones, with three successors for each pair.",
    "H is the span of the robust bias, of the empirical model where there are samples. Each discounted problem is solved closely, not only to within H.",
    "RVI and undamped RRVI choose the same policies at every sweep, so they are one arm. We compare after three sweeps, before the policies have settled.",
  ],
} satisfies Experiment;
