import { discrete, learnedTable, mdpEnv, Random, solveNominal } from "@ballast-rl/core-mdp";
import { expandPayouts } from "@ballast-rl/core-mdp/bellman";
import { evaluateRobust, klBall, solveRobust, worstCase } from "@ballast-rl/rmdp-ambiguity";
import { qLearning } from "@ballast-rl/rmdp-ambiguity/arq";
import { describe, expect, test } from "vitest";
import { ewok, ewokEnv, ewokQLearning, worstKernels } from "../src/index.js";
import { criticAt, DIAL, modelOf, near, nn, REPLAY, taskOf, trained } from "./tasks.js";

test("the exact tilt", () => {
  const { value, distribution } = worstCase(klBall(0.1), [1, 0, 2], [0.5, 0.3, 0.2]);
  expect([value, ...distribution]).toEqual(near([0.592855, 0.420656, 0.493245, 0.0861]));
});

describe("the wrapper", () => {
  /** How often it takes an outcome of probability 0.1 whose score is 1 lower. */
  function badShare(
    options,
    outcome = (bad) => ({ observation: [bad] }),
    valueAt = ([bad]) => -bad,
  ) {
    const plain = taskOf(new Random(1), discrete(1), [0], (_, __, random) =>
      outcome(Number(random.uniform() < 0.1)),
    );
    const valuesOf = (all) => all.map(({ observation }) => valueAt(observation));
    const env = ewokEnv(plain, { discount: 0.5, tiltTemperature: 0.4, valuesOf, ...options });
    let [bad, strayed] = [0, 0];
    for (let i = 0; i < 10_000; i++) {
      const [seen] = env.step(0).observation;
      bad += seen;
      strayed += Number(plain.state.get()[0] !== seen);
    }
    expect(strayed).toBe(0);
    return bad / 10_000;
  }

  test.each([
    [{ candidates: 1 }, 0.1],
    [{ candidates: 2 }, 0.176346],
    [{ candidates: 5 }, 0.320001],
    [{ candidates: 15 }, 0.476397],
    [{ candidates: 5, tiltTemperature: 1e9 }, 0.1],
    [{ candidates: 5, tiltTemperature: 1e-300 }, 1 - 0.9 ** 5],
    [{ candidates: 5, discount: 0 }, 0.1],
  ])("with %o takes it with probability %f", (options, expected) => {
    expect(Math.abs(badShare(options) - expected)).toBeLessThan(0.015);
  });

  test("counts a reward and an ending as it does a value, and ignores a constant", () => {
    const usual = badShare({ candidates: 5 });
    expect(badShare({ candidates: 5 }, undefined, ([bad]) => 1024 - bad)).toBe(usual);
    expect(
      badShare(
        { candidates: 5 },
        (bad) => ({ observation: [bad], reward: -bad / 2 }),
        () => 0,
      ),
    ).toBe(usual);
    expect(
      badShare(
        { candidates: 5 },
        (bad) => ({ observation: [bad], terminated: bad > 0 }),
        () => 1,
      ),
    ).toBe(usual);
  });

  test("warns once of a deterministic simulator, whose clock it advances once a step", () => {
    const warnings = [];
    const onWarning = (warning) => warnings.push(warning);
    badShare({ candidates: 2, onWarning });
    expect(warnings).toEqual([]);
    const clock = taskOf(new Random(1), discrete(1), [0], ([time]) => ({
      observation: [time + 1],
    }));
    const env = ewokEnv(clock, { discount: 0.9, valuesOf: () => [], onWarning });
    expect(Array.from({ length: 300 }, () => env.step(0)).at(-1).observation).toEqual([300]);
    expect(warnings).toEqual([expect.stringContaining("seems deterministic")]);
  });

  test("refuses values that are not numbers", () => {
    expect(() => badShare({}, undefined, () => Number.NaN)).toThrow(
      /a finite number for each of 10/,
    );
  });
});

