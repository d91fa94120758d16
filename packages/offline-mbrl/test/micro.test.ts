import { mdpFromRows, Random } from "@ballast-rl/core-mdp";
import { solveRobust, worstCase } from "@ballast-rl/rmdp-ambiguity";
import { expect, test } from "vitest";
import { step } from "../../../tooling/testing/rows.js";
import { lessHalfSpan } from "../src/double-pessimism/cql.js";
import { conservativeSet } from "../src/index.js";
import { microPenalty } from "../src/micro/micro.js";
import { listOf, near, nn } from "./tasks.js";

const distance = (from, to) => Math.abs(from - to);
const worst = (options, values, nominal) =>
  worstCase(conservativeSet({ distance, ...options }), values, nominal).value;

test("the penalty is the mean less the least, and nothing where the task ends", () => {
  const values = nn.tensor([10, 11, 12, 13, 14].map((q) => [q, q + 50, 3 * q, 7, q]));
  const penalty = microPenalty(values, nn.tensor([1, 1, 1, 1, 0]), 0.99, 0.5);
  expect(listOf(penalty)).toEqual(near([12.88 - 11.89, 0.99, 2.97, 0, 0]));
});

test("double pessimism takes half the span, which is the L1 worst case for a small radius", () => {
  expect(
    lessHalfSpan(nn.tensor([0, 1, 3, 7]), 0.1)
      .mean()
      .item(),
  ).toBeCloseTo(2.4, 5);
});

test("Equation 5 is not the Wasserstein ball", () => {
  expect(
    ["transport", "state-ball"].map((form) => worst({ form, radius: 0.5 }, [0, 1], [0, 1])),
  ).toEqual([0.5, 1]);
});

test.each([1, 2])(
  "for order %i the ball meets Proposition 3's dual, below the state ball and the nominal",
  (order) => {
    const random = new Random(order);
    for (const radius of [0, 0.3, 1, 1.5, 2.5]) {
      const values = Array.from({ length: 6 }, () => random.normal());
      const nominal = [...random.dirichlet(values.map(() => 1))];
      const expected = (of) => nominal.reduce((total, p, s) => total + p * of(s), 0);
      const dual = (price) =>
        expected((s) => Math.min(...values.map((v, x) => v + price * distance(s, x) ** order))) -
        price * radius ** order;
      let [low, high] = [0, 100];
      for (let i = 0; i < 100; i++) {
        const [left, right] = [(2 * low + high) / 3, (low + 2 * high) / 3];
        [low, high] = dual(left) < dual(right) ? [left, high] : [low, right];
      }
      const [ball, stateBall] = ["transport", "state-ball"].map((form) =>
        worst({ form, radius, order }, values, nominal),
      );
      expect(ball).toBeCloseTo(dual(low), 8);
      expect(stateBall).toBeCloseTo(
        expected((s) => Math.min(...values.filter((_, x) => distance(s, x) <= radius))),
        10,
      );
      expect(ball).toBeLessThanOrEqual(stateBall + 1e-12);
    }
  },
);

test.each(["transport", "state-ball"])(
  "under %s, logged pairs keep the ordinary backup",
  (form) => {
    const model = mdpFromRows([step(0, "stay", 0, 1, 0), step(1, "stay", 1, 1, 1)]);
    const valueWith = (isLogged) =>
      solveRobust(model, {
        discount: 0.5,
        ambiguity: conservativeSet({ form, radius: 1, distance, isLogged }),
      }).values[1];
    expect([valueWith(() => true), valueWith(() => false)]).toEqual(near([2, 1]));
  },
);
