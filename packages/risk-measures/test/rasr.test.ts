import {
  evaluateNominal,
  learnedTable,
  mdpEnv,
  mdpFromRows,
  meanModel,
  Random,
  solveNominal,
} from "@ballast-rl/core-mdp";
import { gamblersRuin, longRiverSwim, machineReplacement } from "@ballast-rl/core-mdp/domains";
import { describe, expect, test } from "vitest";
import { expectExactResume } from "../../../tooling/testing/learners.js";
import { randomDistribution } from "../../../tooling/testing/random-models.js";
import { step } from "../../../tooling/testing/rows.js";
import { evaluateErm, solveErm } from "../src/entropic/index.js";
import { cvar, distortion, erm, evar, expectation, valueAtRisk, wang } from "../src/index.js";
import {
  ermSampleBound,
  evaluateNested,
  rasrActorCritic,
  rasrPolicyGradient,
  solveNested,
} from "../src/rasr/index.js";
import { endingModel } from "./oracles.js";

const MEASURES = [
  expectation(),
  valueAtRisk(0.35),
  cvar(0.3),
  erm(2),
  evar(0.6),
  wang(0.7),
  distortion((u) => u * u),
];
const rasr = { risk: erm(0.9), discount: 0.9 };

/** Plain value iteration, in which `worth` gives an action's worth. */
function iterate(rows, states, sense, worth) {
  let values = new Array(states).fill(0);
  for (let sweep = 0; sweep < 130; sweep++) {
    values = values.map((_, state) => {
      const actions = new Set(rows.filter((row) => row.state === state).map((row) => row.action));
      const worths = [...actions].map((action) =>
        worth(
          (row) => row.state === state && row.action === action,
          (row) => sense * (row.reward + 0.8 * values[row.nextState]),
        ),
      );
      return actions.size > 0 ? sense * Math.max(...worths) : 0;
    });
  }
  return values;
}

function expectWithinBound({ values, errorBound, converged }, exact) {
  expect(converged).toBe(true);
  for (const [state, value] of values.entries())
    expect(Math.abs(value - exact[state])).toBeLessThanOrEqual(errorBound + 1e-10);
}

describe.each(MEASURES)("nested $name", (risk) => {
  test("over transitions, it is the fixed point of the measure", () => {
    const random = new Random(1);
    for (let trial = 0; trial < 12; trial++) {
      const { rows, mdp } = endingModel(random);
      const options = { risk, discount: 0.8, agent: trial % 2 ? "min" : "max" };
      const exact = iterate(rows, mdp.stateCount, trial % 2 ? -1 : 1, (belongs, outcome) => {
        const own = rows.filter(belongs);
        return risk.of(
          own.map(outcome),
          own.map((row) => row.probability),
        );
      });
      const found = solveNested(mdp, options);
      expectWithinBound(found, exact);
      expectWithinBound(evaluateNested(mdp, found.policy, options), exact);
      expectWithinBound(solveNested(mdp, { ...options, tolerance: 0.1 }), exact);
    }
  });

  test("over models, each counts by its mean", () => {
    const random = new Random(2);
    const { rows, mdp } = endingModel(random, 3);
    const variants = Array.from({ length: 14 }, () =>
      rows.map((row) => ({ ...row, reward: row.reward + random.normal() })),
    );
    const weights = randomDistribution(random, variants.length, 0.2);
    const exact = iterate(rows, mdp.stateCount, 1, (belongs, outcome) =>
      risk.of(
        variants.map((own) =>
          own.filter(belongs).reduce((sum, row) => sum + row.probability * outcome(row), 0),
        ),
        weights,
      ),
    );
    const models = variants.map((own) => mdpFromRows(own));
    expectWithinBound(solveNested(mdp, { risk, models, weights, discount: 0.8 }), exact);
  });
});