describe("on the slippery cliff", () => {
  const [START, GOAL, discount] = [36, 47, 0.8];
  const MOVES = [
    [-1, 0],
    [0, 1],
    [1, 0],
    [0, -1],
  ];
  const rows = Array.from({ length: START + 1 }, (_, state) =>
    MOVES.flatMap((_, action) =>
      [0.9, 0.04, 0.02, 0.04].map((probability, turn) => {
        const [down, right] = MOVES[(action + turn) % 4];
        const cell =
          12 * Math.min(3, Math.max(0, Math.floor(state / 12) + down)) +
          Math.min(11, Math.max(0, (state % 12) + right));
        const falls = cell > START && cell < GOAL;
        return [
          state,
          action,
          falls ? START : cell,
          probability,
          falls ? -10 : cell === GOAL ? 100 : -1,
        ];
      }),
    ),
  ).flat();
  const cliff = modelOf(rows);
  const start = cliff.stateIds.indexOf(`${START}`);
  const mdp = {
    ...cliff,
    initial: Float64Array.from(cliff.stateIds, (_, s) => Number(s === start)),
  };

  /** Iterates an operator on each pair's outcomes, where a fall and a bump into the wall stay apart. */
  function fixedPoint(operator) {
    const { pairStart, rowStart, successor, probability, reward } = expandPayouts(mdp);
    let values = new Float64Array(mdp.stateCount);
    for (let sweep = 0; sweep < 75; sweep++) {
      const before = values;
      const outcomes = reward.map((paid, t) => paid + discount * before[successor[t]]);
      values = values.map((_, s) => {
        const pairs = Array.from(
          { length: pairStart[s + 1] - pairStart[s] },
          (_, i) => pairStart[s] + i,
        );
        const worth = pairs.map((k) =>
          operator(
            ...[outcomes, probability].map((all) => all.slice(rowStart[k], rowStart[k + 1])),
          ),
        );
        return worth.length > 0 ? Math.max(...worth) : 0;
      });
    }
    return values[start];
  }

  /** The mean outcome of the choice among five draws, by enumerating how often each outcome is drawn. */
  function resampled(outcomes, chances, counts = [], left = 5) {
    if (counts.length < outcomes.length - 1) {
      let mean = 0;
      for (let n = 0; n <= left; n++)
        mean += resampled(outcomes, chances, [...counts, n], left - n);
      return mean;
    }
    const drawn = [...counts, left];
    const worst = Math.min(...outcomes.filter((_, i) => drawn[i] > 0));
    let [chance, total, mean] = [120, 0, 0];
    for (const [i, n] of drawn.entries()) {
      const weight = n && n * Math.exp((worst - outcomes[i]) / (discount * 0.4));
      chance *= chances[i] ** n / [1, 1, 2, 6, 24, 120][n];
      total += weight;
      mean += weight * outcomes[i];
    }
    return (chance * mean) / total;
  }

  test("EWoK's fixed point lies between the nominal value and the KL ball's, and Q-learning finds it", () => {
    expect(solveNominal(mdp, { discount }).return).toBeCloseTo(-2.436594, 5);
    expect(
      fixedPoint((outcomes, chances) => worstCase(klBall(0.4), outcomes, chances).value),
    ).toBeCloseTo(-9.977356, 4);
    expect(fixedPoint(resampled)).toBeCloseTo(-7.504152, 4);

    const options = {
      discount,
      batchSize: 4,
      stepSize: 0.01,
      finalExploration: 0.2,
      explorationEpisodes: 100,
    };
    const learner = trained(
      ewokQLearning(mdpEnv(mdp, new Random(1)), {
        ...options,
        candidates: 5,
        tiltTemperature: 0.4,
      }),
      150_000,
    );
    expect(Math.abs(learner.metrics().estimate + 7.5)).toBeLessThan(0.8);
    // Beside the cliff, it climbs away.
    const { actions } = learnedTable(mdp, learner);
    expect(mdp.actionIds[actions[mdp.stateIds.indexOf("26")]]).toBe("0");

    const off = ewokQLearning(mdpEnv(mdp, new Random(1)), { ...options, candidates: 1 });
    expect(trained(off, 2000).state.get()).toEqual(
      trained(qLearning(mdpEnv(mdp, new Random(1)), options), 2000).state.get(),
    );
  });

  test("kernel iteration falls to the robust value, by at least the discount each time", () => {
    const ambiguity = klBall(0.4);
    const { policy } = solveRobust(mdp, { discount, ambiguity: klBall(0.01) });
    const limit = evaluateRobust(mdp, policy, { discount, ambiguity, tolerance: 1e-9 }).values;
    const kernels = worstKernels(mdp, policy, { discount, radius: 0.4 });
    const rounds = Array.from({ length: 8 }, () => kernels.next().value.values);
    const errors = rounds.map((values) =>
      Math.max(...values.map((value, s) => Math.abs(value - limit[s]))),
    );
    for (let i = 1; i < rounds.length; i++) {
      expect(rounds[i].every((value, s) => value <= rounds[i - 1][s] + 1e-7)).toBe(true);
      expect(errors[i]).toBeLessThanOrEqual(discount * errors[i - 1] + 1e-7);
    }
    expect([errors[0] > 1, errors.at(-1) < 1e-6]).toEqual([true, true]);
  });
});

test.each([
  [
    "ppo",
    { hidden: [16], rolloutSteps: 64, epochs: 4, learningRate: 0.01, normalizeRewards: false },
    [],
  ],
  ["td3", { ...REPLAY, bufferSize: 500, explorationNoise: 1 }, [0]],
])(
  "over %s, a fair coin toss is valued as a loss, by the critic's own values",
  (base, options, action) => {
    // The toss pays only a step later, so the reward alone cannot tell the candidates apart.
    const toss = taskOf(new Random(1), DIAL, [0], ([face], _, random) =>
      face === 0
        ? { observation: [2 * random.integer(2) - 1] }
        : { observation: [0], reward: face, terminated: true },
    );
    const learner = ewok(nn, toss, {
      ...options,
      base,
      discount: 0.9,
      tiltTemperature: 0.01,
      normalizeObservations: false,
      random: new Random(2),
    });
    expect(Math.abs(criticAt(trained(learner, 1500), [0, ...action]) + 0.9)).toBeLessThan(0.2);
  },
);
