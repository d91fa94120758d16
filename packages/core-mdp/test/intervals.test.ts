import { expect, test } from "vitest";
import {
  estimateFunction,
  estimateImprovement,
  estimateInterquartileMean,
  estimateMean,
  estimateProfile,
  estimateShare,
} from "../src/statistics/index.js";

const NONE = [Number.NaN, Number.NaN];
const near = (ends, digits = 5) => ends.map((end) => expect.closeTo(end, digits));
const meanOf = (runs, trials) => ({ runs: { task: runs }, average: "mean", trials });
const [ours, rival] = [meanOf([3, 5, 4, 6, 7]), meanOf([1, 2, 3, 3, 5])];

// The ends are SciPy's: ttest_1samp, ttest_rel, ttest_ind and binomtest.
test("means and their differences get Student's and Welch's intervals", () => {
  expect(estimateMean([1, 2, 3, 4, 5]).interval).toEqual(near([1.036757, 4.963243]));
  expect(estimateMean([1, 2], { confidence: 0.5 }).interval).toEqual(near([1, 2]));
  expect(estimateFunction((of) => of(ours) - of(rival)).interval).toEqual(
    near([1.161149, 3.238851]),
  );
  const apart = { runs: { other: [1, 2, 9] }, average: "mean" };
  expect(estimateFunction((of) => of(ours) - of(apart)).interval).toEqual(
    near([-8.880633, 10.880633]),
  );
});

test("five wins of five are no certainty", () => {
  expect(estimateShare(5, 5)).toEqual({ value: 1, interval: near([0.478176, 1]) });
  expect(estimateShare(3, 10).interval).toEqual(near([0.06674, 0.652453]));
  const wins = meanOf([1, 1, 1, 1, 1]);
  expect(estimateFunction((of) => of(wins)).interval).toEqual(near([0.478176, 1]));
  expect(estimateProfile([[2, 2, 2, 2, 2]], [1])[0].interval).toEqual(near([0.478176, 1]));
  expect(estimateImprovement([[2, 2, 2, 2, 2]], [[1, 1, 1, 1, 1]]).interval).toEqual(
    near([0.565518, 1]),
  );
  expect(estimateMean([9, 9, 9, 9, 9], { range: [-1, 9] }).interval).toEqual(near([3.781762, 9]));
  const failures = meanOf([0, 0, 0, 0, 0], 20);
  expect(estimateFunction((of) => of(failures)).interval).toEqual(near([0, 0.036217]));
});

test("one score gives no interval, and nor do equal ones of unknown range", () => {
  const single = [
    estimateMean([3], { range: [0, 5] }),
    estimateShare(1, 1),
    estimateInterquartileMean([[3], [4]]),
    estimateImprovement([[3]], [[2]]),
    estimateProfile([[3]], [2])[0],
  ];
  const equal = [
    estimateMean([0.1 + 0.2, 0.3, 0.3]),
    estimateMean([7, 7], { range: [0, 5] }),
    estimateInterquartileMean([[0.1, 0.1, 0.1, 0.1, 0.1]]),
  ];
  for (const { interval } of [...single, ...equal]) expect(interval).toEqual(NONE);
  const ahead = meanOf(ours.runs.task.map((run) => run + 0.1));
  expect(estimateFunction((of) => of(ahead) - of(ours))).toMatchObject({
    interval: NONE,
    constant: true,
  });
});

test("a run that the interquartile mean trims still widens its interval, unless it is infinite", () => {
  expect(estimateInterquartileMean([[500, 500, 500, 500, 0]]).interval).toEqual(
    near([222.355489, 777.644511]),
  );
  // Winsorised: 1, 1, 2, 3, 3. So the margin is t(2) √(4 / 6).
  expect(estimateInterquartileMean([[-Infinity, 1, 2, 3, 4]]).interval).toEqual(
    near([-1.513101, 5.513101]),
  );
});

test("a lead over the best rival allows for one that may be better than it looks", () => {
  const steady = meanOf([2.9, 3, 3.1, 3, 3]);
  const erratic = meanOf([-3, 9, 0, 6, 2]);
  const lowEnd = (statistic) => estimateFunction(statistic).interval[0];
  expect(lowEnd((of) => of(ours) - of(steady))).toBeGreaterThan(0);
  expect(lowEnd((of) => of(ours) - Math.max(of(steady), of(erratic)))).toBeCloseTo(
    lowEnd((of) => of(ours) - of(erratic)),
  );
});

test("a ratio whose denominator may be 0 leaves its sign open", () => {
  const small = meanOf([-1, 2, 0.5, 3, 1]);
  const [low, high] = estimateFunction((of) => of(ours) / of(small)).interval;
  expect([low < 0, high > 0]).toEqual([true, true]);
});

test.each([
  [() => estimateMean([]), /at least one score/],
  [() => estimateMean([1, Number.NaN]), /not a number/],
  [() => estimateMean([1, 2], { confidence: 95 }), /confidence/],
  [() => estimateShare(6, 5), /not 6 of 5/],
  [() => estimateFunction((of) => of(meanOf([2, 3], 10))), /from 0 to 1, not 2/],
  [() => estimateFunction((of) => of(ours) - of(meanOf([2, 3]))), /same RunSample/],
])("bad input %# is refused", (estimate, message) => {
  expect(estimate).toThrow(message);
});
