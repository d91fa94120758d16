/** Methods compared over tasks, after Agarwal and others, "Deep Reinforcement Learning at the Edge of the Statistical Precipice". */

import {
  type Estimate,
  estimateImprovement,
  estimateInterquartileMean,
  estimateProfile,
  extentOf,
  groupBy,
  interquartileMean,
  type ScoresByTask,
} from "@ballast-rl/core-mdp/statistics";
import { rounded } from "./evidence.js";
import type { Summary } from "./summary.js";
import {
  type ImprovementVerdict,
  improvementVerdictOf,
  isSaturated,
  LEAST_SEEDS,
  type Standing,
} from "./verdict.js";

export type Compared = Pick<Summary, "name" | "scales" | "scores">;

/** Of the tasks on which the very same arms ran. */
export interface ArmComparison {
  readonly experiment: string;
  readonly tasks: readonly string[];
  /** For each task, the returns that score 0 and 1, which are equal if all runs tied at a score of 1. One task without a scale keeps its own units. */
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
  readonly improvement: readonly (Estimate & {
    readonly over: string;
    readonly verdict: ImprovementVerdict;
  })[];
}

export type Scale = readonly [low: number, high: number];
export type Pooled = Estimate & { readonly runs: readonly number[] };

const PROFILE_POINTS = 41;
/** Beyond this many arms, each is set against the first alone, since pairs grow as the square. */
const MAX_PAIRED = 12;

/** Nothing, unless the summary has a metric called `nominal`. One called `worst` is set against it. */
export function comparisonsOf(summary: Compared): ArmComparison[] {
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
        ? group.map(({ scores }, i) => stated[i] ?? extentOf(scores.flatMap(({ runs }) => runs)))
        : undefined;
    const scoresOf = (arm: string, metric: string): ScoresByTask =>
      group.map(({ scores }, i) => {
        const [low, high] = scales?.[i] ?? [0, 1];
        const own = scores.filter((score) => score.arm === arm && score.metric === metric);
        return own[0].runs.map((run) => (low === high ? 1 : (run - low) / (high - low)));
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
  metric: ArmComparison["metric"],
  scoresOf: (arm: string, metric: string) => ScoresByTask,
): Pick<ArmComparison, "metric" | "arms"> {
  const [least, high] = extentOf(names.flatMap((arm) => scoresOf(arm, metric).flat()));
  // Where all are equal, they are the top of a scale of width 1.
  const low = least < high ? least : high - 1;
  // The first lies below every score, so that each profile starts at 1.
  const thresholds = Array.from(
    { length: PROFILE_POINTS },
    (_, i) => high - ((high - low) * (PROFILE_POINTS - 1 - i)) / (PROFILE_POINTS - 2),
  );
  const extents = scoresOf(names[0], metric).map((_, task) =>
    extentOf(names.flatMap((arm) => scoresOf(arm, metric)[task].map(rounded))),
  );
  const arms = names.map((arm, i): ArmFigures => {
    const scores = scoresOf(arm, metric);
    return {
      arm,
      nominal: pooled(scoresOf(arm, "nominal")),
      worst: metric === "worst" ? pooled(scores) : undefined,
      profile: estimateProfile(scores, thresholds).map((found, at) => ({
        threshold: thresholds[at],
        ...found,
      })),
      improvement: names.slice(0, names.length > MAX_PAIRED ? Math.min(i, 1) : i).map((over) => ({
        over,
        ...improvementOf(scores, scoresOf(over, metric), extents),
      })),
    };
  });
  return { metric, arms };
}

/** @param extents - Of all arms' runs on each task. */
function improvementOf(
  scores: ScoresByTask,
  rival: ScoresByTask,
  extents: readonly Scale[],
): Estimate & { verdict: ImprovementVerdict } {
  const found = estimateImprovement(scores, rival);
  if (Math.max(scores[0].length, rival[0].length) < LEAST_SEEDS)
    return { ...found, verdict: "none" };
  const isTie = extents.every((extent, task) => {
    const standingOf = (own: ScoresByTask): Standing => ({
      value: rounded(interquartileMean(own[task])),
      extent,
    });
    return isSaturated(standingOf(scores), standingOf(rival));
  });
  const verdict = improvementVerdictOf(found);
  return { ...found, verdict: isTie && verdict === "not-shown" ? "saturated" : verdict };
}

function pooled(scores: ScoresByTask): Pooled {
  return { ...estimateInterquartileMean(scores), runs: scores.flat() };
}
