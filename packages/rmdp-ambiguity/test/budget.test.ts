import { mdpFromRows, Random } from "@ballast-rl/core-mdp";
import { smallInventory } from "@ballast-rl/core-mdp/domains";
import loadHighs from "highs";
import { expect, test } from "vitest";
import {
  randomDistribution,
  randomRows,
  randomShape,
} from "../../../tooling/testing/random-models.js";
import { evaluateWithinBudget, solveWithinBudget } from "../src/constrained/index.js";
import { contaminationSet, klBall, l1Ball } from "../src/index.js";

const highs = await loadHighs();
const TRIALS = Number(process.env.BALLAST_TRIALS ?? 120);
const range = (length) => [...Array(length).keys()];
const costsIn = (rows) => (state, action, next) =>
  rows.find((row) => `${row.state} ${row.action} ${row.nextState}` === `${state} ${action} ${next}`)
    .cost;

/** Whole numbers make ties, at which a Lagrangian search is hardest. */
function randomProblem(random, states, actions, ending = 0) {
  const whole = random.integer(2) === 0;
  const draw = () => (whole ? random.integer(3) : random.uniform(0, 2));
  const listed = randomRows(random, randomShape(random, states, actions), 3, () => draw() - 1);
  const pairs = new Map(listed.map((row) => [`${row.state} ${row.action}`, row]));
  const rows = [
    ...listed.map((row) => ({ ...row, probability: (1 - ending) * row.probability })),
    ...(ending
      ? [...pairs.values()].map((row) => ({ ...row, nextState: states, probability: ending }))
      : []),
  ].map((row) => ({ ...row, cost: draw() * random.integer(2) }));
  const mdp = mdpFromRows(rows.map(({ cost, ...row }) => row));
  return {
    rows,
    mdp,
    initial: randomDistribution(random, mdp.stateCount, 0.6),
    costs: costsIn(rows),
  };
}

/** Altman's linear program in the visits to each pair, and at each step if there is a horizon. */
function program(rows, { initial, discount = 1, horizon, target = [], criterion }, goal, budget) {
  const live = rows.filter(({ state }) => !target.includes(state));
  const gain = (row) =>
    criterion === "reach" ? Number(target.includes(row.nextState)) : row.reward;
  const terms = { reward: new Map(), cost: new Map() };
  const flows = new Map();
  const add = (sum, name, weight) => sum.set(name, (sum.get(name) ?? 0) + weight);
  for (const step of range(horizon ?? 1))
    for (const { state, action } of live)
      flows.set(
        `${step} ${state}`,
        new Map(flows.get(`${step} ${state}`)).set(`x${step}_${state}_${action}`, 1),
      );
  for (const step of range(horizon ?? 1)) {
    for (const row of live) {
      const name = `x${step}_${row.state}_${row.action}`;
      add(terms.reward, name, row.probability * gain(row));
      add(terms.cost, name, row.probability * row.cost);
      const into = flows.get(`${horizon ? step + 1 : 0} ${row.nextState}`);
      if (into) add(into, name, -discount * row.probability);
    }
  }
  const written = (sum) =>
    [...sum]
      .map(([name, weight]) => `${weight < 0 ? "-" : "+"} ${Math.abs(weight).toFixed(15)} ${name}`)
      .join("\n");
  const constraints = [...flows].map(([key, sum]) => {
    const [step, state] = key.split(" ").map(Number);
    return `${written(sum)} = ${step === 0 ? initial[state] : 0}`;
  });
  if (budget !== undefined) constraints.push(`${written(terms.cost)} <= ${budget}`);
  const text = `${goal === "max" ? "Maximize" : "Minimize"}\n${written(goal === "cost" ? terms.cost : terms.reward)}\nSubject To\n${constraints.join("\n")}\nEnd`;
  const solved = highs.solve(text, {
    primal_feasibility_tolerance: 1e-10,
    dual_feasibility_tolerance: 1e-10,
  });
  expect(solved.Status).toBe("Optimal");
  const reached =
    criterion === "reach" && goal !== "cost"
      ? target.reduce((sum, state) => sum + initial[state], 0)
      : 0;
  return solved.ObjectiveValue + reached;
}

/** A policy's value by plain iteration, with nature moving radius/2 from the best outcomes to the worst. */
function iterated(
  rows,
  shareOf,
  paid,
  { initial, discount = 1, horizon = 250, target = [], radius = 0 },
) {
  const taken = rows.filter((row) => row.probability > 0);
  const keyOf = ({ state, action }) => `${state} ${action}`;
  const pairs = [...new Set(taken.map(keyOf))].map((key) =>
    taken.filter((row) => keyOf(row) === key),
  );
  let values = initial.map(() => 0);
  for (let step = horizon - 1; step >= 0; step--) {
    const later = values;
    values = later.map(() => 0);
    for (const own of pairs.filter(([{ state }]) => !target.includes(state))) {
      const outcomes = own
        .map((row) => [paid(row) + discount * later[row.nextState], row.probability])
        .sort(([a], [b]) => b - a);
      let movable = radius / 2;
      for (const [outcome, probability] of outcomes) {
        const moved = Math.min(movable, probability);
        movable -= moved;
        values[own[0].state] +=
          shareOf(own[0], step) * ((probability - moved) * outcome + moved * outcomes.at(-1)[0]);
      }
    }
  }
  return values.reduce((sum, value, state) => sum + initial[state] * value, 0);
}

