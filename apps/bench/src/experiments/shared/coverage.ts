/** Each kind of interval, tried on scores whose truth is known. */
import type { Random } from "@ballast-rl/core-mdp";
import {
  type Estimate,
  estimateFunction,
  estimateImprovement,
  estimateInterquartileMean,
  estimateMean,
  estimateProfile,
  estimateShare,
  meanOf,
  quantile,
  type RunSample,
  stratifiedBootstrap,
} from "@ballast-rl/core-mdp/statistics";

export interface Shape {
  draw(random: Random): number;
  readonly mean: number;
  readonly interquartileMean: number;
  readonly median: number;
  /** The score that one run in five exceeds. */
  readonly upperQuintile: number;
}

/** Each has a deviation of 1, or near it. */
export const SHAPES: Readonly<Record<string, Shape>> = {
  Gaussian: {
    draw: (random) => random.normal(),
    mean: 0,
    interquartileMean: 0,
    median: 0,
    upperQuintile: 0.841621,
  },
  // The exponential distribution.
  Skewed: {
    draw: (random) => random.gamma(1, 1),
    mean: 1,
    interquartileMean: 1 + 0.5 * Math.log(0.25) - 1.5 * Math.log(0.75),
    median: Math.LN2,
    upperQuintile: Math.log(5),
  },
  // Three runs in ten fail to learn: 0.3 N(0, 0.2²) + 0.7 N(2, 0.2²).
  "Two-peaked": {
    draw: (random) => random.normal(random.uniform() < 0.3 ? 0 : 2, 0.2),
    mean: 1.4,
    interquartileMean: 1.725519,
    median: 1.88681,
    upperQuintile: 2.11319,
  },
};

/** One trial: an estimate, and the truth that it should cover. */
type Kind = (draw: () => number[], shape: Shape, random: Random) => [Estimate, truth: number];

const middleOf = (runs: number[]): RunSample => ({ runs: { runs }, average: "interquartile-mean" });
const moved = (runs: number[], by: number): number[] => runs.map((run) => run + by);

export const KINDS: Readonly<Record<string, Kind>> = {
  Mean: (draw, { mean }) => [estimateMean(draw()), mean],
  "Interquartile mean": (draw, { interquartileMean }) => [
    estimateInterquartileMean([draw()]),
    interquartileMean,
  ],
  "The same over three tasks": (draw, { interquartileMean }) => [
    estimateInterquartileMean([draw(), draw(), draw()]),
    interquartileMean,
  ],
  Difference(draw) {
    const [ours, rival] = [moved(draw(), 1), draw()].map(middleOf);
    return [estimateFunction((average) => average(ours) - average(rival)), 1];
  },
  // The arms share each seed's luck, and have a little of their own.
  "Paired difference"(draw) {
    const shared = draw();
    const [ours, rival] = [1, 0].map((lead) =>
      middleOf(draw().map((own, i) => lead + shared[i] + own / 2)),
    );
    return [estimateFunction((average) => average(ours) - average(rival)), 1];
  },
  Ratio(draw, { interquartileMean }) {
    const [ours, rival] = [6, 4].map((at) => middleOf(moved(draw(), at - interquartileMean)));
    return [estimateFunction((average) => average(ours) / average(rival)), 1.5];
  },
  // Equal rivals are the hard case, since the best of them looks better than it is.
  "Lead over the best of four"(draw) {
    const [ours, ...rivals] = [1, 0, 0, 0, 0].map((lead) => middleOf(moved(draw(), lead)));
    return [estimateFunction((average) => average(ours) - Math.max(...rivals.map(average))), 1];
  },
  "Probability of improvement": (draw) => [estimateImprovement([draw()], [draw()]), 0.5],
  // A rival that hardly varies gives the probability its largest variance.
  "The same over a steady rival"(draw, { upperQuintile }) {
    const runs = draw();
    return [estimateImprovement([runs], [runs.map(() => upperQuintile)]), 0.2];
  },
  "Win rate"(draw, { median }) {
    const runs = draw();
    return [estimateShare(runs.filter((run) => run > median).length, runs.length), 0.5];
  },
  "A point of a profile": (draw, { upperQuintile }) => [
    estimateProfile([draw(), draw(), draw()], [upperQuintile])[0],
    0.2,
  ],
};

/** For comparison: what `stratifiedBootstrap` gives a mean. */
export const percentileBootstrap: Kind = (draw, { mean }, random) => [
  stratifiedBootstrap([draw()], ([runs]) => meanOf(runs), { random, resamples: 400 }),
  mean,
];

/** The share of trials whose interval holds the truth, and the intervals' median width. A missing interval is a miss. */
export function coverageOf(
  kind: Kind,
  shape: Shape,
  { size, trials }: { readonly size: number; readonly trials: number },
  random: Random,
): { covered: number; width: number } {
  const draw = (): number[] => Array.from({ length: size }, () => shape.draw(random));
  const found = Array.from({ length: trials }, () => {
    const [{ interval }, truth] = kind(draw, shape, random);
    const [low, high] = interval;
    return { covered: Number(low <= truth && truth <= high), width: high - low || 0 };
  });
  const widths = found.map(({ width }) => width);
  return { covered: meanOf(found.map(({ covered }) => covered)), width: quantile(widths, 0.5) };
}