describe("RASR", () => {
  test("fair coins have a nested risk below that of their sum", () => {
    const coins = mdpFromRows([step(0, "toss", 0, 0.5, 0), step(0, "toss", 0, 0.5, 1)]);
    expect(solveNested(coins, rasr).return).toBeCloseTo(3.911037, 5);
    const undiscounted = { discount: 1, horizon: 7 };
    expect(solveNested(coins, { ...rasr, ...undiscounted }).return).toBeCloseTo(
      solveErm(coins, { beta: 0.9, ...undiscounted }).return,
      12,
    );
  });

  test.each([
    [longRiverSwim, [133.34, 25.627, 50, 50]],
    [machineReplacement, [-9.668, -132.281, -23.16, -124.622]],
  ])("it trades mean for risk on $id", (domain, expected) => {
    const mdp = domain.model();
    const policies = [solveNominal(mdp, { discount: 0.9 }).policy, solveNested(mdp, rasr).policy];
    const found = policies.flatMap((policy) => [
      evaluateNominal(mdp, policy, { discount: 0.9 }).return,
      evaluateNested(mdp, policy, rasr).return,
    ]);
    expect(found).toEqual(expected.map((value) => expect.closeTo(value, 3)));
  });

  test("posteriors with one mean have one solution, however wide", () => {
    const around = (width) =>
      meanModel([-width, width].map((shift) => longRiverSwim.model({ advance: 0.5 + shift })));
    const [narrow, wide] = [0.01, 0.3].map((width) =>
      solveNested(around(width), { ...rasr, risk: erm(0.01) }),
    );
    expect(wide.return).toBeCloseTo(narrow.return, 5);
  });

  test("models that differ in a reward keep that risk in their mean", () => {
    const models = [0, 10].map((reward) => mdpFromRows([step(0, "go", 1, 1, reward)]));
    expect(solveNested(meanModel(models), rasr).values[0]).toBeCloseTo(erm(0.9).of([0, 10]), 6);
  });

  test("nested CVaR diverges on a total reward whose EVaR is finite", () => {
    const mdp = mdpFromRows([step(0, "go", 0, 0.9, -0.2), step(0, "go", 1, 0.1, -0.2)]);
    expect(solveNested(mdp, { risk: cvar(0.95) }).values[0]).toBeCloseTo(
      -0.2 / (1 - 0.9 / 0.95),
      6,
    );
    expect(() => solveNested(mdp, { risk: cvar(0.9) })).toThrow(/unbounded: from state "0"/);
  });

  test.each([
    [{ risk: { name: "mine", of: () => 0 }, discount: 0.9 }, /distortion\(g\)/],
    [{ risk: valueAtRisk(0.1) }, /needs a discount below 1 or a horizon/],
    [{ ...rasr, weights: [1] }, /no models were given/],
  ])("bad options are named: %#", (options, message) => {
    expect(() => solveNested(gamblersRuin.model(), options)).toThrow(message);
  });
});

describe("the sample bound", () => {
  const missRate = (chance, range, bound) => {
    const random = new Random(3);
    const exact = erm(1).of([0, range], [chance, 1 - chance]);
    const draw = () =>
      erm(1).of(Array.from({ length: 100 }, () => (random.uniform() < chance ? 0 : range)));
    return (
      Array.from({ length: 1000 }, draw).filter((found) => Math.abs(found - exact) > bound).length /
      1000
    );
  };

  test.each([
    [0.5, 0.2],
    [0.1, 2],
    [0.001, 20],
  ])("fails no more often than it says, with a chance %d of losing %d", (chance, range) => {
    const bound = ermSampleBound({ beta: 1, samples: 100, range, confidence: 0.8 });
    expect(missRate(chance, range, bound)).toBeLessThanOrEqual(0.2);
  });

  test("the printed one fails nine times in ten", () => {
    expect(missRate(0.001, 20, Math.sqrt(Math.log(2 / 0.05) / 200))).toBeGreaterThan(0.85);
  });
});

describe("the gradient learners", () => {
  const bet = mdpFromRows(
    [step(0, "toss", 1, 0.5, 0), step(0, "toss", 1, 0.5, 10), step(0, "keep", 1, 1, 4)],
    { initial: 0 },
  );
  const gradientLearner = (mdp, options, seed = 1) => {
    const random = new Random(seed);
    return rasrPolicyGradient(mdpEnv(mdp, random.split("env")), { ...options, random });
  };

  test.each([
    [0, "toss"],
    [1, "keep"],
  ])("at β = %d both learn to %s", (beta, action) => {
    const learners = [
      gradientLearner(bet, { beta }),
      rasrActorCritic(bet, { risk: erm(beta), random: new Random(1) }),
    ];
    for (const learner of learners) {
      learner.advanceTo(30_000);
      expect(bet.actionIds[learner.policy().act(0)]).toBe(action);
    }
  });

  test("the policy gradient finds the gambler's optimum", () => {
    const mdp = gamblersRuin.model();
    const learner = gradientLearner(mdp, { beta: 0.5 });
    learner.advanceTo(1_000_000);
    expect(evaluateErm(mdp, learnedTable(mdp, learner), { beta: 0.5 }).return).toBeCloseTo(
      3.426356,
      5,
    );
  });

  test("the actor-critic finds RASR's policy and value for the machine", () => {
    const mdp = machineReplacement.model();
    const learner = rasrActorCritic(mdp, { ...rasr, random: new Random(1) });
    learner.advanceTo(1_000_000);
    expect(evaluateNested(mdp, learnedTable(mdp, learner), rasr).return).toBeCloseTo(-124.622, 3);
    expect(learner.metrics().estimate).toBeCloseTo(-124.622, 0);
  });

  test("both resume exactly", () => {
    const mdp = machineReplacement.model();
    expectExactResume((seed) =>
      gradientLearner(mdp, { beta: 0.1, discount: 0.9, batchEpisodes: 4 }, seed),
    );
    expectExactResume((seed) => rasrActorCritic(mdp, { ...rasr, random: new Random(seed) }));
  });

  test("a batch of one is refused", () => {
    expect(() => gradientLearner(bet, { beta: 1, batchEpisodes: 1 })).toThrow(/weight cancels/);
  });
});
