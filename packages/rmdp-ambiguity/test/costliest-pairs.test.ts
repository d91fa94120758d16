import { mdpFromRows, meanModel, Random } from "@ballast-rl/core-mdp";
import { garnet } from "@ballast-rl/core-mdp/domains";
import { describe, expect, test } from "vitest";
import { pairsOf, rowsOf } from "../../../tooling/testing/enumeration.js";
import { randomDistribution } from "../../../tooling/testing/random-models.js";
import { customSet, l1Ball, solveRobust } from "../src/index.js";
import { solve } from "../src/solve/index.js";
import { sharedMaximum } from "./divergences.js";
import { sharedProgram } from "./programs.js";

const modelOf = (rows, initial) =>
  mdpFromRows(
    rows.map(([state, action, nextState, probability, reward = 0]) => ({
      state,
      action,
      nextState,
      probability,
      reward,
    })),
    { initial },
  );
const costliestOf = async (model, options) => (await solve(model, options)).compare().costliest;

/** Every pair that gains by `returnIfExact`, the most first. */
async function bruteForce(mdp, now, sign, returnIfExact) {
  const gains = [];
  for (const [state, pairs] of pairsOf(mdp).entries()) {
    for (const pair of pairs) {
      const gain = sign * ((await returnIfExact(pair)) - now);
      gains.push({ state: mdp.stateIds[state], action: mdp.actionIds[mdp.pairAction[pair]], gain });
    }
  }
  return gains.filter(({ gain }) => gain > 0).sort((a, b) => b.gain - a.gain);
}

/** Returns how many pairs matter. Those that tie may come in any order. */
function expectLeading(found, all, where) {
  const leading = all.slice(0, 5).filter(({ gain }) => gain > 1e-5);
  for (const [rank, { gain }] of leading.entries())
    expect(found[rank]?.gain, where).toBeCloseTo(gain, 5);
  for (const { state, action, gain } of found) {
    const own = all.find((pair) => pair.state === state && pair.action === action);
    expect(gain, where).toBeCloseTo(own.gain, 5);
  }
  return leading.length;
}

const CRITERIA = [
  ["discounted", { discount: 0.9 }],
  ["finite", { horizon: 4 }],
  ["a long horizon", { horizon: 19, discount: 0.95 }],
  ["reach", { target: [3] }],
  ["reach in time", { target: [3], horizon: 3 }],
  ["reach-reward", { criterion: "reach-reward", target: [3, 4] }],
  ["total", { criterion: "total" }],
  ["average", { criterion: "average" }],
];

/** Three states whose every action may end the episode, or for the average criterion five that go on. */
function randomModel(random, { criterion }) {
  const shape = criterion === "average" ? [2, 2, 2, 1, 1] : [2, 2, 2];
  return mdpFromRows(
    shape.flatMap((actions, state) =>
      Array.from({ length: actions }, (_, action) => {
        const onward = random.uniform(0, 0.6);
        const row = [onward, ...randomDistribution(random, 2).map((p) => p * (1 - onward))];
        return [random.integer(3), 3, 4].map((nextState, i) => ({
          state,
          action,
          nextState,
          probability: row[i],
          reward: random.uniform(),
        }));
      }).flat(),
    ),
  );
}

describe.each(["l1", "linf", "kl", "chi2", "wasserstein", "contamination"])(
  "in a ball (%s)",
  (ambiguity) => {
    test.each(CRITERIA)(
      "%s: the list is that of solving again for every pair",
      async (_, criterion) => {
        let listed = 0;
        for (let seed = 0; seed < 3; seed++) {
          const random = new Random(seed).split(ambiguity);
          const mdp = randomModel(random, criterion);
          const radii = Float64Array.from(mdp.pairAction, () => random.uniform(0.02, 0.15));
          const probabilities = pairsOf(mdp).flatMap((pairs) => pairs.map(() => 1 / pairs.length));
          const policy = seed === 2 ? { kind: "randomized", probabilities } : undefined;
          const options = {
            ...criterion,
            ambiguity,
            radii,
            policy,
            agent: seed === 1 ? "min" : "max",
          };
          const result = await solve(mdp, options);
          const all = await bruteForce(
            mdp,
            result.return,
            seed === 1 ? -1 : 1,
            async (pair) => (await solve(mdp, { ...options, radii: radii.with(pair, 0) })).return,
          );
          listed += expectLeading(result.compare().costliest, all, `seed ${seed}`);
        }
        expect(listed).toBeGreaterThan(6);
      },
    );
  },
);

test.each(["l1", "kl", "chi2"])(
  "an exact pair leaves a shared %s budget to the other actions",
  async (ambiguity) => {
    let listed = 0;
    for (let seed = 0; seed < 4; seed++) {
      const random = new Random(seed);
      const rows = [0, 1, 2].flatMap((action) =>
        [0.3, 0.3, 0.4].map((p, i) => ["s", action, i, p, i + random.uniform(0, 0.3)]),
      );
      const mdp = modelOf(rows, "s");
      const weights = ambiguity === "l1" ? mdp.probability.map(() => random.integer(3)) : undefined;
      const result = await solve(mdp, {
        horizon: 1,
        ambiguity,
        radius: 0.4,
        rect: "s",
        weights,
        support: weights && "listed",
      });
      const actions = rowsOf(mdp).map((listedRow, pair) => {
        const row = listedRow.filter(({ p }) => weights || p > 0);
        return {
          outcomes: row.map(({ r }) => r),
          nominal: row.map(({ p }) => p),
          weights: weights && [...weights.subarray(mdp.rowStart[pair], mdp.rowStart[pair + 1])],
        };
      });
      const all = await bruteForce(mdp, result.return, 1, (pair) => {
        const { outcomes, nominal } = actions[pair];
        const mean = outcomes.reduce((total, z, i) => total + z * nominal[i], 0);
        const known = actions.with(pair, { outcomes: [mean], nominal: [1], weights: [1] });
        return weights ? sharedProgram(known, 0.4) : sharedMaximum(ambiguity, known, 0.4);
      });
      listed += expectLeading(result.compare().costliest, all, `seed ${seed}`);
    }
    expect(listed).toBeGreaterThan(6);
  },
);

