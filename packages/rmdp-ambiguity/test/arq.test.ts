import {
  evaluateNominal,
  learnedTable,
  mdpEnv,
  mdpFromRows,
  Random,
  solveNominal,
} from "@ballast-rl/core-mdp";
import { cliffWalking, frozenLake, garnet } from "@ballast-rl/core-mdp/domains";
import { expect, test } from "vitest";
import { largestError } from "../../../tooling/testing/enumeration.js";
import { expectExactResume } from "../../../tooling/testing/learners.js";
import { randomRows, randomShape } from "../../../tooling/testing/random-models.js";
import {
  adjacentSet,
  arqLearning,
  globalSet,
  prqLearning,
  qLearning,
  robustQLearning,
  withRandomActions,
} from "../src/arq/index.js";
import { contaminatedTarget } from "../src/arq/learner.js";
import { evaluateRobust, solveRobust } from "../src/index.js";

const cliff = cliffWalking.model();
const ROBUST = { arqLearning, prqLearning, robustQLearning };
const range = (first, end) => Array.from({ length: end - first }, (_, i) => first + i);
const pathLength = (policy) => -evaluateNominal(cliff, policy, { horizon: 100 }).return;
const transitionsOf = (mdp, pair) => range(mdp.rowStart[pair], mdp.rowStart[pair + 1]);
const pairsOf = (mdp, state) => range(mdp.pairStart[state], mdp.pairStart[state + 1]);
const neighboursOf = (mdp, state) =>
  pairsOf(mdp, state)
    .flatMap((pair) => transitionsOf(mdp, pair))
    .filter((t) => mdp.probability[t] > 0)
    .map((t) => mdp.successor[t]);

/** Equation 14, iterated as printed. */
function iterated(mdp, discount, radius, reachOf) {
  let values = mdp.stateIds.map(() => 0);
  for (let sweep = 0; sweep < 110; sweep++) {
    values = values.map((_, state) => {
      const worst = Math.min(...reachOf(state).map((next) => values[next]));
      const worths = pairsOf(mdp, state).map((pair) =>
        transitionsOf(mdp, pair).reduce((total, t) => {
          const ahead = (1 - radius) * values[mdp.successor[t]] + radius * worst;
          return total + mdp.probability[t] * (mdp.reward[t] + discount * ahead);
        }, 0),
      );
      return worths.length > 0 ? Math.max(...worths) : 0;
    });
  }
  return values;
}

test.each([
  [adjacentSet, 0, 12.2479, 13],
  [adjacentSet, 0.1, 17.5157, 15],
  [adjacentSet, 0.2, 24.9834, 17],
  [globalSet, 0.1, 26.1815, 13],
  [globalSet, 0.2, 54.1844, 13],
])("CliffWalking, set %#: radius and cost", (set, radius, cost, length) => {
  const solution = solveRobust(cliff, { discount: 0.99, ambiguity: set(radius) });
  expect(-solution.return).toBeCloseTo(cost, 4);
  expect(pathLength(solution.policy)).toBe(length);
});

test("both sets give the printed operator's fixed point, and their kernels attain it", () => {
  const random = new Random(1);
  for (let trial = 0; trial < 16; trial++) {
    const size = trial % 4 === 0 ? 24 : 5;
    const rows = randomRows(random, randomShape(random, size, 3), size, () => random.normal(), 0.2);
    const mdp = mdpFromRows(rows);
    const radius = random.uniform();
    const reaches = [
      [adjacentSet, (state) => neighboursOf(mdp, state)],
      [globalSet, () => range(0, mdp.stateCount)],
    ];
    for (const [set, reachOf] of reaches) {
      const solution = solveRobust(mdp, { discount: 0.8, ambiguity: set(radius) });
      const exact = iterated(mdp, 0.8, radius, reachOf);
      expect(largestError(solution.values, exact)).toBeLessThan(solution.errorBound + 1e-8);
      const attained = evaluateNominal(solution.worstKernel(), solution.policy, { discount: 0.8 });
      expect(largestError(attained.values, exact)).toBeLessThan(1e-4);
    }
  }
});

test("without terminal states, the global set only shortens the discount", () => {
  const mdp = garnet.model();
  expect(solveRobust(mdp, { discount: 0.9, ambiguity: globalSet(0.3) }).policy).toEqual(
    solveNominal(mdp, { discount: 0.9 * 0.7 }).policy,
  );
});

