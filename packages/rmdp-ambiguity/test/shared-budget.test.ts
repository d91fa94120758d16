import { evaluateNominal, mdpFromRows, Random } from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import { largestError, pairsOf, rowsOf } from "../../../tooling/testing/enumeration.js";
import {
  randomDistribution,
  randomRows,
  sparseRewards,
} from "../../../tooling/testing/random-models.js";
import { evaluateRobust, l1Ball, solveRobust } from "../src/index.js";
import { sharedProgram } from "./programs.js";

const discount = 0.8;

function randomGame(seed, weighted) {
  const random = new Random(seed);
  const mdp = mdpFromRows(
    randomRows(random, [3, 4, 1, 2], 4, sparseRewards(random, seed % 2), 0.15),
  );
  const weights = mdp.probability.map(() =>
    weighted ? [0, 1, 1, 2, random.uniform(0.2, 3)][random.integer(5)] : 1,
  );
  const radius = [0, 0.01, 0.3, 1, 2.5, 100][seed % 6];
  const ambiguity = l1Ball(radius, {
    rect: "s",
    support: "listed",
    weights: weighted ? weights : undefined,
  });
  const rows = rowsOf(mdp);
  const actionsAt = (values, pairs) =>
    pairs.map((pair) => ({
      outcomes: rows[pair].map(({ next, r }) => r + discount * values[next]),
      nominal: rows[pair].map(({ p }) => p),
      weights: [...weights.subarray(mdp.rowStart[pair], mdp.rowStart[pair + 1])],
    }));
  return { random, mdp, radius, actionsAt, options: { discount, tolerance: 1e-10, ambiguity } };
}

test.each([false, true])("values solve each state's linear program (weighted: %s)", (weighted) => {
  let randomized = 0;
  for (let seed = 0; seed < 90; seed++) {
    const { mdp, radius, actionsAt, options } = randomGame(seed, weighted);
    const { values, policy, converged, worstKernel } = solveRobust(mdp, options);
    const backedUp = pairsOf(mdp).map((pairs) => sharedProgram(actionsAt(values, pairs), radius));
    expect(converged).toBe(true);
    expect(largestError(values, backedUp), `seed ${seed}`).toBeLessThan(1e-8);
    // Solver and evaluator agree, and so does the chain that both players' choices leave.
    expect(
      largestError(evaluateRobust(mdp, policy, options).values, values),
      `seed ${seed}`,
    ).toBeLessThan(1e-9);
    expect(
      largestError(
        evaluateNominal(worstKernel(), policy, { discount, tolerance: 1e-10 }).values,
        values,
      ),
      `seed ${seed}`,
    ).toBeLessThan(1e-9);
    if (policy.kind === "randomized") randomized++;
  }
  expect(randomized).toBeGreaterThan(10);
});

test.each([false, true])(
  "nature spends its whole budget against a randomised policy (weighted: %s)",
  (weighted) => {
    for (let seed = 0; seed < 60; seed++) {
      const { random, mdp, radius, actionsAt, options } = randomGame(seed, weighted);
      const shares = pairsOf(mdp).map((pairs) => randomDistribution(random, pairs.length, 0.2));
      const { values } = evaluateRobust(
        mdp,
        { kind: "randomized", probabilities: shares.flat() },
        options,
      );
      const backedUp = pairsOf(mdp).map((pairs, s) =>
        sharedProgram(actionsAt(values, pairs), radius, shares[s]),
      );
      expect(largestError(values, backedUp), `seed ${seed}`).toBeLessThan(1e-8);
    }
  },
);

test("long rows, in which probability passes through several receivers, solve the program too", () => {
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const actions = [0, 1, 2].map(() => {
      const nominal = randomDistribution(random, 15, 0.2);
      const outcomes = nominal.map(() => random.uniform());
      // Lower outcomes are dearer, so each is the best receiver at some price.
      return {
        nominal,
        outcomes,
        weights: outcomes.map((z) => 0.1 / (z + random.uniform(0.02, 0.03))),
      };
    });
    const mdp = mdpFromRows(
      actions.flatMap(({ nominal, outcomes }, action) =>
        nominal.map((probability, i) => ({
          state: 0,
          action,
          nextState: i + 1,
          probability,
          reward: outcomes[i],
        })),
      ),
    );
    const radius = random.uniform(0, 6);
    const weights = actions.flatMap((action) => action.weights);
    const ambiguity = l1Ball(radius, { rect: "s", support: "listed", weights });
    const { values } = solveRobust(mdp, { horizon: 1, ambiguity });
    expect(values[0], `seed ${seed}`).toBeCloseTo(sharedProgram(actions, radius), 8);
  }
});

test("a helpful nature gains nothing from sharing", () => {
  const { mdp } = randomGame(2, false);
  const [shared, apart] = ["s", "sa"].map((rect) =>
    solveRobust(mdp, { discount, nature: "max", ambiguity: l1Ball(0.3, { rect }) }),
  );
  expect(largestError(shared.values, apart.values)).toBeLessThan(2e-6);
});

test("two equal gambles are mixed, which halves nature's effect", () => {
  const mdp = mdpFromRows(
    ["left", "right"].flatMap((action) =>
      ["win", "lose"].map((nextState) => ({ state: "start", action, nextState, probability: 0.5 })),
    ),
  );
  const { values, policy, errorBound } = solveRobust(mdp, {
    target: ["win"],
    ambiguity: l1Ball(0.4, { rect: "s" }),
  });
  expect(Math.abs(values[0] - 0.4)).toBeLessThanOrEqual(errorBound);
  expect(errorBound).toBeLessThan(1e-6);
  expect([...policy.probabilities]).toEqual([0.5, 0.5]);
});
