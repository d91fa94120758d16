import { learnedTable, type Mdp, type Random } from "@ballast-rl/core-mdp";
import { smallInventory } from "@ballast-rl/core-mdp/domains";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { l1Ball, solveRobust } from "@ballast-rl/rmdp-ambiguity";
import {
  evaluateConstrained,
  rcActorCritic,
  rcPolicyGradient,
  solveSafest,
} from "@ballast-rl/rmdp-ambiguity/constrained";
import { beats, type Claim, type Experiment } from "./shared/claims.js";
import { RUSSEL } from "./shared/papers.js";

const TASK = "Inventory";
const ARMS = {
  PG: { create: rcPolicyGradient, robust: false, limited: false },
  "Robust PG": { create: rcPolicyGradient, robust: true, limited: false },
  "RC-PG": { create: rcPolicyGradient, robust: true, limited: true },
  AC: { create: rcActorCritic, robust: false, limited: false },
  "C-AC": { create: rcActorCritic, robust: false, limited: true },
  "R-AC": { create: rcActorCritic, robust: true, limited: false },
  "RC-AC": { create: rcActorCritic, robust: true, limited: true },
};
const SAMPLES = 100;
const FAILURE = 0.1;
const STEPS_PER_SIGNAL = 50_000 * 60;
const TEST_DEVIATIONS = [1 / 12, 1 / 6, 1 / 3];
const stockOuts = {
  costs: (_state: string, _action: string, next: string) => Number(next === "0"),
  discount: 0.9,
};

/** The model as estimated from a few samples of each pair. */
function estimated(mdp: Mdp, random: Random): Mdp {
  const probability = new Float64Array(mdp.transitionCount);
  for (let pair = 0; pair < mdp.pairCount; pair++) {
    const [first, end] = [mdp.rowStart[pair], mdp.rowStart[pair + 1]];
    for (let i = 0; i < SAMPLES; i++)
      probability[random.categorical(mdp.probability, first, end)]++;
  }
  return { ...mdp, probability: probability.map((count) => count / SAMPLES) };
}

function hoeffdingRadius({ stateCount, pairCount }: Mdp): number {
  return Math.sqrt((2 / SAMPLES) * Math.log((pairCount * 2 ** stateCount) / FAILURE));
}

const meetsBudget = (arm: string): Claim => ({
  text: `${arm} meets the budget in the worst case`,
  quantity: "Worst-case cost less the budget",
  of: (score) => score(TASK, arm, "overBudget"),
  below: 0,
});

export default {
  title: "Robust constrained policy gradient and actor-critic",
  source: `${RUSSEL}, figures 5.1 and 5.2`,
  tasks: { [TASK]: Object.keys(ARMS) },
  seeds: 10,
  metrics: {
    testReturn: "Return under the test demands",
    testCost: "Discounted stock-outs under the test demands",
    robustReturn: "Worst-case return",
    overBudget: "Worst-case cost less the budget",
  },
  run({ arm }, random) {
    const mdp = estimated(smallInventory.model(), random.split("data"));
    const ambiguity = l1Ball(hoeffdingRadius(mdp), { support: "listed" });
    const problem = { ...stockOuts, ambiguity };
    const unlimited = solveRobust(mdp, { discount: stockOuts.discount, ambiguity }).policy;
    const budget =
      (evaluateConstrained(mdp, unlimited, problem).cost + solveSafest(mdp, problem).cost) / 2;

    const { create, robust, limited } = ARMS[arm as keyof typeof ARMS];
    const learner = create(mdp, {
      ...stockOuts,
      ...(robust && { ambiguity }),
      ...(limited && { budget }),
      random,
    });
    learner.advanceTo((limited ? 2 : 1) * STEPS_PER_SIGNAL);
    const policy = learnedTable(mdp, learner);
    const worst = evaluateConstrained(mdp, policy, problem);
    const tests = TEST_DEVIATIONS.map((deviation) =>
      evaluateConstrained(smallInventory.model({ deviation }), policy, stockOuts),
    );
    return {
      testReturn: meanOf(tests.map((score) => score.return)),
      testCost: meanOf(tests.map((score) => score.cost)),
      robustReturn: worst.return,
      overBudget: worst.cost - budget,
    };
  },
  claims: [
    beats(TASK, "PG", "Robust PG", "testReturn", "PG earns more than robust PG"),
    beats(TASK, "Robust PG", "RC-PG", "testReturn", "Robust PG earns more than RC-PG"),
    beats(TASK, "PG", "RC-PG", "testCost", "RC-PG has fewer stock-outs than PG"),
    beats(TASK, "Robust PG", "RC-PG", "testCost", "RC-PG has fewer stock-outs than robust PG"),
    meetsBudget("RC-PG"),
    meetsBudget("RC-AC"),
  ],
  deviations: [
    "The thesis states no size, budget, stock-out cost or step sizes. There are 10 states, and ending a day with no stock costs 1. The budget is midway between the worst-case cost of the robust optimum and the least possible.",
    "Each run estimates the model from 100 samples of each pair, with a Hoeffding L1 radius at 90% confidence over the true support.",
    "Policies are tested exactly, in the true model with a half, once and twice the demand's deviation, and the three scores are averaged.",
    "Each signal is played for 50,000 episodes of 60 steps under its own worst case, where the thesis has one adversary. Gradients are batched, have a baseline and are normalised. The actor answers the present excess of cost as well as λ.",
    "Each arm returns its best iterate by exact evaluation, among those within its budget. So an arm misses its own budget only if no iterate met it.",
    "The actor-critics are tabular and on this task. The thesis runs them on a cart-pole.",
  ],
} satisfies Experiment;
