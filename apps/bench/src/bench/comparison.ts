/** Methods compared over tasks, after Agarwal and others, "Deep Reinforcement Learning at the Edge of the Statistical Precipice". */
import { Random } from "@ballast-rl/core-mdp";
import {
  type Estimate,
  interquartileMean,
  performanceProfile,
  probabilityOfImprovement,
  type ScoresByTask,
  stratifiedBootstrap,
} from "@ballast-rl/core-mdp/statistics";
import { extentOf } from "../numbers.js";
import type { Summary } from "./summary.js";
import { groupBy } from "./wording.js";

/** Of the tasks on which the very same arms ran. */
export interface Comparison {
  readonly experiment: string;
  readonly tasks: readonly string[];
  /** For each task, the returns that score 0 and 1. One task without a scale keeps its own units. */
  readonly scales: readonly Scale[] | undefined;
  /** The metric of the profiles and the probabilities. */
  readonly metric: "nominal" | "worst";
  readonly arms: readonly ArmFigures[];
}

export interface ArmFigures {
  readonly arm: string;
  readonly nominal: Pooled;
  readonly worst: Pooled | undefined;
  readonly profile: readonly (Estimate & { readonly threshold: number })[];
  /** The probability that it improves on each arm before it. */
  readonly improvement: readonly (Estimate & { readonly over: string })[];
}

type Scale = readonly [low: number, high: number];
type Pooled = Estimate & { readonly runs: readonly number[] };

const PROFILE_POINTS = 41;
/** Beyond this many arms, each is set against the first alone, since pairs grow as the square. */
const MAX_PAIRED = 12;

/** Nothing, unless the summary has a metric called `nominal`. One called `worst` is set against it. */
export function comparisonsOf(summary: Summary): Comparison[] {
  const usable = summary.scores.filter(
    ({ metric, runs }) => ["nominal", "worst"].includes(metric) && runs.every(Number.isFinite),
  );
  const tasks = groupBy(usable, ({ task }) => task).map(([name, scores]) => {
    const armsWith = (wanted: string): string[] =>
      scores.filter(({ metric }) => metric === wanted).map(({ arm }) => arm);
    const arms = armsWith("nominal");
    const stressed = arms.every((arm) => armsWith("worst").includes(arm));
    return { name, scores, arms, stressed };
  });
  const groups = groupBy(
    tasks.filter(({ arms }) => arms.length > 0),
    ({ arms, stressed }) => JSON.stringify([arms, stressed]),
  );
  return groups.map(([, group]) => {
    const [{ arms, stressed }] = group;
    const stated = group.map(({ name }) => summary.scales?.[name]);
    const scales =
      group.length > 1 || stated[0]
        ? group.map(({ scores }, i) => stated[i] ?? scaleOver(scores.flatMap(({ runs }) => runs)))
        : undefined;
    const scoresOf = (arm: string, metric: string): ScoresByTask =>
      group.map(({ scores }, i) => {
        const [low, high] = scales?.[i] ?? [0, 1];
        const own = scores.filter((score) => score.arm === arm && score.metric === metric);
        return own[0].runs.map((run) => (run - low) / (high - low));
      });
    return {
      experiment: summary.name,
      tasks: group.map(({ name }) => name),
      scales,
      ...compare(arms, stressed ? "worst" : "nominal", scoresOf),
    };
  });
}

function compare(
  names: readonly string[],
  metric: Comparison["metric"],
  scoresOf: (arm: string, metric: string) => ScoresByTask,
): Pick<Comparison, "metric" | "arms"> {
  const [low, high] = scaleOver(names.flatMap((arm) => scoresOf(arm, metric).flat()));
  // The first lies below every score, so that each profile starts at 1.
  const thresholds = Array.from(
    { length: PROFILE_POINTS },
    (_, i) => high - ((high - low) * (PROFILE_POINTS - 1 - i)) / (PROFILE_POINTS - 2),
  );
  const arms = names.map((arm, i): ArmFigures => {
    const scores = scoresOf(arm, metric);
    const { length } = scores;
    return {
      arm,
      nominal: pooled(scoresOf(arm, "nominal")),
      worst: metric === "worst" ? pooled(scores) : undefined,
      profile: profileOf(scores, thresholds),
      improvement: names.slice(0, names.length > MAX_PAIRED ? Math.min(i, 1) : i).map((over) => ({
        over,
        ...bootstrap([...scores, ...scoresOf(over, metric)], (drawn) =>
          probabilityOfImprovement(drawn.slice(0, length), drawn.slice(length)),
        ),
      })),
    };
  });
  return { metric, arms };
}

function profileOf(scores: ScoresByTask, thresholds: readonly number[]): ArmFigures["profile"] {
  // Thresholds with no run between them have the same estimate.
  const known = new Map<number, Estimate>();
  return performanceProfile(scores, thresholds).map((share, i) => {
    const threshold = thresholds[i];
    const estimate =
      known.get(share) ?? bootstrap(scores, (drawn) => performanceProfile(drawn, [threshold])[0]);
    known.set(share, estimate);
    return { threshold, ...estimate };
  });
}

function pooled(scores: ScoresByTask): Pooled {
  return { ...bootstrap(scores, (drawn) => interquartileMean(drawn.flat())), runs: scores.flat() };
}

function bootstrap(scores: ScoresByTask, statistic: (drawn: ScoresByTask) => number): Estimate {
  return stratifiedBootstrap(scores, statistic, { random: new Random(0) });
}

/** Where all are equal, they are the top of a scale of width 1. */
function scaleOver(values: readonly number[]): Scale {
  const [low, high] = extentOf(values);
  return low < high ? [low, high] : [high - 1, high];
}
