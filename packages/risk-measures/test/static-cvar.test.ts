import {
  actionProbabilities,
  mdpFromRows,
  policyLines,
  Random,
  readPolicyTable,
  readTrackingPolicy,
  solveNominal,
  trackedAction,
} from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import {
  randomDistribution,
  randomRows,
  randomShape,
} from "../../../tooling/testing/random-models.js";
import { cvar } from "../src/index.js";
import { evaluateCvar, solveCvar } from "../src/static-cvar/index.js";
import { endingModel, product } from "./oracles.js";

const TRIALS = Number(process.env.BALLAST_TRIALS ?? 150);
const outcomes = (rows, state, action) =>
  rows.filter((row) => row.state === state && row.action === action && row.probability > 0);
const actionsOf = (rows, state) => [
  ...new Set(rows.filter((row) => row.state === state).map((row) => row.action)),
];
const cvarOf = (paths, { level, agent }) => {
  const sense = agent === "min" ? -1 : 1;
  return (
    sense *
    cvar(level).of(
      paths.map(([total]) => sense * total),
      paths.map(([, chance]) => chance),
    )
  );
};
const joined = (branches) => product(branches).map((lists) => lists.flat());

/** The distribution of the return under each policy that sees the whole history. */
function allDistributions(rows, state, steps, discount) {
  const actions = actionsOf(rows, state);
  if (steps === 0 || actions.length === 0) return [[[0, 1]]];
  return actions.flatMap((action) =>
    joined(
      outcomes(rows, state, action).map(({ nextState, probability, reward }) =>
        allDistributions(rows, nextState, steps - 1, discount).map((paths) =>
          paths.map(([total, chance]) => [reward + discount * total, probability * chance]),
        ),
      ),
    ),
  );
}

/** The totals that a policy really gets, by following it down every path. Equal totals merge. */
function played(rows, mdp, policy, { initial, discount = 1 }, steps) {
  let paths = [...initial].map((chance, state) => ({ state, total: 0, chance }));
  for (let step = 0; step < steps; step++) {
    const next = new Map();
    const add = (state, total, chance) => {
      const key = `${state} ${total}`;
      if (chance > 0)
        next.set(key, { state, total, chance: chance + (next.get(key)?.chance ?? 0) });
    };
    for (const { state, total, chance } of paths) {
      const choice = Object.entries(actionProbabilities(mdp, policy, state, step, total));
      if (choice.length === 0) add(state, total, chance);
      for (const [action, share] of choice)
        for (const row of outcomes(rows, state, Number(action)))
          add(
            row.nextState,
            total + discount ** step * row.reward,
            chance * share * row.probability,
          );
    }
    paths = [...next.values()];
  }
  return paths.map(({ total, chance }) => [total, chance]);
}

function randomProblem(random, states, whole = random.integer(2) === 0) {
  const reward = () => (whole ? random.integer(7) - 3 : random.normal());
  const listed = randomRows(random, randomShape(random, states, 2), 2, reward);
  // A transition that is listed twice pays a random reward.
  const rows = listed.flatMap((row) =>
    row.probability === 1 && random.integer(2) === 0
      ? [0.25, 0.75].map((probability) => ({ ...row, probability, reward: reward() }))
      : row,
  );
  const options = {
    level: [0.05, 0.3, 0.5, 0.8, 1][random.integer(5)],
    agent: random.integer(2) === 0 ? "max" : "min",
    initial: randomDistribution(random, states, 0.5),
  };
  return { rows, mdp: mdpFromRows(rows), options };
}

function expectWithin(solution, truth, slack = 1e-12) {
  expect(Math.abs(solution.return - truth)).toBeLessThanOrEqual(solution.errorBound + slack);
}

test("no policy that sees the whole history does better, and the policy gets what is reported", () => {
  const random = new Random(1);
  let tracking = 0;
  for (let trial = 0; trial < TRIALS; trial++) {
    const { rows, mdp, options } = randomProblem(random, 2);
    const all = { ...options, horizon: random.integer(4), discount: [1, 0.8][random.integer(2)] };
    const byState = [0, 1].map((state) => allDistributions(rows, state, all.horizon, all.discount));
    const bestOf = (distributions) =>
      distributions.map((paths) => cvarOf(paths, all)).reduce((a, b) => Math[all.agent](a, b));
    const fromStart = joined(
      byState.flatMap((own, state) =>
        all.initial[state] > 0
          ? [
              own.map((paths) =>
                paths.map(([total, chance]) => [total, chance * all.initial[state]]),
              ),
            ]
          : [],
      ),
    );
    for (const tolerance of [undefined, 0.5]) {
      const solution = solveCvar(mdp, { ...all, tolerance });
      expect(solution.errorBound).toBeLessThanOrEqual(tolerance ?? 1e-4);
      expectWithin(solution, bestOf(fromStart));
      expectWithin(solution, cvarOf(played(rows, mdp, solution.policy, all, all.horizon), all));
      for (const [state, value] of solution.values.entries())
        expectWithin({ ...solution, return: value }, bestOf(byState[state]));
      expect(() => actionProbabilities(mdp, solution.policy, 0)).not.toThrow();
      tracking += Number(solution.policy.steps.some(({ from }) => from.some(Number.isFinite)));
    }
  }
  expect(tracking).toBeGreaterThan(TRIALS / 50);
});

