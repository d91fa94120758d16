import type { Paper } from "@ballast-rl/core-mdp";
import type { Summary } from "./summary.js";
import type { ClaimVerdict } from "./verdict.js";

/** A paper, with the code that implements it and the experiments that test its claims. */
export interface ReproducedPaper extends Paper {
  readonly name: string;
  /** Entry points, without `@ballast-rl/`. */
  readonly modules: readonly string[];
  /** Without `ballast`. */
  readonly commands: readonly string[];
  readonly experiments: readonly string[];
}

/** Several summaries, for one report. */
export interface Benchmark {
  readonly kind: "benchmark";
  readonly summaries: readonly Summary[];
  /** The papers whose claims to tabulate. */
  readonly papers?: readonly ReproducedPaper[];
  /** Stored results, which stand in for the papers' experiments that `summaries` lacks. */
  readonly published?: readonly Summary[];
}

export function citationOf({ authors, title }: Paper): string {
  return `${authors}, "${title}"`;
}

/** A user's sweep may share a built-in experiment's name, but not its command. The first match counts. */
export function summariesOf(
  { experiments }: ReproducedPaper,
  summaries: readonly Summary[],
): Summary[] {
  return experiments.flatMap(
    (name) => summaries.find(({ command }) => command.split(" ")[3] === name) ?? [],
  );
}

export function tallyOf(summaries: readonly Summary[]): Record<ClaimVerdict, number> {
  const tally = { reproduced: 0, inconclusive: 0, contradicted: 0, saturated: 0, none: 0 };
  for (const { verdict } of summaries.flatMap(({ claims }) => claims)) tally[verdict]++;
  return tally;
}

/** "4 reproduced, 1 contradicted". */
export function tallyText(summaries: readonly Summary[]): string {
  return Object.entries(tallyOf(summaries))
    .filter(([, count]) => count > 0)
    .map(([verdict, count]) => `${count} ${verdict === "none" ? "without a verdict" : verdict}`)
    .join(", ");
}
