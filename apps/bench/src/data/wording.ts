import { describeSpaces } from "@ballast-rl/agents/internal";
import type { Fact } from "@ballast-rl/core-mdp/format";
import { counted, formatNumber, grouped } from "@ballast-rl/core-mdp/format";
import {
  type ColumnSummary,
  type Dataset,
  type DatasetSummary,
  normalizedScore,
} from "@ballast-rl/offline-mbrl";
import { describeChoices } from "@ballast-rl/offline-mbrl/internal";

const shown = (value: number): string => formatNumber(value, 4);

export function factsOf(
  data: Dataset,
  { episodes, terminated, transitions, dropped, meanReturn, returns }: DatasetSummary,
): Fact[] {
  const score = normalizedScore(data, meanReturn);
  const unusable =
    dropped > 0 ? `, without ${counted(dropped, "last step")} whose outcome was not logged` : "";
  return [
    ["Episodes", `${grouped(episodes)}, of which ${grouped(terminated)} terminated`],
    ["Transitions", `${grouped(transitions)}${unusable}`],
    ["Mean return", `${shown(meanReturn)}, with a deviation of ${shown(returns.std)}`],
    ...(score === undefined ? [] : [["Normalised score", formatNumber(score, 3)] as const]),
    ["Spaces", spacesOf(data)],
  ];
}

export function spacesOf(data: Dataset): string {
  const { choices } = data.origin;
  return `${describeSpaces(data)}${choices ? `, which are ${describeChoices(choices)}` : ""}`;
}

export function namedRanges({
  returns,
  lengths,
  rewards,
  observations,
  actions,
}: DatasetSummary): [string, ColumnSummary][] {
  const numbered = (name: string, all: readonly ColumnSummary[]): [string, ColumnSummary][] =>
    all.map((column, i) => [`${name} ${i}`, column]);
  return [
    ["Return", returns],
    ["Length", lengths],
    ["Reward", rewards],
    ...numbered("Observation", observations),
    ...numbered("Action", actions),
  ];
}

export function rangeRows(summary: DatasetSummary): string[][] {
  return [
    ["", "Least", "Mean", "Most", "Deviation"],
    ...namedRanges(summary).map(([name, { low, mean, high, std }]) => [
      name,
      ...[low, mean, high, std].map(shown),
    ]),
  ];
}
