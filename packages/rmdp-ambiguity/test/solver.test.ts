import { evaluateNominal, mdpFromRows, Random, solveNominal } from "@ballast-rl/core-mdp";
import { describe, expect, test } from "vitest";
import { largestError, pairsOf, rowsOf } from "../../../tooling/testing/enumeration.js";
import { randomRows, randomShape, sparseRewards } from "../../../tooling/testing/random-models.js";
import {
  chi2Ball,
  contaminationSet,
  customSet,
  evaluateRobust,
  intervalSet,
  klBall,
  l1Ball,
  linfBall,
  solveRobust,
  wassersteinBall,
  worstCase,
} from "../src/index.js";

const SETS = {
  l1: l1Ball(0.3),
  "s-rectangular l1": l1Ball(0.5, { rect: "s" }),
  "weighted l1": l1Ball(0.3, { weights: (_state, _action, next) => 1 + (next % 3) }),
  linf: linfBall(0.1),
  kl: klBall(0.2),
  chi2: chi2Ball(0.4),
  wasserstein: wassersteinBall(0.7),
  contamination: contaminationSet(0.2),
};

function randomModel(seed, states = 12, successors = 10, sign = 0) {
  const random = new Random(seed);
  return mdpFromRows(
    randomRows(
      random,
      randomShape(random, states, 4),
      successors,
      sparseRewards(random, sign),
      0.1,
    ),
  );
}

/** A slippery grid with its states in random order, on which plain robust policy iteration cycles. */
function shuffledGrid(side) {
  const random = new Random(side);
  const id = random.shuffle([...Array(side * side).keys()]);
  const costs = id.map(() => (random.integer(10) === 0 ? 5 : 1));
  const clamp = (x) => Math.max(0, Math.min(side - 1, x));
  const moves = [
    [0, 1],
    [1, 0],
    [0, -1],
    [-1, 0],
  ];
  return mdpFromRows(
    id.slice(1).flatMap((state, before) =>
      moves.flatMap((_, action) =>
        [0, 1, 3].map((turn) => {
          const [down, right] = moves[(action + turn) % 4];
          const cell =
            clamp(Math.floor((before + 1) / side) + down) * side +
            clamp(((before + 1) % side) + right);
          return {
            state,
            action,
            nextState: id[cell],
            probability: turn ? 0.1 : 0.8,
            reward: -costs[cell],
          };
        }),
      ),
    ),
  );
}

describe.each(Object.entries(SETS))("%s", (name, ambiguity) => {
  test("the default solver agrees with value iteration, for each pair of senses", () => {
    for (let seed = 0; seed < 24; seed++) {
      const mdp = randomModel(seed);
      const options = {
        discount: 0.9,
        ambiguity,
        agent: seed & 1 ? "min" : "max",
        nature: seed & 2 ? "min" : "max",
      };
      const reference = solveRobust(mdp, {
        ...options,
        method: "value-iteration",
        tolerance: 1e-10,
      });
      const { values, errorBound, converged } = solveRobust(mdp, options);
      expect(converged && reference.converged).toBe(true);
      expect(largestError(values, reference.values), `seed ${seed}`).toBeLessThanOrEqual(
        errorBound + 1e-10,
      );
    }
  });

  test("a solver that is stopped early has a true bound on its values and its policy", () => {
    for (let seed = 0; seed < 24; seed++) {
      const mdp = randomModel(seed);
      const options = { discount: 0.95, ambiguity };
      const exact = solveRobust(mdp, { ...options, tolerance: 1e-9 }).values;
      const { values, policy, errorBound } = solveRobust(mdp, {
        ...options,
        maxSweeps: 1 + (seed % 3),
      });
      expect(largestError(values, exact)).toBeLessThanOrEqual(errorBound + 1e-9);
      expect(largestError(values, evaluateRobust(mdp, policy, options).values)).toBeLessThanOrEqual(
        errorBound + 1e-6,
      );
    }
  });

  test("reachability is bracketed, and is the limit of bounded reachability", () => {
    for (let seed = 0; seed < 24; seed++) {
      const mdp = randomModel(seed, 8, 3);
      const options = {
        target: [1],
        ambiguity,
        agent: seed & 1 ? "min" : "max",
        nature: seed & 2 ? "min" : "max",
      };
      const { values, bounds, converged } = solveRobust(mdp, options);
      const limit = solveRobust(mdp, { ...options, horizon: 3000 }).values;
      expect(converged, `seed ${seed}`).toBe(true);
      expect(
        limit.every((value, s) => value <= bounds.upper[s] + 1e-11),
        `seed ${seed}`,
      ).toBe(true);
      expect(largestError(values, limit), `seed ${seed}`).toBeLessThan(1e-3);
    }
  });

  test.each([0.995, 1])("it converges on a shuffled grid with discount %d", (discount) => {
    const mdp = shuffledGrid(name === "kl" ? 16 : 30);
    const options = {
      discount,
      ambiguity: name === "wasserstein" ? wassersteinBall(0.1, { distance: () => 1 }) : ambiguity,
    };
    const { values, converged, sweeps } = solveRobust(mdp, options);
    expect(converged).toBe(true);
    expect(sweeps).toBeLessThan(600);
    expect(
      largestError(
        values,
        solveRobust(mdp, { ...options, horizon: name === "kl" ? 800 : 1500 }).values,
      ),
    ).toBeLessThan(1e-4);
  });
});

