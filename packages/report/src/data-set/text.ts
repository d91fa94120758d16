import { counted, type Fact, formatNumber, grouped } from "@ballast-rl/core-mdp/format";
import type { ColumnSummary, DatasetSummary } from "@ballast-rl/offline-mbrl";

const shown = (value: number): string => formatNumber(value, 4);

/** A data set's size, returns and spaces. */
export function datasetFacts(summary: DatasetSummary): Fact[] {
  const { episodes, terminated, transitions, dropped, meanReturn, returns } = summary;
  const score = summary.normalizedScore;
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

/** The range of the returns and of each entry, each as a record from heading to cell. */
export function rangeRows(summary: DatasetSummary): Record<string, string | number>[] {
  const ranges: (readonly [string, ColumnSummary])[] = [
    ["Return", summary.returns],
    ["Length", summary.lengths],
    ["Reward", summary.rewards],
    ...summary.observations.map((column, i) => [`Observation ${i}`, column] as const),
    ...summary.actions.map((column, i) => [`Action ${i}`, column] as const),
  ];
  return ranges.map(([name, { low, mean, high, std }]) => ({
    "": name,
    Least: low,
    Mean: mean,
    Most: high,
    Deviation: std,
  }));
}

/** The same, as rows of text beneath their headings. */
export function datasetRanges(summary: DatasetSummary): string[][] {
  const rows = rangeRows(summary);
  const textOf = (cell: string | number): string => (typeof cell === "number" ? shown(cell) : cell);
  return [Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(textOf))];
}
