import { logFromRows, Random } from "@ballast-rl/core-mdp";
import { describe, expect, test } from "vitest";
import { doublePessimism } from "../src/double-pessimism/index.js";
import { normPenalty } from "../src/norm-penalty.js";

const row = (state, action, nextState, reward, more = {}) => ({
  state,
  action,
  nextState,
  reward,
  ...more,
});
const learn = (rows, options) => doublePessimism(logFromRows(rows), options);
const near = (numbers, digits = 9) => Array.from(numbers, (n) => expect.closeTo(n, digits));
const ENDED = { terminated: true };
const [STATES, ACTIONS] = [4, 3];
const radius = (state, action) => 0.02 * (1 + Number(state)) + 0.05 * Number(action);

function randomWalk(seed, length) {
  const random = new Random(seed);
  let state = 0;
  return Array.from({ length }, () => {
    const [from, action] = [state, random.integer(ACTIONS)];
    state = random.integer(STATES);
    return row(from, action, state, ((from + 1) * (((from + action) % ACTIONS) + 1)) / 12);
  });
}

/** The least dual norm of V − w, by a search over w. */
function kappa(V, norm) {
  const power = { l1: Infinity, l2: 2, linf: 1 }[norm];
  const size = (w) => {
    const gaps = V.map((x) => Math.abs(x - w));
    return power === Infinity
      ? Math.max(...gaps)
      : gaps.reduce((s, g) => s + g ** power, 0) ** (1 / power);
  };
  let [low, high] = [Math.min(...V), Math.max(...V)];
  for (let i = 0; i < 70; i++) {
    const third = (high - low) / 3;
    if (size(low + third) < size(high - third)) high -= third;
    else low += third;
  }
  return size(low);
}

/** The paper's pseudocode, line by line, for rewards in [0, 1]. */
function pseudocode(rows, { discount = 1, horizon: H, ambiguity, bonus, confidence }) {
  const table = (make) =>
    Array.from({ length: (H ?? 1) + 1 }, () => Array.from({ length: STATES }, make));
  const byPair = () => table(() => Array(ACTIONS).fill(0));
  const [Q, N, held, V, frozen] = [byPair(), byPair(), byPair(), table(() => 0), table(() => -1)];
  const iota = Math.log(((H ? ACTIONS : 1) * STATES * rows.length) / (1 - confidence));
  const G = H ?? Math.ceil((4 * iota) / (1 - discount));
  for (const [t, { state: s, action: a, nextState, reward }] of rows.entries()) {
    const h = H ? t % H : 0;
    const ahead = V[H ? h + 1 : 0];
    const n = ++N[h][s][a];
    let robust = 0;
    if (ambiguity !== "chi2") robust = ahead[nextState] - radius(s, a) * kappa(ahead, ambiguity);
    else if (n % 2) {
      held[h][s][a] = nextState;
      continue;
    } else {
      const [v1, v2] = [ahead[held[h][s][a]], ahead[nextState]];
      const M = (v1 + v2) / 2;
      robust = M - Math.sqrt(radius(s, a) * ((v1 - M) ** 2 + (v2 - M) ** 2));
    }
    const b =
      bonus * Math.sqrt(H ? (H ** 3 * iota ** 2) / n : (G * iota) / n / (1 - discount) ** 2);
    const eta = (G + 1) / (G + n);
    Q[h][s][a] = (1 - eta) * Q[h][s][a] + eta * (reward + discount * robust - b);
    if (Math.max(...Q[h][s]) > V[h][s]) frozen[h][s] = Q[h][s].indexOf(Math.max(...Q[h][s]));
    V[h][s] = Math.max(V[h][s], ...Q[h][s]);
  }
  const argmax = Q.map((step) => step.map((q) => q.indexOf(Math.max(...q))));
  return { values: V[0], frozen: frozen.slice(0, -1), argmax: argmax.slice(0, -1) };
}

test("the penalties of (0, 1, 3, 7) are the dual norms", () => {
  const penalties = (values) => ["l1", "l2", "linf"].map((norm) => normPenalty(values, norm));
  expect(penalties([0, 1, 3, 7])).toEqual(near([3.5, 5.361903, 9], 6));
  expect(penalties([10, 11, 13, 17])).toEqual(near([3.5, 5.361903, 9], 6));
});

test("algorithm 3 follows a trace worked by hand", () => {
  const rows = [row(0, "a", 1, 1), row(1, "a", 0, 0.5), row(0, "a", 1, 1)];
  const options = {
    discount: 0.9,
    confidence: 0.9,
    bonus: 0.001,
    radius: 0.2,
    rewardRange: [0, 1],
  };
  expect([...learn(rows, options).values]).toEqual(near([1.559678, 0.840979], 6));
});