test.each(["l1", "linf", "kl", "chi2", "contamination"])(
  "skipping actions does not change %s's fixed point",
  (name) => {
    const mdp = randomModel(5, 20, 16);
    const { values } = solveRobust(mdp, { discount: 0.9, ambiguity: SETS[name], tolerance: 1e-10 });
    const levels = rowsOf(mdp).map(
      (row) =>
        worstCase(
          SETS[name],
          row.map(({ next, r }) => r + 0.9 * values[next]),
          row.map(({ p }) => p),
        ).value,
    );
    const backedUp = pairsOf(mdp).map((pairs) =>
      pairs.length > 0 ? Math.max(...pairs.map((pair) => levels[pair])) : 0,
    );
    expect(largestError(values, backedUp)).toBeLessThan(1e-9);
  },
);

describe("the support of all states", () => {
  const plane = (a, b) => Math.hypot((a % 9) - (b % 9), Math.floor(a / 9) - Math.floor(b / 9));
  const MAKERS = {
    l1: (options) => l1Ball(0.3, options),
    "s-rectangular l1": (options) => l1Ball(0.3, { ...options, rect: "s" }),
    "weighted l1": (options) => l1Ball(0.3, { ...options, weights: () => 2, unlistedWeight: 2 }),
    linf: (options) => linfBall(0.07, options),
    contamination: (options) => contaminationSet(0.1, options),
    wasserstein: (options) => wassersteinBall(0.6, { ...options, distance: plane }),
  };

  test.each(Object.entries(MAKERS))("%s equals listing every state", (_name, make) => {
    for (const [seed, unlistedReward] of [[0], [1, -4], [2], [3, 0.5]]) {
      const mdp = randomModel(seed, 72, 4);
      const rows = rowsOf(mdp);
      const dense = pairsOf(mdp).flatMap((pairs, state) =>
        pairs.flatMap((pair, action) =>
          mdp.stateIds.map((_, nextState) => {
            const listed = rows[pair].find(({ next }) => next === nextState);
            const reward = listed?.r ?? unlistedReward ?? Math.min(...rows[pair].map(({ r }) => r));
            return { state, action, nextState, probability: listed?.p ?? 0, reward };
          }),
        ),
      );
      const options = { discount: 0.9, nature: seed < 2 ? "min" : "max" };
      const sparse = solveRobust(mdp, {
        ...options,
        ambiguity: make({ support: "all", unlistedReward }),
      });
      const listed = solveRobust(mdpFromRows(dense), {
        ...options,
        ambiguity: make({ support: "listed" }),
      });
      expect(largestError(sparse.values, listed.values)).toBeLessThan(2e-6);
      expect(
        largestError(
          evaluateNominal(sparse.worstKernel(), sparse.policy, { discount: 0.9 }).values,
          listed.values,
        ),
      ).toBeLessThan(3e-6);
    }
  });

  test("a Wasserstein sweep does not measure the distance to every state", () => {
    const callsPerSweep = (states) => {
      const rows = Array.from({ length: states }, (_, state) => ({
        state,
        action: 0,
        nextState: (state + 1) % states,
        probability: 1,
        reward: Math.sin(state),
      }));
      let calls = 0;
      const distance = (a, b) => Math.abs(a - b) + 0 * calls++;
      const counts = [];
      solveRobust(mdpFromRows(rows), {
        horizon: 3,
        ambiguity: wassersteinBall(0.5, { support: "all", distance }),
        onProgress: () => counts.push(calls),
      });
      return counts[2] - counts[1];
    };
    expect(callsPerSweep(5000) / callsPerSweep(500)).toBeLessThan(25);
  });

  test("a distance that is no metric is refused, unless it is declared", () => {
    const solve = (metric) =>
      solveRobust(randomModel(0, 72, 3), {
        discount: 0.5,
        ambiguity: wassersteinBall(1, { support: "all", distance: (a, b) => (a - b) ** 2, metric }),
      });
    expect(() => solve(true)).toThrow("not a metric");
    expect(solve(false).converged).toBe(true);
  });
});