describe("a bet of 10 on a fair coin, which nature bends by a tenth, beside a sure 4.5", () => {
  const bet = (heads) =>
    modelOf(
      [
        ["s", "bet", "won", heads, 10],
        ["s", "bet", "lost", 1 - heads],
        ["s", "pass", "lost", 1, 4.5],
      ],
      "s",
    );
  const base = { format: "csv", rewardNames: ["reward"], notes: [] };
  const models = [bet(0.4), bet(0.6)];
  const bend = customSet((z, q) => (z.length > 1 ? (z[0] > z[1] ? [0.4, 0.6] : [0.6, 0.4]) : q));
  test.each([
    [
      "intervals",
      { ...base, mdp: bet(0.5), intervals: { lower: [0.4, 0.4, 1], upper: [0.6, 0.6, 1] } },
      {},
    ],
    ["models", { ...base, mdp: meanModel(models), models }, { ambiguity: "models" }],
    ["a custom set", bet(0.5), { ambiguity: bend }],
    ["a free move", bet(0.5), { radius: 0, weights: [0, 0, 1] }],
  ])("is worth measuring though it is not played, under %s", async (_, model, options) => {
    const [only, ...rest] = await costliestOf(model, {
      discount: 0.9,
      initial: [1, 0, 0],
      ...options,
    });
    expect(only).toEqual({
      state: "s",
      action: "bet",
      return: expect.closeTo(5, 6),
      gain: expect.closeTo(0.5, 6),
    });
    expect(rest).toEqual([]);
  });

  test("costs nothing to a policy that passes, and means nothing without an opponent", async () => {
    const options = { discount: 0.9, radius: 0.2 };
    const policy = { kind: "randomized", probabilities: [0, 1] };
    expect(await costliestOf(bet(0.5), { ...options, policy })).toEqual([]);
    expect(await costliestOf(bet(0.5), { ...options, nature: "max" })).toBeUndefined();
    expect(await costliestOf(bet(0.5), { discount: 0.9 })).toBeUndefined();
  });
});

test("a pair that alone makes a cost infinite gains infinitely", async () => {
  const mdp = modelOf(
    [
      ["s", "go", "t", 0.5, 1],
      ["s", "go", "t2", 0.5, 2],
      ["t2", "go", "t", 1],
      ["t", "go", "goal", 1, 1],
      ["t", "go", "dead", 0],
    ],
    "s",
  );
  const options = {
    criterion: "reach-reward",
    target: ["goal"],
    agent: "min",
    radius: 0.1,
    support: "listed",
  };
  expect(await costliestOf(mdp, options)).toEqual([
    { state: "t", action: "go", return: expect.closeTo(2.55, 6), gain: Infinity },
  ]);
});

test("in a large model, a bridge that the policy never nears is found among many small risks", async () => {
  const road = Array.from({ length: 12_000 }, (_, i) => [
    [`r${i}`, "walk", `r${i + 1}`, 0.5, 0.01],
    [`r${i}`, "walk", `r${i + 2}`, 0.5],
  ]).flat();
  const mdp = modelOf(
    [
      ["s", "road", "r0", 1],
      ["s", "shortcut", "bank", 1],
      ["bank", "walk", "bridge", 1],
      ["bridge", "cross", "town", 0.99, 2],
      ["bridge", "cross", "river", 0.01, -100],
      ...road,
    ],
    "s",
  );
  const result = await solve(mdp, { discount: 0.9, radius: 0.1 });
  const [first, second] = result.compare().costliest;
  expect(first).toMatchObject({
    state: "bridge",
    action: "cross",
    return: expect.closeTo(0.81 * 0.98, 5),
  });
  expect(second.state).toBe("r0");
});

test("where only a shortlist is solved again, it holds the costliest pair", async () => {
  const mdp = garnet.model({ states: 40, actions: 2, successors: 4 });
  // So long a horizon leaves work for no more than the shortlist.
  const options = { horizon: 700, discount: 0.8 };
  const result = await solve(mdp, { ...options, radius: 0.3 });
  const radii = new Float64Array(mdp.pairCount).fill(0.3);
  const all = await bruteForce(
    mdp,
    result.return,
    1,
    (pair) =>
      solveRobust(mdp, { discount: 0.8, tolerance: 1e-9, ambiguity: l1Ball(radii.with(pair, 0)) })
        .return,
  );
  expect(result.compare().costliest[0]).toMatchObject({
    ...all[0],
    gain: expect.closeTo(all[0].gain, 7),
  });
});

test("states that are sure to reach the target do not crowd out the pair that decides", async () => {
  const paths = Array.from({ length: 200 }, (_, i) => [
    [`p${i}`, "go", `p${i + 1}`, 0.5],
    [`p${i}`, "go", "p200", 0.5],
  ]);
  const rows = [
    ["s", "try", "p0", 0.5],
    ["s", "try", "lost", 0.5],
    ...paths.flat().slice(0, -2),
    ["p199", "go", "p200", 1],
  ];
  expect(await costliestOf(modelOf(rows, "s"), { target: ["p200"], radius: 0.2 })).toEqual([
    { state: "s", action: "try", return: expect.closeTo(0.5, 6), gain: expect.closeTo(0.1, 6) },
  ]);
});
