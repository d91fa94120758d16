import { evaluateNominal, mdpFromRows, Random, solveNominal } from "@ballast-rl/core-mdp";
import { attempt, pairProbabilities } from "@ballast-rl/core-mdp/bellman";
import { describe, expect, test } from "vitest";
import { largestError, pairsOf, rowsOf } from "../../../tooling/testing/enumeration.js";
import {
  randomDistribution,
  randomRows,
  randomShape,
  sparseRewards,
} from "../../../tooling/testing/random-models.js";
import { blendedSet, evaluateRobust, namedBall, solveRobust, worstCase } from "../src/index.js";
import { solve } from "../src/solve/index.js";
import { robustOperator } from "../src/solve/robust.js";
import { DIVERGENCES, sharedMaximum, sharedMean } from "./divergences.js";

const TRIALS = Number(process.env.BALLAST_TRIALS ?? 20);
const RADII = [0.003, 0.05, 0.31, 1.1, 40];
const sum = (terms) => terms.reduce((a, b) => a + b, 0);

/** A state's actions as the oracle takes them, with outcomes times `sign`. */
function actionsOf(mdp, state, values, { criterion, discount = 1 }, sign = 1) {
  const rows = rowsOf(mdp);
  return pairsOf(mdp)[state].map((pair) => {
    const row = rows[pair].filter(({ p }) => p > 0);
    return {
      nominal: row.map(({ p }) => p),
      outcomes: row.map(
        ({ next, r }) => sign * ((criterion === "reach" ? 0 : r) + discount * values[next]),
      ),
    };
  });
}

/** What a kernel spends in each state, from the definition. */
function spending(kind, mdp, kernel) {
  const [nominal, chosen] = [mdp, kernel].map(rowsOf);
  const spent = (pair) => {
    const row = nominal[pair].filter(({ p }) => p > 0);
    const p = row.map(({ next }) => chosen[pair].find((own) => own.next === next)?.p ?? 0);
    expect(sum(p)).toBeCloseTo(1, 12);
    return DIVERGENCES[kind].of(
      p,
      row.map((own) => own.p),
    );
  };
  return pairsOf(mdp).map((pairs) => sum(pairs.map(spent)));
}

const CRITERIA = [
  ["discounted", { criterion: "discounted", discount: 0.9 }, 0],
  ["reach", { criterion: "reach", target: [1] }, 0],
  ["reach-reward", { criterion: "reach-reward", target: [1] }, 1],
  ["total cost", { criterion: "total", target: [1] }, -1],
];

