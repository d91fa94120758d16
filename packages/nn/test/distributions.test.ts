import { Random } from "@ballast-rl/core-mdp";
import { Categorical, Gaussian, SquashedGaussian } from "@ballast-rl/nn";
import { describe, expect, test } from "vitest";
import { arrayOf, expectDerivatives, randomShape } from "./finite-differences.js";
import { at, line, map, normalCdf, range, reduce, tabulate, total } from "./reference.js";
import { expectClose, nn, RUNTIMES, values } from "./runtimes.js";

const logNormal = (x, mean, logStd) =>
  -(((x - mean) / Math.exp(logStd)) ** 2) / 2 - logStd - Math.log(2 * Math.PI) / 2;
const summed = (f, ...arrays) => reduce(total, map(f, ...arrays), 1);

describe.each(RUNTIMES)("on %s", (_, nn) => {
  function check(count, build) {
    const random = new Random(count);
    for (let trial = 0; trial < 6; trial++) {
      const shape = randomShape(random, 2);
      const inputs = range(count).map(() => nn.normal(shape, random).mul(0.5));
      for (const [ours, reference] of build(shape, random))
        expectDerivatives(nn, random, { inputs, ours, reference });
    }
  }

  test("a masked categorical's values and derivatives agree with float64", () => {
    check(2, ([rows, count], random) => {
      const actions = range(rows).map(() => random.integer(count));
      const mask = tabulate([rows, count], ([i, j]) =>
        Number(j === actions[i] || random.uniform() < 0.6),
      );
      const of = (logits) => new Categorical(logits, nn.tensor(mask.data, mask.shape));
      const chances = (logits) => {
        const weights = map((logit, allowed) => allowed * Math.exp(logit), logits, mask);
        return tabulate(mask.shape, (index) => at(weights, index) / total(line(weights, 1, index)));
      };
      return [
        [(a) => of(a).probabilities(), chances],
        [
          (a) => of(a).logProbability(actions),
          (a) => tabulate([rows], ([i]) => Math.log(at(chances(a), [i, actions[i]]))),
        ],
        [(a) => of(a).entropy(), (a) => summed((p) => p && -p * Math.log(p), chances(a))],
        [
          (a, b) => of(a).kl(of(b)),
          (a, b) => summed((p, q) => p && p * Math.log(p / q), chances(a), chances(b)),
        ],
      ];
    });
  });

  test("the Gaussians' values and derivatives agree with float64", () => {
    check(4, (shape) => {
      const noise = arrayOf(nn.normal(shape, new Random(9)));
      const drawn = (mean, logStd, e) => mean + Math.exp(logStd) * e;
      const squashed = (u, mean, logStd) => logNormal(u, mean, logStd) + 2 * Math.log(Math.cosh(u));
      const kl = (m, s, n, t) =>
        t - s + (Math.exp(2 * s) + (m - n) ** 2) / (2 * Math.exp(2 * t)) - 0.5;
      return [
        [(m, s) => new Gaussian(m, s).sample(new Random(9)), (m, s) => map(drawn, m, s, noise)],
        [
          (m, s, x) => new Gaussian(m, s).logProbability(x),
          (m, s, x) => summed(logNormal, x, m, s),
        ],
        [
          (m, s) => new Gaussian(m, s).entropy(),
          (_, s) =>
            summed((logStd) => Math.log(2 * Math.PI * Math.E * Math.exp(2 * logStd)) / 2, s),
        ],
        [
          (m, s, n, t) => new SquashedGaussian(m, s).kl(new SquashedGaussian(n, t)),
          (...all) => summed(kl, ...all),
        ],
        [
          (m, s) => new SquashedGaussian(m, s).draw(new Random(9)).logProbability,
          (m, s) => summed(squashed, map(drawn, m, s, noise), m, s),
        ],
        [
          (m, s, u) => new SquashedGaussian(m, s).logProbability(u.tanh()),
          (m, s, u) => summed(squashed, u, m, s),
        ],
      ];
    });
  });

  test("a squashed Gaussian stays finite where tanh has rounded to its bound", () => {
    const mean = nn.tensor([[20], [-20]]);
    const { value, gradient } = nn.valueAndGrad(() => {
      const draw = new SquashedGaussian(mean, -20).draw(new Random(1));
      return { ...draw, loss: draw.logProbability.sum() };
    }, mean);
    expect(values(value.sample)).toEqual([1, -1]);
    const noise = values(nn.normal([2], new Random(1)));
    expectClose(
      value.logProbability,
      noise.map((e) => logNormal(e, 0, 0) + 20 + 40 - Math.log(4)),
    );
    expectClose(gradient, [2, -2]);

    const onBound = nn.valueAndGrad(
      () => new SquashedGaussian(mean, 0).logProbability(value.sample).sum(),
      mean,
    );
    expect([...values(onBound.value), ...values(onBound.gradient)].every(Number.isFinite)).toBe(
      true,
    );
  });

  test("a masked action is never chosen, however large its logit", () => {
    const logits = nn.tensor([1e30, 0, Math.log(3), Number.NaN]).broadcastTo([20_000, 4]);
    const policy = new Categorical(logits, nn.tensor([0, 1, 1, 0]));
    const shares = nn.oneHot(policy.sample(new Random(1)), 4).mean(0);
    expectClose(shares, [0, 0.25, 0.75, 0], 0.01);
    expect([values(shares)[0], values(shares)[3]]).toEqual([0, 0]);
    expect(new Set(values(policy.mode()))).toEqual(new Set([2]));
  });
});

test("a squashed Gaussian's density integrates to 1, and its mode is tanh of the mean", () => {
  const actions = nn.tensor(range(20_000).map((i) => [(i + 0.5) / 10_000 - 1]));
  const policy = new SquashedGaussian(nn.tensor([0.4]), -0.5);
  expect(policy.logProbability(actions).exp().sum().item() / 10_000).toBeCloseTo(1, 3);
  expect(policy.mode().item()).toBeCloseTo(Math.tanh(0.4), 6);
});

test.each([
  ["normal", normalCdf],
  ["uniform", (x) => x],
])("%s draws pass Kolmogorov's test, and neighbours are uncorrelated", (name, cdf) => {
  const count = 50_001;
  const draws = nn[name]([count], new Random(1));
  const distance = draws
    .toArray()
    .sort()
    .reduce((worst, x, i) => Math.max(worst, Math.abs(cdf(x) - (i + 0.5) / count)), 0);
  expect(distance * Math.sqrt(count)).toBeLessThan(1.63);
  const standard = draws.sub(draws.mean()).div(draws.std());
  expect(
    Math.abs(
      standard
        .slice(0, 1)
        .mul(standard.slice(0, 0, -1))
        .mean()
        .item(),
    ),
  ).toBeLessThan(0.015);
});
