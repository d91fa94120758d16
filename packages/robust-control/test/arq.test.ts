import { discrete, mdpEnv, Random, timeLimit } from "@ballast-rl/core-mdp";
import { solveRobust } from "@ballast-rl/rmdp-ambiguity";
import { adjacentSet, globalSet } from "@ballast-rl/rmdp-ambiguity/arq";
import { expect, test } from "vitest";
import { contaminatedTarget } from "../src/arq/target.js";
import { prDdpg, prDqn, rDqn } from "../src/index.js";
import { criticAt, DIAL, modelOf, near, nn, REPLAY, taskOf, trained } from "./tasks.js";

test("the target, with and without an ending", () => {
  const [rewards, next, feared] = [
    [-1, -1],
    [-2, 0],
    [-5, -5],
  ].map((values) => nn.tensor(values));
  const targets = contaminatedTarget(rewards, next, feared, { discount: 0.9, radius: 0.2 });
  expect([...targets.toArray()]).toEqual(near([-3.34, -1.9]));
});

/** From the field only the ledge is in reach, and from the ledge a fall. */
const LEDGE = modelOf([
  ["field", "stay", "field", 1, 0.8],
  ["field", "move", "ledge", 1, 0.8],
  ["ledge", "stay", "ledge", 1, 1],
  ["ledge", "move", "field", 1, 1],
  ["ledge", "jump", "fallen", 1, 0],
]);
const settings = { discount: 0.8, radius: 0.3 };

test.each([
  ["PR-DQN", prDqn, adjacentSet],
  ["R-DQN", rDqn, globalSet],
])("%s learns its tabular operator's values, within the action masks", (_, method, set) => {
  const env = timeLimit(mdpEnv(LEDGE, new Random(1)), 5);
  const options = {
    ...REPLAY,
    ...settings,
    explorationSteps: 500,
    decaySteps: 3000,
    bufferSize: 1000,
    finalExploration: 0.02,
    learningRate: 0.01,
    random: new Random(2),
  };
  const { actor } = trained(method(nn, env, options), 3000).policy();
  const exact = solveRobust(LEDGE, {
    discount: settings.discount,
    ambiguity: set(settings.radius),
  }).values;
  for (const id of ["field", "ledge"]) {
    const state = LEDGE.stateIds.indexOf(id);
    const q = actor.network.forward(actor.features(nn.tensor([state]))).output.toArray();
    const best = Math.max(...["stay", "move"].map((action) => q[LEDGE.actionIds.indexOf(action)]));
    expect(Math.abs(best - exact[state])).toBeLessThan(0.12);
  }
});

test("PR-DDPG's pessimist finds the action that ends the episode", () => {
  const env = taskOf(new Random(1), DIAL, [0], (_, [action]) => ({
    observation: [0],
    reward: 1 + action / 2,
    terminated: action < -0.5,
  }));
  const options = {
    ...REPLAY,
    ...settings,
    warmupSteps: 300,
    normalizeObservations: false,
    random: new Random(2),
  };
  // 1.5 / (1 − γ(1 − R)), where DDPG's would be 7.5.
  expect(Math.abs(criticAt(trained(prDdpg(nn, env, options), 2000), [0, 1]) - 3.41)).toBeLessThan(
    0.5,
  );
});

test("the pessimist's steps neither use up a time limit nor end an episode", () => {
  const env = timeLimit(
    taskOf(new Random(1), discrete(2), [0], () => ({ observation: [0], reward: 1 })),
    10,
  );
  const learner = trained(prDqn(nn, env, { random: new Random(2) }), 100);
  expect(learner.metrics()).toEqual({ episodes: 10, trainingReturn: 10 });
});
