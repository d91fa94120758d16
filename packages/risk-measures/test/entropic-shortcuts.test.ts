// The timed solver's shortcuts, against backward induction that takes none.
import { mdpFromRows, Random } from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import { randomDistribution } from "../../../tooling/testing/random-models.js";
import { step } from "../../../tooling/testing/rows.js";
import { Envelope } from "../src/entropic/envelope.js";
import { evaluateErm, evaluateEvar, solveErm, solveEvar } from "../src/entropic/index.js";
import { entropicTaskOf } from "../src/entropic/task.js";
import { timedSolver } from "../src/entropic/timed/solver.js";
import { evar } from "../src/index.js";
import { allPaths, product, topOf } from "./oracles.js";

const TRIALS = Number(process.env.BALLAST_TRIALS ?? 36);
const list = (length, itemAt) => Array.from({ length }, (_, i) => itemAt(i));

/** Actions trade mean against risk, some by a rare loss. In half of the models episodes can end. */
function riskyModel(random, states = 2 + random.integer(3), actions = 2 + random.integer(3)) {
  const reachable = states + random.integer(2);
  const offset = random.uniform(-2, 2);
  const choices = list(states, (state) =>
    list(actions, (action) => {
      const chances = randomDistribution(random, 1 + random.integer(3));
      const isRare = chances.length === 2 && random.integer(2) === 0;
      const stake = random.uniform();
      return (isRare ? [0.02, 0.98] : chances).map((chance, i) => {
        const luck = isRare && i === 0 ? -8 : random.uniform(-1, 1.5);
        return step(state, action, random.integer(reachable), chance, offset + stake * luck);
      });
    }),
  );
  const rows = choices.flat(2);
  const mdp = mdpFromRows(rows);
  const start = random.integer(2) ? [0] : list(mdp.stateCount, (state) => state);
  const initial = list(mdp.stateCount, (state) => start.includes(state) / start.length);
  return { choices, rows, mdp, initial };
}

function ermOf(outcomes, beta) {
  const possible = outcomes.filter(([chance]) => chance > 0);
  let [lowest, total] = [Infinity, 0];
  for (const [, x] of possible) lowest = Math.min(lowest, x);
  for (const [chance, x] of possible) total += chance * Math.expm1(-beta * (x - lowest));
  return lowest - Math.log1p(total) / beta;
}

/** Each state's ERM and then the return's, at best or under a policy. An endless sum is cut at 1e-12. */
function plainErm({ choices, initial }, beta, { discount = 1, horizon }, policy) {
  let values = initial.map(() => 0);
  for (let t = (horizon ?? Math.ceil(-33 / Math.log(discount))) - 1; t >= 0; t--) {
    const table = policy?.kind === "by-step" ? (policy.steps[t] ?? policy.thereafter) : policy;
    const later = values;
    const outcomes = (row, share = 1) =>
      row.map((x) => [share * x.probability, x.reward + discount * later[x.nextState]]);
    values = later.map((_, state) => {
      const rows = choices[state];
      if (!rows) return 0;
      const share = (action) =>
        table.probabilities?.[state * rows.length + action] ?? action === table.actions[state];
      const options = table
        ? [rows.flatMap((row, action) => outcomes(row, share(action)))]
        : rows.map((row) => outcomes(row));
      return Math.max(...options.map((option) => ermOf(option, beta * discount ** t)));
    });
  }
  const starts = values.map((value, state) => [initial[state], value]);
  return [...values, ermOf(starts, beta)];
}

const criterionOf = (random) =>
  random.integer(4) === 0
    ? { horizon: 25, discount: random.integer(2) ? 1 : 0.9 }
    : { discount: random.uniform(0.3, 0.9) };

test("ERM and its policy are within the bound, however early the tail is cut", () => {
  const random = new Random(11);
  let closest = 0;
  for (let trial = 0; trial < 2 * TRIALS; trial++) {
    const model = riskyModel(random);
    const options = { ...criterionOf(random), initial: model.initial };
    const [beta, tolerance] = [10 ** random.uniform(-2, 2), 10 ** -random.integer(9)];
    const found = solveErm(model.mdp, { ...options, beta, tolerance });
    expect(found.converged, `trial ${trial}`).toBe(true);
    for (const policy of [undefined, found.policy]) {
      const exact = plainErm(model, beta, options, policy);
      for (const [state, value] of [...found.values, found.return].entries()) {
        const error = Math.abs(value - exact[state]);
        expect(error, `trial ${trial}`).toBeLessThanOrEqual(found.errorBound + 1e-11);
        if (found.errorBound > 1e-8) closest = Math.max(closest, error / found.errorBound);
      }
    }
  }
  expect(closest).toBeGreaterThan(0.5);
});

