import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cvar, distortion, erm, evar, expectation, valueAtRisk, wang } from "../src/index.js";

const sum = (items) => items.reduce((a, b) => a + b, 0);
const outcome = fc.oneof(
  fc.integer({ min: -3, max: 3 }),
  fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 1e5),
);
/** Two rewards on one probability space, with ties and impossible events. */
const rewards = fc
  .array(fc.tuple(outcome, outcome, fc.integer({ min: 0, max: 5 })), {
    minLength: 1,
    maxLength: 10,
  })
  .filter((events) => events.some((event) => event[2] > 0))
  .map((events) => [0, 1, 2].map((part) => events.map((event) => event[part])));
const level = fc.integer({ min: 0, max: 20 }).map((n) => n / 20);
const holds = (property) =>
  fc.assert(
    fc.property(rewards, level, ([x, y, w], a) => void property(x, y, w, a)),
    { seed: 1, numRuns: 400 },
  );
const atMost = (a, b) => expect(a).toBeLessThanOrEqual(b + 1e-10);

const MEASURES = {
  expectation: [() => expectation(), "concave homogeneous comonotone"],
  var: [valueAtRisk, "homogeneous comonotone"],
  cvar: [cvar, "concave homogeneous comonotone"],
  wang: [(a) => wang(3 * a), "concave homogeneous comonotone"],
  "own distortion": [
    (a) => distortion((u) => u ** (0.1 + 0.9 * a)),
    "concave homogeneous comonotone",
  ],
  evar: [evar, "concave homogeneous"],
  erm: [(a) => erm(5 * a), "concave"],
};

describe.each(Object.entries(MEASURES))("%s", (name, [make, axioms]) => {
  test("is monotone, and shifts with a sure payment", () =>
    holds((x, y, w, a) => {
      atMost(
        make(a).of(x, w),
        make(a).of(
          x.map((value, i) => Math.max(value, y[i])),
          w,
        ),
      );
      expect(
        make(a).of(
          x.map((value) => value + 7),
          w,
        ),
      ).toBeCloseTo(make(a).of(x, w) + 7, 10);
    }));

  test("depends on the law alone", () =>
    holds((x, _y, w, a) => {
      const unweighted = x.flatMap((value, i) => Array(w[i]).fill(value)).reverse();
      expect(make(a).of(unweighted)).toBeCloseTo(
        make(a).of(
          x,
          w.map((weight) => weight * 1e300),
        ),
        10,
      );
    }));

  if (axioms.includes("concave")) {
    test("rewards diversifying", () =>
      holds((x, y, w, a) =>
        atMost(
          (make(a).of(x, w) + make(a).of(y, w)) / 2,
          make(a).of(
            x.map((value, i) => (value + y[i]) / 2),
            w,
          ),
        ),
      ));

    test("is attained by its worst distribution, and by no other reward's", () =>
      holds((x, y, w, a) => {
        const priced = (worst) => {
          const p = [...make(a).worstDistribution(worst, w)];
          expect(sum(p)).toBeCloseTo(1, 12);
          const divergence = sum(
            p.map((share, i) => share && share * Math.log((share * sum(w)) / w[i])),
          );
          return (
            sum(p.map((share, i) => share * x[i])) +
            (name === "erm" && a > 0 ? divergence / (5 * a) : 0)
          );
        };
        expect(priced(x)).toBeCloseTo(make(a).of(x, w), 10);
        atMost(make(a).of(x, w), priced(y));
      }));
  }

  if (axioms.includes("homogeneous")) {
    test.each([1e-50, 1e50])("scales by %d", (scale) =>
      holds((x, _y, w, a) =>
        expect(
          make(a).of(
            x.map((value) => scale * value),
            w,
          ) / scale,
        ).toBeCloseTo(make(a).of(x, w), 10),
      ),
    );
  }

  if (axioms.includes("comonotone")) {
    test("adds rewards that rise together", () =>
      holds((x, y, w, a) => {
        const [p, q] = [x, y].map((reward) => reward.toSorted((i, j) => i - j));
        expect(
          make(a).of(
            p.map((value, i) => value + q[i]),
            w,
          ),
        ).toBeCloseTo(make(a).of(p, w) + make(a).of(q, w), 10);
      }));
  }
});

test("at one level, EVaR ≤ CVaR ≤ VaR", () =>
  holds((x, _y, w, a) => {
    atMost(evar(a).of(x, w), cvar(a).of(x, w));
    atMost(cvar(a).of(x, w), valueAtRisk(a).of(x, w));
  }));

test("CVaR and EVaR equal their definitions as suprema", () =>
  holds((x, _y, w, a) => {
    const mean = (f) => sum(x.map((value, i) => w[i] && w[i] * f(value))) / sum(w);
    if (a === 0 || a === 1) return;
    expect(cvar(a).of(x, w)).toBeCloseTo(
      Math.max(...x.map((t) => t - mean((value) => Math.max(0, t - value)) / a)),
      10,
    );
    const lowest = Math.min(...x.filter((_, i) => w[i] > 0));
    const at = (log) =>
      lowest -
      Math.log(mean((value) => Math.exp(Math.exp(log) * (lowest - value))) / a) / Math.exp(log);
    let [low, high] = [-10, 30];
    while (high - low > 1e-7) {
      const third = (high - low) / 3;
      if (at(low + third) < at(high - third)) low += third;
      else high -= third;
    }
    expect(evar(a).of(x, w)).toBeCloseTo(at(low), 8);
  }));

test.each([
  [wang(0.75), [3, 1, 5, 2, 4], 2.059799],
  [wang(0.75), [-3, -1, -5, -2, -4], -3.940201],
  [cvar(0.4), [1, 2, 3, 4, 5], 1.5],
  [valueAtRisk(0.3), [0, 1, 2, 3, 4, 5, 6, 7, 8, 9], 3],
  [erm(0.9), [0, 1], 0.391104],
  [erm(1), [1000, 2000], 1000.693147],
  [erm(1e300), [1000, 2000], 1000],
  [erm(1e-300), [1000, 2000], 1500],
  [evar(0.01), [1000, 2000], 1000],
  [evar(1), [1000, 2000], 1500],
])("a known value: %#", (measure, outcomes, value) =>
  expect(measure.of(outcomes)).toBeCloseTo(value, 6),
);

test("a tiny beta costs half the variance", () => {
  expect(erm(1e-12).of([-1, 1]) / 1e-12).toBeCloseTo(-0.5, 3);
});

test.each([valueAtRisk(0), cvar(0), evar(0), erm(1e12), wang(40)])(
  "an impossible outcome is not the worst under $name",
  (measure) => {
    expect(measure.of([-100, 1, 2], [0, 0.5, 0.5])).toBeCloseTo(1, 9);
  },
);

test.each([
  [() => cvar(95), "tail share from 0 to 1"],
  [() => erm(-1), "not -1"],
  [() => cvar(0.5).of([]), "at least one outcome"],
  [() => cvar(0.5).of([1, Number.NaN]), "Outcome 1"],
  [() => cvar(0.5).of([1, 2], [1]), "1 weights for 2 outcomes"],
  [() => cvar(0.5).of([1, 2], [1, -1]), "Weight 1"],
  [() => cvar(0.5).of([1, 2], [0, 0]), "all 0"],
  [() => distortion((u) => u / 2), "g(1) = 1"],
  [() => distortion((u) => u + Math.sin(2 * Math.PI * u)).of([1, 2, 3, 4]), "must not fall"],
])("bad input is named: %#", (attempt, message) => expect(attempt).toThrow(message));
