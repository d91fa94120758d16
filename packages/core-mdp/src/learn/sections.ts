/** The body of a tabular method's report, as plain data. `@ballast-rl/report` draws it. */

import type { Mdp } from "../mdp/mdp.js";
import { describeChoice, type StationaryTable } from "../mdp/policy-table.js";

/** Metrics of the run against its steps. A metric that the run never logged is left out. */
export interface CurvesBlock {
  readonly kind: "curves";
  readonly yLabel: string;
  /** The legend's name for each metric. */
  readonly metrics: Readonly<Record<string, string>>;
  /** Dashed reference levels, by name. */
  readonly levels?: Readonly<Record<string, number>>;
  /** Points far further from this level than the others are left out, since they would flatten the curves. */
  readonly focus?: number;
}

export interface LinesBlock {
  readonly kind: "lines";
  readonly xLabel: string;
  readonly yLabel: string;
  /** The points of each line, by name. */
  readonly lines: Readonly<Record<string, readonly (readonly [x: number, y: number])[]>>;
}

/** Histograms of some samples, and their tails. */
export interface DistributionBlock {
  readonly kind: "distribution";
  readonly label: string;
  readonly worst: "low" | "high";
  readonly samples: Readonly<Record<string, ArrayLike<number>>>;
}

export interface TableBlock {
  readonly kind: "table";
  /** Each maps a heading to its cell. The page shows the first few. */
  readonly rows: readonly Readonly<Record<string, string | number>>[];
  /** Says where to find the rows that do not fit. */
  readonly rest?: string;
}

/** A string is a paragraph. */
export type ReportBlock = string | CurvesBlock | LinesBlock | DistributionBlock | TableBlock;

export interface ReportSection {
  readonly title: string;
  readonly blocks: readonly ReportBlock[];
}

/** The `details` of a tabular method's result. */
export interface ModelDetails {
  readonly kind: "model";
  readonly sections: readonly ReportSection[];
}

/** A table of each state's action, and any further columns. */
export function policyBlock(
  mdp: Mdp,
  policy: StationaryTable,
  columns?: (state: number) => TableBlock["rows"][number],
): TableBlock {
  const rows = mdp.stateIds.map((id, state) => ({
    State: id,
    Action: describeChoice(mdp, policy, state),
    ...columns?.(state),
  }));
  return { kind: "table", rows, rest: "policy.csv has every action." };
}