test("a long policy that changes with time is cut short within the bound", () => {
  const random = new Random(12);
  let shortened = 0;
  for (let trial = 0; trial < TRIALS; trial++) {
    const model = riskyModel(random, 3, 2);
    const table = () =>
      random.integer(3) === 0
        ? { kind: "randomized", probabilities: list(3, () => randomDistribution(random, 2)).flat() }
        : {
            kind: "deterministic",
            actions: model.initial.map((_, s) => (s < 3 ? random.integer(2) : -1)),
          };
    const policy = { kind: "by-step", steps: list(40, table), thereafter: table() };
    const options = { discount: random.uniform(0.3, 0.9), initial: model.initial };
    const [beta, tolerance] = [10 ** random.uniform(-2, 2), 10 ** -random.integer(6)];
    const found = evaluateErm(model.mdp, policy, { ...options, beta, tolerance });
    const exact = plainErm(model, beta, options, policy).at(-1);
    expect(found.converged).toBe(true);
    expect(Math.abs(found.return - exact)).toBeLessThanOrEqual(found.errorBound + 1e-11);
    const answer = timedSolver(entropicTaskOf(model.mdp, options, policy)).solve(beta, tolerance);
    expect(exact).toBeLessThanOrEqual(answer.values.at(-1) + answer.above + 1e-11);
    shortened += Number(found.sweeps < 40);
  }
  expect(shortened).toBeGreaterThan(TRIALS / 4);
});

test("the chords of a solve, a refinement and a survey are above the best ERM", () => {
  const random = new Random(13);
  let refinements = 0;
  for (let trial = 0; trial < TRIALS; trial++) {
    const model = riskyModel(random);
    const options = { ...criterionOf(random), initial: model.initial };
    const solver = timedSolver(entropicTaskOf(model.mdp, options));
    const t = 10 ** random.uniform(-1.5, 1);
    const range = [random.integer(2) * random.uniform(0, t), random.uniform(t, 4 * t)];
    const answer = solver.solve(1 / t, 1e-6, { range });
    const far = range[random.integer(2)];
    const part = [t, far].map((end) => (3 * end + (t + far) / 2) / 4).sort((a, b) => a - b);
    const refined = answer.refine(random.uniform(...part), part, 10 ** -random.integer(4));
    const [first, , , , later] = solver.survey(1, 1e-3);
    refinements += Number(refined !== undefined);

    for (const chords of [answer.chords(), refined, first, later].filter(Boolean)) {
      const { temperature, atTemperature, atEnds } = chords;
      for (const side of [0, 1]) {
        for (const share of [0.01, 0.5, 0.99]) {
          const at = temperature + share * (chords.range[side] - temperature);
          expect(plainErm(model, 1 / at, options).at(-1), `trial ${trial}`).toBeLessThan(
            atTemperature + share * (atEnds[side] - atTemperature) + 1e-11,
          );
        }
      }
    }
  }
  expect(refinements).toBeGreaterThan(TRIALS / 2);
});

test("no β beats EVaR's bound, and its policy earns the return and each state's value", () => {
  const random = new Random(14);
  for (let trial = 0; trial < TRIALS / 4; trial++) {
    const model = riskyModel(random);
    const options = { ...criterionOf(random), initial: model.initial };
    const level = 10 ** random.uniform(-2.5, -0.02);
    const tolerance = random.integer(3) === 0 ? 0.01 : 1e-6;
    const found = solveEvar(model.mdp, { ...options, level, tolerance });
    const heights = (beta, policy) =>
      plainErm(model, beta, options, policy).map((risk) => risk + Math.log(level) / beta);
    expect(found.converged, `trial ${trial}`).toBe(true);
    expect(heights(found.beta, found.policy).at(-1)).toBeGreaterThan(
      found.return - found.errorBound - 1e-11,
    );
    const nearby = list(12, (i) => found.beta * Math.exp((-0.4) ** i));
    for (const beta of [...nearby, ...list(40, (i) => 0.02 * 1.3 ** i), 1e8])
      expect(heights(beta).at(-1)).toBeLessThan(found.return + found.errorBound + 1e-11);
    const state = random.integer(model.choices.length);
    const { top } = topOf((t) => heights(1 / t, found.policy)[state], 1e-11, 1e3);
    expect(found.values[state]).toBeLessThan(top + 1e-9);
  }
});

test("EVaR finds the higher of two peaks, as the enumeration of plans does", () => {
  // The gamble is best at a moderate β, and the sure thing only as β grows without bound.
  const level = 0.3;
  const options = { discount: 0.9, level, initial: [1, 0, 0] };
  const gamble = [
    step(0, 0, 1, 0.1, -2),
    step(0, 0, 1, 0.9, 1),
    step(1, 0, 2, 0.5, 0),
    step(1, 0, 2, 0.5, 1),
  ];
  const worth = evar(level).of([-2, -1.1, 1, 1.9], [0.05, 0.05, 0.45, 0.45]);
  for (const lead of [-1e-5, 1e-5]) {
    const rows = [...gamble, step(0, 1, 2, 1, worth + lead)];
    const risks = product([[0, 1], [0], [-1]]).map((actions) =>
      evar(level).of(...allPaths(rows, [actions, actions], 0.9, [0])),
    );
    const found = solveEvar(mdpFromRows(rows), options);
    expect(found.converged).toBe(true);
    expect(Math.abs(found.return - Math.max(...risks))).toBeLessThanOrEqual(found.errorBound);
    expect(found.beta > 1000).toBe(lead > 0);
  }
});