/** The least E[(z − G)⁺] by recursion over histories, with z tried at every total of some path. */
function bestByThresholds(rows, { level, agent, initial, discount }, steps) {
  const sense = agent === "min" ? -1 : 1;
  const totals = new Set();
  const shortfall = (state, step, total, z) => {
    const actions = step < steps ? actionsOf(rows, state) : [];
    if (actions.length === 0) return Math.max(0, z - (totals.add(total) && total));
    const after = (action) =>
      outcomes(rows, state, action).reduce(
        (sum, { nextState, probability, reward }) =>
          sum +
          probability *
            shortfall(nextState, step + 1, total + sense * discount ** step * reward, z),
        0,
      );
    return Math.min(...actions.map(after));
  };
  const at = (z) =>
    z -
    initial.reduce((sum, share, state) => sum + (share && share * shortfall(state, 0, 0, z)), 0) /
      level;
  at(0);
  return sense * Math.max(...[...totals].map(at));
}

test("the bound holds where thinning matters, for rewards on no lattice", () => {
  const random = new Random(2);
  let loosest = 0;
  for (let trial = 0; trial < TRIALS / 10; trial++) {
    const { rows, mdp, options } = randomProblem(random, 3, false);
    const all = { ...options, horizon: 5, discount: 0.9 };
    const truth = bestByThresholds(rows, all, 5);
    for (const tolerance of [2, 0.2, 1e-8]) {
      const solution = solveCvar(mdp, { ...all, tolerance });
      expect(solution.converged).toBe(true);
      expectWithin(solution, truth);
      expectWithin(solution, cvarOf(played(rows, mdp, solution.policy, all, 5), all));
      loosest = Math.max(loosest, Math.abs(solution.return - truth));
    }
  }
  expect(loosest).toBeGreaterThan(0.01);
});

/** A policy's file with whole totals, which a model with whole rewards hits exactly. */
function randomRules(random, rows, states, steps, heading) {
  const lines = steps.flatMap((step) =>
    [...Array(states).keys()].flatMap((state) => {
      const actions = actionsOf(rows, state);
      const totals = actions.length > 0 ? ["", -random.integer(3), 1 + random.integer(3)] : [];
      return totals.map((total) =>
        [step, state, total, actions[random.integer(actions.length)]].join(),
      );
    }),
  );
  return [`step,state,${heading},action`, ...random.shuffle(lines)].join("\n");
}

test("given policies are evaluated, whether they randomise or track the total", async () => {
  const random = new Random(3);
  for (let trial = 0; trial < TRIALS / 3; trial++) {
    const { rows, mdp, options } = randomProblem(random, 3);
    const all = { ...options, horizon: 6, discount: [1, 0.5][random.integer(2)] };
    const heading = `${all.agent === "min" ? "cost" : "reward"}_so_far_at_least`;
    const probabilities = mdp.stateIds.flatMap((_, state) =>
      actionsOf(rows, state).length > 0
        ? randomDistribution(random, actionsOf(rows, state).length)
        : [],
    );
    const policies = [
      { kind: "randomized", probabilities },
      await readTrackingPolicy(randomRules(random, rows, 3, [0, 1, ""], heading), mdp),
    ];
    for (const policy of policies) {
      const truth = cvarOf(played(rows, mdp, policy, all, 6), all);
      for (const tolerance of [0.3, 1e-6]) {
        const solution = evaluateCvar(mdp, policy, { ...all, tolerance });
        expect(solution.converged).toBe(true);
        expectWithin(solution, truth);
      }
    }
  }
});

test("an infinite discounted horizon agrees with a long one, and its file reads back", async () => {
  const random = new Random(4);
  for (let trial = 0; trial < TRIALS / 10; trial++) {
    const { rows, mdp, options } = randomProblem(random, 3);
    const all = { ...options, discount: 0.4 };
    const cut = (steps) => (5 * 0.4 ** steps) / 0.6;
    const long = solveCvar(mdp, { ...all, horizon: 25, tolerance: 1e-5 });
    for (const tolerance of [0.3, 1e-4]) {
      const solution = solveCvar(mdp, { ...all, tolerance });
      expect(solution.converged).toBe(true);
      expectWithin(solution, long.return, long.errorBound + cut(25));
      expectWithin(solution, cvarOf(played(rows, mdp, solution.policy, all, 11), all), cut(11));
      const read = await readTrackingPolicy([...policyLines(mdp, solution.policy)].join(""), mdp);
      const again = evaluateCvar(mdp, read, { ...all, tolerance });
      expect(again.converged).toBe(true);
      expectWithin(solution, again.return, again.errorBound);
    }
    const heading = `${all.agent === "min" ? "cost" : "reward"}_so_far_at_least`;
    const endless = await readTrackingPolicy(randomRules(random, rows, 3, [""], heading), mdp);
    const truth = cvarOf(played(rows, mdp, endless, all, 11), all);
    expectWithin(evaluateCvar(mdp, endless, { ...all, tolerance: 0.01 }), truth, cut(11));
  }
});