const sharesOf =
  (mdp, policy) =>
  ({ state, action }, step) => {
    const table = policy.kind === "by-step" ? policy.steps[step] : policy;
    return table.kind === "randomized"
      ? table.probabilities[mdp.pairStart[state] + action]
      : Number(table.actions[state] === action);
  };

const OBJECTIVES = {
  discounted: [{ discount: 0.9 }],
  finite: [{ horizon: 5, discount: 0.9 }],
  total: [{ criterion: "total" }, 0.1],
  reach: [{ criterion: "reach", target: [1] }, 0.1],
  "reach within a horizon": [{ criterion: "reach", target: [1], horizon: 4 }],
};

test.each(Object.entries(OBJECTIVES))(
  "%s: the optimum is the linear program's, and the policy earns it",
  (_, [objective, ending]) => {
    const random = new Random(1);
    let binding = 0;
    for (let trial = 0; trial < TRIALS / 4; trial++) {
      const { rows, mdp, initial, costs } = randomProblem(random, 3 + random.integer(5), 3, ending);
      const agent = trial % 3 === 0 ? "min" : "max";
      const problem = { ...objective, initial, agent, costs };
      const least = program(rows, problem, "cost");
      const free = solveWithinBudget(mdp, { ...problem, budget: 1e6 });
      expect(free.leastCost).toBeCloseTo(least, 6);
      for (const share of [0, random.uniform(), 1]) {
        const budget = free.leastCost + share * Math.max(0, free.cost - free.leastCost);
        const found = solveWithinBudget(mdp, { ...problem, budget });
        expect(found).toMatchObject({ converged: true, feasible: true });
        const truth = program(rows, problem, agent, Math.max(least, budget) + 1e-10);
        expect(Math.abs(found.return - truth)).toBeLessThan(
          found.errorBound + 1e-8 + 1e-9 * found.multiplier,
        );
        const shares = sharesOf(mdp, found.policy);
        const cost = iterated(rows, shares, (row) => row.cost, problem);
        expect(cost).toBeLessThan(found.costBound + 1e-9);
        expect(cost).toBeLessThan(budget + (budget > least + 1e-6 ? 1e-9 : 1e-6));
        if (problem.criterion !== "reach")
          expect(iterated(rows, shares, (row) => row.reward, problem)).toBeCloseTo(found.return, 6);
        binding += Number(share % 1 > 0 && found.multiplier > 1e-3);
      }
      expect(() => solveWithinBudget(mdp, { ...problem, budget: least - 0.01 })).toThrow(
        "least expected cost",
      );
    }
    expect(binding).toBeGreaterThan(TRIALS / 20);
  },
);

test("under a set, the return and cost are the worst cases, and no policy on a grid gains more than the gap", () => {
  const random = new Random(2);
  const losses = [];
  for (let trial = 0; trial < TRIALS / 4; trial++) {
    const { rows, mdp, initial, costs } = randomProblem(random, 3, 2);
    const plain = { initial, discount: 0.5, horizon: 30, radius: 0.3 };
    const problem = { initial, discount: 0.5, costs, ambiguity: l1Ball(0.3) };
    const scoreOf = (shares) => [
      iterated(rows, shares, (row) => row.reward, plain),
      -iterated(rows, shares, (row) => -row.cost, plain),
    ];
    const free = solveWithinBudget(mdp, { ...problem, budget: 1e6 });
    if (free.cost < free.leastCost + 0.01) continue;
    const budget = free.leastCost + random.uniform(0.1, 0.9) * (free.cost - free.leastCost);
    const found = solveWithinBudget(mdp, { ...problem, budget });
    const [earned, spent] = scoreOf(sharesOf(mdp, found.policy));
    expect([found.return, found.cost]).toEqual([
      expect.closeTo(earned, 6),
      expect.closeTo(spent, 6),
    ]);
    expect(spent).toBeLessThan(budget + 1e-8);

    const choices = range(3).map((state) =>
      mdp.pairStart[state + 1] - mdp.pairStart[state] > 1 ? range(9).map((i) => i / 8) : [0],
    );
    const grid = choices.reduce(
      (all, own) => all.flatMap((some) => own.map((share) => [...some, share])),
      [[]],
    );
    const scores = grid.map((shares) =>
      scoreOf(({ state, action }) => (action ? shares[state] : 1 - shares[state])),
    );
    const best = Math.max(...scores.filter(([, cost]) => cost <= budget).map(([reward]) => reward));
    expect(best).toBeLessThan(found.return + found.gap + 1e-8);
    losses.push(best - found.return);
  }
  expect(losses.length).toBeGreaterThan(TRIALS / 20);
  expect(Math.max(...losses)).toBeLessThan(0.01);
});

