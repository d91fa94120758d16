import type { Metrics } from "@ballast-rl/core-mdp";
import { type Content, folded, type Html, paragraph, section } from "../blocks/index.js";
import { COLOURS, lineChart, type Series } from "../charts/index.js";
import { returnsSection } from "./returns-section.js";

/** The metrics that help to explain a learning curve. */
const DIAGNOSTICS = {
  criticLoss: "The critic's loss",
  entropy: "The policy's entropy, in nats",
  kl: "KL from the policy that gathered the rollout",
  temperature: "Temperature",
  deviation: "The policy's deviation",
  divergence: "The largest change in the policy within ε",
  imitationLoss: "The imitation loss",
  magnitude: "The attack's mean magnitude",
  alpha: "α, where 1 expects no push",
  multiplier: "λ, the price of cost",
  worstCost: "The learner's estimate of its worst-case discounted cost",
  meanValue: "The mean of the critics' targets",
  penalty: "The mean penalty on an imagined step",
  expectedHorizon: "The steps for which the model is trusted, on average",
  haltedShare: "The share of imagined paths that leave what the model knows",
  totalReward: "All the reward earned while learning",
  realisedShare: "The share of the adversary's suggestions that the agents follow",
  actionChance: "The highest chance of an attack on actions",
  trainingCost: "The cost of the latest episodes of training",
};

function pointsOf(history: readonly Metrics[], metric: string): Series["points"] {
  return history.filter((line) => metric in line).map((line) => [line.steps, line[metric]]);
}

/** The returns that a learning curve shows, if the run has them. */
const RETURNS = {
  trainingReturn: { name: "The latest episodes of training", colour: COLOURS.grey },
  pessimisticReturn: { name: "In the pessimistic model", colour: COLOURS.grey },
  validationReturn: { name: "Validation, under noise", colour: COLOURS.orange },
  return: { name: "The policy", colour: COLOURS.blue },
};

const chart = (yLabel: string, ...series: Series[]): Html =>
  lineChart({ xLabel: "Steps", yLabel, series });

/** A chart for each of those metrics that the run has. */
export function diagnosticsOf(history: readonly Metrics[]): Html[] {
  return Object.entries(DIAGNOSTICS)
    .map(([metric, name]) => ({ name, colour: COLOURS.green, points: pointsOf(history, metric) }))
    .filter(({ points }) => points.length > 1)
    .map((series) => chart(series.name, series));
}

export function networkSections(returns: readonly number[], history: readonly Metrics[]): Content {
  const diagnostics = diagnosticsOf(history);
  const has = (metric: string): boolean => history.some((line) => metric in line);
  const curves = Object.entries(RETURNS)
    .filter(([metric]) => metric === "return" || has(metric))
    .map(([metric, style]) => ({ ...style, points: pointsOf(history, metric) }));
  return [
    section(
      "Learning",
      paragraph(
        `Each blue point is up to ten fresh episodes without exploration or attack. The saved policy is ${has("validationReturn") ? "the best in validation" : "the last one, not the best"}.`,
      ),
      has("pessimisticReturn") &&
        paragraph(
          "Paths in the model stop at the run's horizon. Where real episodes are longer, the gap between the two lines is not all pessimism.",
        ),
      chart("Return", ...curves),
      diagnostics.length > 0 && folded("Losses and exploration", diagnostics),
    ),
    returnsSection(returns),
  ];
}
