/** The summary of an experiment or a sweep: making it, reading it and comparing its arms. */

export {
  type ArmComparison,
  type ArmFigures,
  type Compared,
  comparisonsOf,
  type Pooled,
  type Scale,
} from "./comparison.js";
export type { Claim, Design, Experiment, Job, ScoreLookup } from "./design.js";
export type { FinishedJob } from "./evidence.js";
export {
  type Benchmark,
  citationOf,
  type ReproducedPaper,
  summariesOf,
  tallyOf,
} from "./papers.js";
export { resummarise, summarise } from "./summarise.js";
export { parseSummary, type Summary } from "./summary.js";
export type { ClaimVerdict, ImprovementVerdict } from "./verdict.js";