test("the gap holds under other sets, senses and criteria", () => {
  const random = new Random(3);
  const sets = [
    l1Ball(0.2, { rect: "s" }),
    klBall(0.05),
    contaminationSet(0.1, { support: "all" }),
  ];
  const objectives = [{ discount: 0.7 }, { horizon: 3 }, { target: [1], avoid: [2], horizon: 4 }];
  let tried = 0;
  for (let trial = 0; trial < TRIALS / 2; trial++) {
    const { mdp, initial, costs } = randomProblem(random, 4, 3);
    const [ambiguity, objective] = [sets, objectives].map((all) => all[random.integer(3)]);
    const problem = { ...objective, ambiguity, initial, costs, agent: trial % 2 ? "min" : "max" };
    const sense = trial % 2 ? -1 : 1;
    const rivals = range(3).map(() => {
      const probabilities = mdp.stateIds.flatMap((_, state) => {
        const count = mdp.pairStart[state + 1] - mdp.pairStart[state];
        return count > 0 ? randomDistribution(random, count, 0.6) : [];
      });
      return evaluateWithinBudget(
        mdp,
        { kind: "randomized", probabilities },
        { ...problem, budget: 1 },
      );
    });
    for (const rival of rivals) {
      const found = solveWithinBudget(mdp, { ...problem, budget: rival.costBound });
      expect(found.feasible).toBe(true);
      expect(sense * (rival.return - found.return)).toBeLessThan(found.gap + 1e-6);
      tried += Number(found.multiplier > 0);
    }
  }
  expect(tried).toBeGreaterThan(TRIALS / 4);
});

test("on 15 states it beats the 32.62 that rc-ac reaches in six million steps", () => {
  const costs = (_state, _action, next) => Number(next === "0");
  const problem = { costs, discount: 0.9, budget: 2, ambiguity: l1Ball(0.2) };
  const found = solveWithinBudget(smallInventory.model({ states: 15 }), problem);
  expect(found.return).toBeGreaterThan(32.62);
  expect(found.costBound).toBeLessThanOrEqual(2);
});

const row = (state, action, nextState, probability, reward, cost) => ({
  state,
  action,
  nextState,
  probability,
  reward,
  cost,
});
const modelOf = (rows) =>
  mdpFromRows(
    rows.map(({ cost, ...rest }) => rest),
    { initial: "s" },
  );

test("a bet is taken as often as the worst coin for its cost allows", () => {
  const rows = [
    row("s", "bet", "heads", 0.5, 1, 1),
    row("s", "bet", "tails", 0.5, 0, 0),
    row("s", "pass", "tails", 1, 0, 0),
  ];
  const problem = { discount: 0.9, costs: costsIn(rows), ambiguity: l1Ball(0.4), budget: 0.42 };
  // Betting with probability q costs 0.7q and earns 0.3q.
  const found = solveWithinBudget(modelOf(rows), problem);
  expect([found.return, found.policy.probabilities[0]]).toEqual([
    expect.closeTo(0.18, 6),
    expect.closeTo(0.6, 5),
  ]);
  const always = { kind: "deterministic", actions: [0, -1, -1] };
  expect(evaluateWithinBudget(modelOf(rows), always, problem)).toMatchObject({
    cost: expect.closeTo(0.7, 6),
    feasible: false,
    leastCost: 0,
  });
});

test("the safest policy may never end, and a tiny budget is still kept", () => {
  const rows = [
    row("s", "wait", "s", 1, -1, 0),
    row("s", "near", "goal", 1, -1, 3e-9),
    row("s", "far", "goal", 1, -5, 1e-9),
  ];
  const problem = { criterion: "total", costs: costsIn(rows) };
  const found = solveWithinBudget(modelOf(rows), { ...problem, budget: 2e-9 });
  expect([found.return, found.converged]).toEqual([expect.closeTo(-3, 5), true]);
  expect(found.costBound).toBeLessThanOrEqual(2e-9);
  expect(() => solveWithinBudget(modelOf(rows), { ...problem, budget: 0 })).toThrow(
    "cost of one is 1e-9",
  );
  const until = {
    criterion: "reach-reward",
    target: ["goal"],
    agent: "min",
    costs: costsIn(rows),
    budget: 2e-9,
  };
  const times = rows.map((own) => ({ ...own, reward: -own.reward }));
  expect(solveWithinBudget(modelOf(times), until).return).toBeCloseTo(3, 5);
});