test("radii may differ by state and action", () => {
  const gamble = (action) =>
    [0, 10].map((reward) => ({
      state: "s",
      action,
      nextState: `got ${reward}`,
      probability: 0.5,
      reward,
    }));
  const mdp = mdpFromRows([...gamble("unknown"), ...gamble("known")]);
  for (const radius of [[0.8, 0.2], (_state, action) => (action === "known" ? 0.2 : 0.8)]) {
    const { values, policy } = solveRobust(mdp, { discount: 0.5, ambiguity: l1Ball(radius) });
    expect(values[0]).toBeCloseTo(4, 9);
    expect(policy.actions[0]).toBe(1);
  }
});

test("radius 0 is the nominal problem", () => {
  const mdp = randomModel(1);
  for (const make of [l1Ball, linfBall, klBall, chi2Ball, wassersteinBall, contaminationSet]) {
    expect(
      largestError(
        solveRobust(mdp, { discount: 0.9, ambiguity: make(0) }).values,
        solveNominal(mdp, { discount: 0.9 }).values,
      ),
    ).toBeLessThan(2e-6);
  }
});

test("a set of the user's own works under every criterion", () => {
  const own = customSet((outcomes, nominal) => {
    const worst = outcomes.indexOf(Math.min(...outcomes));
    return nominal.map((p, i) => 0.8 * p + (i === worst ? 0.2 : 0));
  });
  const mdp = randomModel(3, 8, 8, 1);
  for (const options of [
    { discount: 0.9 },
    { horizon: 4 },
    { target: [2] },
    { discount: 1, agent: "min", nature: "min" },
  ]) {
    const builtIn = solveRobust(mdp, {
      ...options,
      ambiguity: contaminationSet(0.2, { support: "listed" }),
    });
    expect(
      largestError(solveRobust(mdp, { ...options, ambiguity: own }).values, builtIn.values),
    ).toBeLessThan(2e-6);
  }
});

test.each([
  ["max", "min", 0.4],
  ["max", "max", 0.6],
  ["min", "max", 0.5],
  ["min", "min", 0.3],
])("one step means one decision: agent %s, nature %s", (agent, nature, value) => {
  const mdp = mdpFromRows(
    [0, 1].flatMap((action) =>
      ["goal", "sink"].map((nextState) => ({ state: "s", action, nextState, probability: 0.5 })),
    ),
  );
  const ambiguity = intervalSet({ lower: [0.4, 0.5, 0.3, 0.4], upper: [0.9, 0.8, 0.7, 0.8] });
  expect(
    solveRobust(mdp, { target: ["goal"], horizon: 1, agent, nature, ambiguity }).values[0],
  ).toBeCloseTo(value, 12);
});

test("with a horizon, each step has its own kernel", () => {
  const mdp = mdpFromRows([
    { state: "a", action: 0, nextState: "a", probability: 0.5, reward: 1 },
    { state: "a", action: 0, nextState: "b", probability: 0.5, reward: 0 },
    { state: "b", action: 0, nextState: "b", probability: 1, reward: 5 },
  ]);
  const { worstKernel } = solveRobust(mdp, { horizon: 2, ambiguity: l1Ball(0.5) });
  expect([0, 1].map((step) => worstKernel(step).probability[0])).toEqual([0.75, 0.25]);
  expect(() => worstKernel(2)).toThrow("no step 2");
});