test("a total until termination agrees with a long horizon", () => {
  const random = new Random(5);
  for (let trial = 0; trial < TRIALS / 15; trial++) {
    // Every step ends the episode with probability one half, so 40 steps leave nothing.
    const base = endingModel(random, 2).rows;
    const rows = base.flatMap((row) => {
      const half = { ...row, probability: row.probability / 2, reward: Math.round(4 * row.reward) };
      return [half, { ...half, nextState: 2 }];
    });
    const mdp = mdpFromRows(rows);
    const all = { level: 0.2, initial: [0.5, 0.5, 0], agent: ["max", "min"][trial % 2] };
    const long = solveCvar(mdp, { ...all, horizon: 40 });
    for (const tolerance of [0.5, 1e-5]) {
      const solution = solveCvar(mdp, { ...all, tolerance });
      expect(solution).toMatchObject({ criterion: "total", converged: true });
      expectWithin(solution, long.return, long.errorBound + 1e-8);
      expectWithin(solution, cvarOf(played(rows, mdp, solution.policy, all, 40), all), 1e-8);
      const again = evaluateCvar(mdp, solution.policy, { ...all, tolerance });
      expectWithin(solution, again.return, again.errorBound);
    }
  }
});

const row = (state, action, nextState, probability, reward) => ({
  state,
  action,
  nextState,
  probability,
  reward,
});

test("a loop that costs is no obstacle, and one that is free is refused", () => {
  const walk = (waiting, prize) =>
    mdpFromRows(
      [
        row("s", "wait", "s", 1, waiting),
        row("s", "go", "won", 0.5, prize),
        row("s", "go", "lost", 0.5, waiting),
      ],
      { initial: "s" },
    );
  expectWithin(solveCvar(walk(-1, -5), { level: 0.5 }), -5);
  expect(() => solveCvar(walk(0, 1), { level: 0.5 })).toThrow("put off the end of an episode");
});

test("the policy takes a risk only when it is behind, and a forbidden action costs no precision", () => {
  const mdp = mdpFromRows(
    [
      row("a", "toss", "b", 0.5, 0),
      row("a", "toss", "b", 0.5, 3),
      row("b", "keep", "end", 1, 2),
      row("b", "bet", "end", 0.5, 0),
      row("b", "bet", "end", 0.5, 5),
      row("b", "never", "end", 1, -1e30),
    ],
    { initial: "a" },
  );
  // Betting when behind gives 0, 5, 5, 5; always keeping 2, 2, 5, 5; always betting 0, 3, 5, 8.
  const solution = solveCvar(mdp, { level: 0.75, horizon: 2 });
  expect([solution.return, solution.errorBound]).toEqual([
    expect.closeTo(10 / 3, 9),
    expect.closeTo(0, 9),
  ]);
  const b = mdp.stateIds.indexOf("b");
  const at = (total) => mdp.actionIds[trackedAction(solution.policy, b, 1, total)];
  expect([at(0), at(3)]).toEqual(["bet", "keep"]);
  expect(() => actionProbabilities(mdp, solution.policy, b, 1)).toThrow("needs the reward so far");
  expect(solveCvar(mdp, { level: 1, horizon: 2 }).return).toBeCloseTo(
    solveNominal(mdp, { horizon: 2 }).return,
    9,
  );
});

test("a policy's file is read as it was meant, or refused", async () => {
  const mdp = mdpFromRows(
    [
      row("a", "x", "b", 1, 0.1),
      row("b", "x", "c", 1, 0.7),
      row("c", "x", "d", 1, 0),
      row("c", "y", "d", 1, 1),
    ],
    { initial: "a" },
  );
  const file = (heading, ...more) =>
    [`state,${heading},action`, "a,,x", "b,,x", ...more].join("\n");
  const good = file("Reward so far at least", "c,,x", "c,0.8,y");
  const policy = await readTrackingPolicy(good, mdp);
  expect(evaluateCvar(mdp, policy, { level: 0.5 }).return).toBeCloseTo(1.8, 6);
  expect(() => evaluateCvar(mdp, policy, { level: 0.5, agent: "min" })).toThrow(
    "tracks the reward",
  );
  await expect(readPolicyTable(good, mdp)).rejects.toThrow("acts on the total so far");
  const refused = (text) => expect(readTrackingPolicy(text, mdp)).rejects;
  await refused(file("reward_so_far_at_least", "c,0.8,y")).toThrow('State "c" needs one row');
  await refused(file("reward_so_far_at_least", "c,,x", "c,1,y", "c,1.0,x")).toThrow("earlier line");
  await refused(file("reward_so_far", "c,,x", "c,1,y")).toThrow("resembles");
});