test("each state's value is a floor on the EVaR of all its paths, and exact if there is only one", () => {
  const random = new Random(17);
  const [states, horizon, discount] = [8, 4, 0.9];
  for (let trial = 0; trial < TRIALS; trial++) {
    // Most rows are certain or nearly so, so that few states are still rising at a high β.
    const rowOf = (state, action) => {
      const stake = [0, 0, 0.02, 3][random.integer(4)];
      const [next, reward] = [random.integer(states), random.uniform(-1, 1)];
      if (stake === 0) return [step(state, action, next, 1, reward)];
      return [-1, 1].map((luck) => step(state, action, next, 0.5, reward + stake * luck));
    };
    const rows = list(states, (state) => [rowOf(state, 0), rowOf(state, 1)]).flat(2);
    const plan = list(horizon, () => list(states, () => random.integer(2)));
    const steps = plan.map((actions) => ({ kind: "deterministic", actions }));
    const level = random.uniform(0.1, 0.9);
    const options = { horizon, discount, level };
    const found = evaluateEvar(mdpFromRows(rows), { kind: "by-step", steps }, options);
    for (let state = 0; state < states; state++) {
      const [totals, chances] = allPaths(rows, plan, discount, [state]);
      const exact = evar(level).of(totals, chances);
      expect(found.values[state], `trial ${trial}`).toBeLessThan(exact + 1e-9);
      if (totals.length === 1) expect(found.values[state]).toBeCloseTo(exact, 6);
    }
  }
});

test("the search does not thrash where a safe action nearly ties with the risky ones", () => {
  const random = new Random(15);
  const rows = list(200, (state) => [
    step(state, 0, random.integer(200), 1, 0.5),
    ...list(30, (i) => step(state, 1 + (i % 3), random.integer(200), 0.1, random.uniform())),
  ]);
  const mdp = mdpFromRows(rows.flat());
  const found = solveEvar(mdp, { discount: 0.95, level: 0.01 });
  const once = solveErm(mdp, { discount: 0.95, beta: found.beta });
  expect(found.converged).toBe(true);
  expect(found.sweeps).toBeLessThan(25 * once.sweeps);
});

test.each([1e-300, 1e-20, 1e20, 1e308])("β = %d gives the mean or the worst outcome", (beta) => {
  const mdp = mdpFromRows([step(0, 0, 0, 0.9, 0), step(0, 0, 0, 0.1, 100), step(0, 1, 0, 1, 1)]);
  for (const [options, steps] of [
    [{ horizon: 5 }, 5],
    [{ discount: 0 }, 1],
  ])
    expect(solveErm(mdp, { ...options, beta }).return).toBeCloseTo(steps * (beta < 1 ? 10 : 1), 9);
});

test("the bound covers the draw of a first state from very many", () => {
  const count = 20_000;
  const mdp = mdpFromRows(list(count, (state) => step(state, 0, count, 1, state ? 0.1 : 0)));
  const initial = list(count + 1, (state) => (state < count) / count);
  for (const criterion of [{ horizon: 1 }, {}]) {
    for (const beta of [0, 1, 30]) {
      const found = solveErm(mdp, { ...criterion, beta, initial });
      const loss = beta ? Math.log1p(Math.expm1(0.1 * beta) / count) / beta : 0.1 / count;
      expect(Math.abs(found.return - (0.1 - loss))).toBeLessThanOrEqual(found.errorBound);
    }
  }
});

test("the envelope's peak is that of the least of its lines", () => {
  const random = new Random(16);
  for (let trial = 0; trial < TRIALS; trial++) {
    const envelope = new Envelope(1, 3);
    const bounds = [() => 3];
    for (let i = 0; i < 6; i++) {
      const [low, temperature, high] = list(3, () => random.uniform(0, 3)).sort((a, b) => a - b);
      const [atLow, at, atHigh] = list(3, () => random.uniform(0, 3)).sort((a, b) => a - b);
      envelope.add({ temperature, range: [low, high], atTemperature: at, atEnds: [atLow, atHigh] });
      bounds.push((t) => {
        const [end, atEnd] = t < temperature ? [low, atLow] : [high, atHigh];
        if (t < low || t > high) return t < low ? at : Infinity;
        return at + ((atEnd - at) * (t - temperature)) / (end - temperature);
      });
    }
    const heights = list(4000, (i) => Math.min(...bounds.map((at) => at(i / 1000))) - i / 1000);
    expect(envelope.peak).toBeGreaterThanOrEqual(Math.max(...heights) - 1e-12);
    expect(envelope.peak).toBeLessThan(Math.max(...heights) + 0.1);
  }
});
