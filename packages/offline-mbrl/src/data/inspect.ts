import { describeSpaces } from "@ballast-rl/agents/internal";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { describeChoices } from "./choices.js";
import { type ColumnSummary, summariseColumns } from "./columns.js";
import {
  type Dataset,
  episodeLengths,
  finalOf,
  loggedReturns,
  requireDataset,
  widthsOf,
} from "./dataset.js";
import { faultsOf, suspicionsOf } from "./findings.js";

export interface DatasetSummary extends Pick<Dataset, "actionSpace" | "origin" | "notes"> {
  readonly kind: "data set";
  /** The observations and the actions, in words. */
  readonly spaces: string;
  readonly episodes: number;
  /** How many of them ended with the task. */
  readonly terminated: number;
  /** The steps that can be learned from. */
  readonly transitions: number;
  /** The others: last steps of episodes that were cut short, whose successor was not logged. */
  readonly dropped: number;
  /** Undiscounted, with the rewards of dropped steps. */
  readonly meanReturn: number;
  /** Of that mean, if the data set has reference returns. */
  readonly normalizedScore: number | undefined;
  readonly episodeReturns: readonly number[];
  readonly returns: ColumnSummary;
  readonly lengths: ColumnSummary;
  readonly observations: readonly ColumnSummary[];
  readonly actions: readonly ColumnSummary[];
  readonly rewards: ColumnSummary;
  /** What keeps it from being learned from. */
  readonly faults: readonly string[];
  /** What may be a mistake in the logging. */
  readonly suspicions: readonly string[];
}

/** Counts, returns and ranges, and anything that looks wrong. `report` makes a page of it. */
export function inspectDataset(data: Dataset): DatasetSummary {
  requireDataset(data);
  const { terminated, actionSpace, origin, notes } = data;
  const widths = widthsOf(data);
  const returns = loggedReturns(data);
  const dropped = terminated.filter((ended, episode) => !(ended || finalOf(data, episode))).length;
  const ranges = {
    returns: summariseColumns(Float32Array.from(returns), 1)[0],
    lengths: summariseColumns(Float32Array.from(episodeLengths(data)), 1)[0],
    observations: summariseColumns(data.observations, widths.observation),
    actions: summariseColumns(data.actions, widths.action),
    rewards: summariseColumns(data.rewards, 1)[0],
  };
  const meanReturn = meanOf(returns);
  const choices = origin.choices ? `, which are ${describeChoices(origin.choices)}` : "";
  return {
    kind: "data set",
    spaces: `${describeSpaces(data)}${choices}`,
    episodeReturns: Array.from(returns),
    episodes: terminated.length,
    terminated: terminated.filter(Boolean).length,
    transitions: data.rewards.length - dropped,
    dropped,
    meanReturn,
    ...ranges,
    faults: faultsOf(data),
    suspicions: suspicionsOf(data, ranges),
    normalizedScore: normalizedScore(data, meanReturn),
    actionSpace,
    origin,
    notes,
  };
}

/** 100 (return − random) / (expert − random), if the data set has those references. */
export function normalizedScore({ origin }: Dataset, meanReturn: number): number | undefined {
  if (!origin.references) return undefined;
  const [random, expert] = origin.references;
  return (100 * (meanReturn - random)) / (expert - random);
}