test("nature cannot take the agent out of a loop that marks the end", () => {
  const mdp = mdpFromRows([
    { state: "a", action: "go", nextState: "end", probability: 1, reward: -1 },
    { state: "end", action: "go", nextState: "end", probability: 1, reward: 0 },
  ]);
  const { values } = solveRobust(mdp, { discount: 0.5, ambiguity: globalSet(0.5) });
  expect(largestError(values, [-1 / 0.75, 0])).toBeLessThan(1e-6);
});

test("the target mixes the next and the feared value", () => {
  const settings = { discount: 0.9, radius: 0.2 };
  expect(contaminatedTarget(-1, -2, -5, settings)).toBeCloseTo(-3.34, 12);
  expect(contaminatedTarget(-1, 0, -5, settings)).toBeCloseTo(-1.9, 12);
});

test.each(Object.keys(ROBUST))("%s at radius 0 is Q-learning, bit for bit", (name) => {
  const plain = qLearning(cliffWalking.env(new Random(1)), { batchSize: 4 });
  const robust = ROBUST[name](cliffWalking.env(new Random(1)), { batchSize: 4, radius: 0 });
  const slippery = [qLearning, (env) => ROBUST[name](env, { radius: 0 })].map((create) =>
    create(frozenLake.env(new Random(2))),
  );
  for (const [base, other] of [[plain, robust], slippery]) {
    base.advanceTo(3000);
    other.advanceTo(3000);
    expect(base.state.get().q.some(Boolean)).toBe(true);
    expect(other.state.get().q).toEqual(base.state.get().q);
  }
});

test.each(Object.entries({ ...ROBUST, qLearning }))("%s resumes exactly", (_, create) => {
  const options = { bufferSize: 300, batchSize: 4 };
  expectExactResume((seed) => create(frozenLake.env(new Random(seed)), options));
});

const QUICK = { stepSize: 0.5, batchSize: 8, finalExploration: 1 };

test.each([
  [arqLearning, adjacentSet],
  [robustQLearning, globalSet],
])("learner %# reaches its set's exact optimum", (create, set) => {
  const learner = create(cliffWalking.env(new Random(1)), { ...QUICK, bufferSize: 100_000 });
  learner.advanceTo(100_000);
  const options = { discount: 0.99, ambiguity: set(0.2) };
  const optimum = solveRobust(cliff, options).return;
  expect(learner.metrics().estimate).toBeCloseTo(optimum, 2);
  expect(evaluateRobust(cliff, learnedTable(cliff, learner), options).return).toBeCloseTo(optimum);
});

test.each([arqLearning, prqLearning])("learner %# fears only true neighbours", (create) => {
  const lake = frozenLake.model();
  const learner = create(mdpEnv(lake, new Random(1)));
  learner.advanceTo(2000);
  const known = [...learner.worstNeighbours().entries()].filter(([, worst]) => worst >= 0);
  expect(known.length).toBeGreaterThan(8);
  for (const [state, worst] of known) expect(neighboursOf(lake, state)).toContain(worst);
});

test("PRQ still fears the pessimist's crash when its own episode goes on", () => {
  const step = (state, action, nextState, reward) => ({
    state,
    action,
    nextState,
    reward,
    probability: 1,
  });
  const mdp = mdpFromRows([step("s", "stay", "s", 1), step("s", "crash", "end", 0)], {
    initial: "s",
  });
  const options = {
    discount: 0.9,
    finalExploration: 0,
    explorationEpisodes: 5,
    bufferSize: 50,
    horizon: 20,
  };
  const learner = prqLearning(mdpEnv(mdp, new Random(1)), options);
  learner.advanceTo(3000);
  expect(learner.metrics().estimate).toBeCloseTo(1 / (1 - 0.9 * 0.8), 6);
});

test("random actions are spread over a state's own", () => {
  const go = (action, reward) => ({ state: 0, action, nextState: 1, probability: 1, reward });
  const mdp = mdpFromRows([go("a", 1), go("b", 0)], { initial: 0 });
  const { policy } = solveNominal(mdp, { discount: 0.5 });
  const perturbed = withRandomActions(mdp, policy, 0.2);
  expect(evaluateNominal(mdp, perturbed, { discount: 0.5 }).return).toBeCloseTo(0.9, 6);
  expect(() => withRandomActions(mdp, policy, 2)).toThrow("from 0 to 1, not 2");
});

test("bad input is named", () => {
  const env = cliffWalking.env(new Random(1));
  expect(() => adjacentSet(1.5)).toThrow("from 0 to 1, not 1.5");
  expect(() => arqLearning(env, { discount: 1 })).toThrow(
    "discount must be at least 0 and below 1",
  );
  expect(() => prqLearning({ ...env, state: undefined })).toThrow("whose state can be set");
  expect(() => arqLearning(env).state.set(qLearning(env).state.get())).toThrow("another learner");
});
