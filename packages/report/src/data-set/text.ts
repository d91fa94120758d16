import { counted, type Fact, formatNumber, grouped } from "@ballast-rl/core-mdp/format";
import type { ColumnSummary, DatasetSummary } from "@ballast-rl/offline-mbrl";

const shown = (value: number): string => formatNumber(value, 4);

/** A data set's size, returns and spaces. */
export function datasetFacts(summary: DatasetSummary): Fact[] {
  const {
    episodes,
    terminated,
    transitions,
    dropped,
    meanReturn,
    returns,
    normalizedScore: score,
  } = summary;
  const unusable =
    dropped > 0 ? `, without ${counted(dropped, "last step")} whose outcome was not logged` : "";
  return [
    ["Episodes", `${grouped(episodes)}, of which ${grouped(terminated)} terminated`],
    ["Transitions", `${grouped(transitions)}${unusable}`],
    ["Mean return", `${shown(meanReturn)}, with a deviation of ${shown(returns.std)}`],
    ...(score === undefined ? [] : [["Normalised score", formatNumber(score, 3)] as const]),
    ["Spaces", summary.spaces],
  ];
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

/** The range of the returns and of each entry, as rows beneath their headings. */
export function datasetRanges(summary: DatasetSummary): string[][] {
  return [
    ["", "Least", "Mean", "Most", "Deviation"],
    ...namedRanges(summary).map(([name, { low, mean, high, std }]) => [
      name,
      ...[low, mean, high, std].map(shown),
    ]),
  ];
}