describe.each([{ discount: 0.8 }, { horizon: 3 }])("with %o", (criterion) => {
  const common = { ...criterion, radius, bonus: 1e-3, confidence: 0.9, rewardRange: [0, 1] };
  const rows = randomWalk(1, 600);

  test.each(["l1", "l2", "linf", "chi2"])("%s matches the pseudocode", (ambiguity) => {
    const expected = pseudocode(rows, { ...common, ambiguity });
    for (const policy of ["frozen", "argmax"]) {
      const {
        values,
        actions,
        actionsByStep = [actions],
      } = learn(rows, { ...common, ambiguity, policy });
      expect([...values]).toEqual(near(expected.values, 7));
      expect(actionsByStep.map((step) => [...step])).toEqual(expected[policy]);
    }
  });

  test("rewards in other units give the same policy, and values in those units", () => {
    const plain = learn(rows, common);
    const moved = rows.map((r) => ({ ...r, reward: 30 * r.reward - 100 }));
    const { values, actions } = learn(moved, { ...common, rewardRange: [-100, -70] });
    expect([...values]).toEqual(
      near(plain.values.map((v) => 30 * v - 100 * (criterion.horizon ?? 5))),
    );
    expect(actions).toEqual(plain.actions);
  });

  test("a penalty of the user's own stands in for a norm's", () => {
    const ambiguity = (V, s, a) => (radius(s, a) * (Math.max(...V) - Math.min(...V))) / 2;
    const own = learn(rows, { ...common, radius: undefined, ambiguity });
    expect([...own.values]).toEqual(near(learn(rows, common).values));
  });

  test("where every step costs, ending soon is best, and an end is worth 0", () => {
    const episode = (action, end) => [row("a", action, "b", -1), row("b", "go", end, -1, ENDED)];
    for (const end of ["goal", undefined, "a"]) {
      const costly = [
        ...episode("far", end),
        ...episode("far", end),
        row("a", "near", end, -1.5, ENDED),
      ];
      const log = logFromRows(costly);
      const { values, actions } = doublePessimism(log, { ...criterion, bonus: 0 });
      const [a, goal] = ["a", "goal"].map((id) => log.stateIds.indexOf(id));
      expect([log.actionIds[actions[a]], values[a]]).toEqual(["near", expect.closeTo(-1.5, 9)]);
      if (end === "goal") expect([values[goal], actions[goal]]).toEqual([0, -1]);
    }
  });
});

test("nature may send play to an end, named or not", () => {
  for (const end of ["end", undefined]) {
    const rows = [row("s", "quit", end, 0, ENDED), row("s", "stay", "s", 1, { count: 300 })];
    const { values } = learn(rows, { discount: 0.5, bonus: 0, radius: 0.4 });
    expect(values[0]).toBeCloseTo(1 / (1 - 0.5 * 0.8), 9);
  }
});

test.each(["l1", "chi2"])("under %s a count is that many rows, and 0 is none", (ambiguity) => {
  const counted = randomWalk(2, 90).map((r, i) => ({ ...r, count: i % 4 }));
  const spelled = counted.flatMap((r) => Array(r.count).fill({ ...r, count: 1 }));
  const options = { discount: 0.9, ambiguity, radius };
  const [short, long] = [[...counted, row(0, 0, 0, undefined, { count: 0 })], spelled].map((rows) =>
    learn(rows, options),
  );
  expect([short.values, short.actions]).toEqual([long.values, long.actions]);
  expect(short.notes.join()).toContain("replayed");
});

test("with a horizon a count repeats a row at its step, and an unseen step borrows an action", () => {
  const rows = [
    row(0, "x", 1, 1, { count: 2 }),
    row(1, "y", 2, 4, { count: 2 }),
    row(0, "x", 1, 1),
  ];
  const { values, actionsByStep, notes } = learn(rows, {
    horizon: 2,
    bonus: 0,
    rewardRange: [0, 4],
  });
  // The third visit moves 3/5 of the way from 1 to 1 + 4.
  expect(values[0]).toBeCloseTo(3.4, 12);
  expect(actionsByStep.map((step) => [...step])).toEqual([
    [0, 1, -1],
    [0, 1, -1],
  ]);
  expect(notes.join()).toContain('No action was tried in "2"');
});

test.each(["frozen", "argmax"])("the %s policy never takes an untried action", (policy) => {
  const rows = [row(0, "a", 1, 1), row(1, "b", 0, 0)];
  expect([...learn(rows, { discount: 0.9, bonus: 10, policy }).actions]).toEqual([0, 1]);
});

test("a uniform radius shifts all values alike, and a note says so", () => {
  const round = [row(0, "a", 1, 0), row(0, "b", 0, 0.3), row(1, "a", 1, 1), row(1, "b", 0, 1)];
  const rows = Array(300).fill(round).flat();
  const [plain, robust] = [0, 0.2].map((radius) =>
    learn(rows, { discount: 0.5, bonus: 0, radius }),
  );
  expect([...plain.values]).toEqual(near([1, 2]));
  expect([...robust.values]).toEqual(near([0.9, 1.9]));
  expect(robust.actions).toEqual(plain.actions);
  expect(robust.notes).toEqual([expect.stringContaining("uniform radius")]);
  expect(learn(rows, { discount: 0.5, radius: (s) => Number(s) }).notes).toEqual([]);
});

test("notes tell of a broken episode and of unpaired visits", () => {
  const { notes } = learn([row(0, "a", 1, 1), row(0, "a", 0, 1)], {
    horizon: 2,
    ambiguity: "chi2",
  });
  expect(notes.join()).toMatch(/line 2 does not start where.*left 2 unused/);
});

test.each([
  [{ reward: undefined }, {}, "line 1: the reward was not observed"],
  [{}, { rewardRange: [2, 3] }, "line 1: the reward 1 is outside the range 2 to 3"],
  [{}, { rewardRange: [3, 2] }, "rewardRange must be two finite numbers"],
  [{ count: 0 }, {}, "every count is 0"],
  [{ count: 1e12 }, {}, "replays at most"],
  [{}, { discount: 1 }, "a discount below 1"],
  [{}, { horizon: 1e9 }, "horizon must be at most"],
  [{}, { ambiguity: "kl" }, "ambiguity must be one of l1, l2, linf, chi2"],
  [{}, { radius: () => -1 }, 'The radius of state "0", action "a"'],
  [{}, { ambiguity: () => Number.NaN }, 'The penalty of state "0", action "a"'],
])("refuses %o with %o", (change, options, message) => {
  expect(() => learn([row(0, "a", 0, 1, change)], { discount: 0.9, ...options })).toThrow(message);
});