describe.each(["kl", "chi2"])("a shared %s budget", (kind) => {
  const ball = (radius, rect = "s") => namedBall(kind, radius, { rect });

  test.each(CRITERIA)("%s: both players' choices are a saddle point", (_, criterion, sign) => {
    let proved = 0;
    let randomized = 0;
    for (let seed = 0; seed < TRIALS; seed++) {
      const random = new Random(seed);
      const shape = randomShape(random, 4, 2);
      const rows = randomRows(random, shape, 4, sparseRewards(random, sign), 0.1);
      // An action much like the first makes mixing pay.
      const twins = rows
        .filter(({ action }) => action === 0)
        .map((row) => ({ ...row, action: 2, reward: row.reward * random.uniform(0.95, 1.05) }));
      const mdp = mdpFromRows([...rows, ...twins]);
      const radii = mdp.stateIds.map(() => RADII[random.integer(RADII.length)]);
      const agent = ["min", "max"][seed % 2];
      const nature = seed % 5 === 4 ? agent : ["max", "min"][seed % 2];
      const plain = { ...criterion, agent };
      const options = { ...plain, nature, ambiguity: ball(radii) };
      const where = `seed ${seed}`;
      // Nature could give each action a third of its budget, and can give none more than all.
      const brackets = [nature === agent ? 1 : 1 / 3, 1].map(
        (share) =>
          attempt(() =>
            solveRobust(mdp, { ...options, ambiguity: ball((s) => share * radii[s], "sa") }),
          )?.values,
      );
      if (brackets.includes(undefined)) continue;

      const { values, policy, converged, worstKernel } = solveRobust(mdp, options);
      expect(converged, where).toBe(true);
      const slack = 1e-5 * Math.max(1, ...values.filter(Number.isFinite).map(Math.abs));
      const kernel = worstKernel();
      for (const [s, spent] of spending(kind, mdp, kernel).entries()) {
        expect(spent, where).toBeLessThanOrEqual(radii[s] + 1e-12);
        expect(values[s], where).toBeGreaterThanOrEqual(
          Math.min(...brackets.map((v) => v[s])) - slack,
        );
        expect(values[s], where).toBeLessThanOrEqual(
          Math.max(...brackets.map((v) => v[s])) + slack,
        );
        if (nature === agent || !shape[s] || (criterion.target && s === 1)) continue;
        const toward = nature === "min" ? 1 : -1;
        const backedUp =
          toward * sharedMaximum(kind, actionsOf(mdp, s, values, criterion, toward), radii[s]);
        if (values[s] < Infinity)
          expect(Math.abs(backedUp - values[s]), where).toBeLessThan(slack / 10);
      }
      for (const earned of [
        evaluateRobust(mdp, policy, options),
        evaluateNominal(kernel, policy, plain),
      ])
        expect(largestError(earned.values, values), where).toBeLessThan(slack);
      proved++;
      if (policy.kind === "randomized") randomized++;
    }
    expect(proved).toBeGreaterThan(TRIALS / 2);
    expect(randomized).toBeGreaterThan(TRIALS / 10);
  });

  test("with a horizon, values are the oracle's, for the best policy and for a given one", () => {
    for (let seed = 0; seed < TRIALS / 3; seed++) {
      const random = new Random(seed);
      const mdp = mdpFromRows(randomRows(random, [3, 2, 4], 3, sparseRewards(random, 0), 0.1));
      const radius = RADII[seed % RADII.length];
      const shares = pairsOf(mdp).map((pairs) => randomDistribution(random, pairs.length, 0.2));
      const options = { horizon: 2, ambiguity: ball(radius) };
      const twice = (backUp) => {
        const step = (values) => values.map((_, s) => backUp(actionsOf(mdp, s, values, {}), s));
        return step(step([0, 0, 0]));
      };
      const best = twice((actions) => sharedMaximum(kind, actions, radius));
      expect(largestError(solveRobust(mdp, options).values, best), `seed ${seed}`).toBeLessThan(
        1e-9,
      );
      const given = twice((actions, s) => sharedMean(kind, actions, radius, shares[s]));
      const { values } = evaluateRobust(
        mdp,
        { kind: "randomized", probabilities: shares.flat() },
        options,
      );
      expect(largestError(values, given), `seed ${seed}`).toBeLessThan(1e-9);
    }
  });

  test("the gain and the bias solve the average-reward equation", async () => {
    for (let seed = 0; seed < TRIALS / 5; seed++) {
      const random = new Random(seed);
      // Every row reaches every state, so the bias converges with the gain.
      const rows = [0, 1, 2, 3, 4, 5].flatMap((pair) =>
        random.shuffle([0.2, 0.3, 0.5]).map((probability, nextState) => ({
          state: pair >> 1,
          action: pair % 2,
          nextState,
          probability,
          reward: random.uniform(),
        })),
      );
      const mdp = mdpFromRows(rows);
      const options = {
        criterion: "average",
        ambiguity: kind,
        radius: 0.05,
        rect: "s",
        tolerance: 1e-9,
      };
      const { values, bias, policy, converged } = await solve(mdp, options);
      expect(converged).toBe(true);
      const earned = await solve(mdp, { ...options, policy });
      expect(largestError(earned.values, values)).toBeLessThan(1e-8);
      const backedUp = bias.map(
        (own, s) => sharedMaximum(kind, actionsOf(mdp, s, bias, {}), 0.05) - own,
      );
      expect(largestError(backedUp, values), `seed ${seed}`).toBeLessThan(1e-7);
    }
  });

  test.each([
    [
      "forty orders of magnitude",
      (random) => random.uniform(-1, 1) * 10 ** random.uniform(-20, 20),
    ],
    ["the last bits", (random) => 5 + random.integer(4) * 10 ** -random.integer(17)],
    ["the smallest numbers", (random) => random.uniform() * 10 ** -random.integer(320)],
    ["ties", (random) => random.integer(3)],
  ])("one backup is exact to rounding, with outcomes across %s", (_, draw) => {
    for (let seed = 0; seed < 5 * TRIALS; seed++) {
      const random = new Random(seed);
      const mdp = mdpFromRows(randomRows(random, [4, 0, 0, 0, 0], 5, () => draw(random)));
      const radius = [0, 1e-9, ...RADII][seed % 7];
      const options = { horizon: 1, ambiguity: ball(radius) };
      const { values, policy, worstKernel } = solveRobust(mdp, options);
      const kernel = worstKernel();
      const rounding = 1e-14 * Math.max(...mdp.reward.map(Math.abs)) + 1e-139;
      // Nothing earns more against nature's choice, which is in the set, and the policy earns no less.
      expect(spending(kind, mdp, kernel)[0]).toBeLessThanOrEqual(radius * (1 + 1e-13) + 2e-15);
      for (const other of [
        solveNominal(kernel, { horizon: 1 }),
        evaluateRobust(mdp, policy, options),
      ])
        expect(Math.abs(other.values[0] - values[0]), `seed ${seed}`).toBeLessThanOrEqual(rounding);
    }
  });

  test("a sure action may tie with the gambles, as staying put does at a fixed point", () => {
    for (let seed = 0; seed < 10 * TRIALS; seed++) {
      const random = new Random(seed);
      const rows = randomRows(random, [2, 0, 0], 3, () => random.uniform());
      const options = { horizon: 1, ambiguity: ball([1e-300, 1e-8, 0.003, 0.05][seed % 4]) };
      const [value] = solveRobust(mdpFromRows(rows), options).values;
      const tied = mdpFromRows([
        ...rows.map((row) => ({ ...row, reward: row.reward - value })),
        { state: 0, action: 2, nextState: 0, probability: 1, reward: 0 },
      ]);
      expect(Math.abs(solveRobust(tied, options).values[0]), `seed ${seed}`).toBeLessThan(1e-14);
    }
  });

  test.each([1e289, Number.NaN])(
    "a solver's wild guess of %s does not hang the backup",
    (guess) => {
      const mdp = mdpFromRows(
        [1, 2].flatMap((action) =>
          [0, action].map((nextState) => ({
            state: 0,
            action,
            nextState,
            probability: 0.5,
            reward: nextState,
          })),
        ),
      );
      const { operator } = robustOperator(mdp, { ambiguity: ball(0.1) });
      const backup = operator({ discount: 1, rewarded: true, agent: 1 });
      backup.read(Float64Array.of(0, 0, 0));
      backup.improve(0);
      backup.read(Float64Array.of(0, 0, -guess));
      const alone = worstCase(ball(0.1, "sa"), [0, 1], [0.5, 0.5]).value;
      expect(backup.improve(0)).toEqual(guess ? expect.closeTo(alone, 12) : Number.NaN);
    },
  );

  test("two equal gambles are mixed, which halves the budget of each", async () => {
    const mdp = mdpFromRows(
      ["left", "right"].flatMap((action) =>
        ["win", "lose"].map((nextState) => ({
          state: "start",
          action,
          nextState,
          probability: 0.5,
        })),
      ),
    );
    const radius = 2 * DIVERGENCES[kind].of([0.3, 0.7], [0.5, 0.5]);
    const result = await solve(mdp, { target: ["win"], ambiguity: kind, radius, rect: "s" });
    expect(Math.abs(result.values[0] - 0.3)).toBeLessThanOrEqual(result.errorBound);
    expect(result.converged).toBe(true);
    expect(largestError(pairProbabilities(mdp, result.policy), [0.5, 0.5])).toBeLessThan(1e-12);
    expect(() => blendedSet(ball(radius), 0.5).prepare(mdp)).toThrow(/s-rectangular/);
  });
});
