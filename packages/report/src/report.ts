import type {
  AuditResult,
  CertificateResult,
  EvaluationResult,
  HardenResult,
  TeamAuditResult,
  TeamEvaluationResult,
} from "@ballast-rl/audit";
import { InputError, type TrainingResult } from "@ballast-rl/core-mdp";
import { describeValue } from "@ballast-rl/core-mdp/format";
import type { DatasetSummary } from "@ballast-rl/offline-mbrl";
import type { Learned } from "@ballast-rl/rmdp-ambiguity/learn";
import type { SolveResult } from "@ballast-rl/rmdp-ambiguity/solve";
import type { Benchmark } from "./experiment/papers.js";
import type { Summary } from "./experiment/summary.js";
import type { ReportOptions } from "./options.js";

/** Any result that has a page. */
export type Result =
  | AuditResult
  | CertificateResult
  | DatasetSummary
  | EvaluationResult
  | Benchmark
  | HardenResult
  | Learned
  | SolveResult
  | TeamAuditResult
  | TeamEvaluationResult
  | TrainingResult;

/**
 * A result's report: one HTML page, with no scripts and nothing to fetch.
 *
 * @example
 * await writeFile("report.html", await report(await audit(policy, makeEnv)));
 */
export async function report(
  result: Result | Summary,
  options: ReportOptions = {},
): Promise<string> {
  if (isSummary(result)) {
    const summaries = [(await import("./experiment/summary.js")).parseSummary(result)];
    return report({ kind: "benchmark", summaries }, options);
  }
  // Each page loads when it is needed, since plotting takes longer to load than a small model takes to solve.
  switch (result?.kind) {
    case "benchmark":
      return (await import("./experiment/page.js")).benchmarkPage(result, options);
    case "data set":
      return (await import("./data-set/page.js")).datasetPage(result, options);
    case "learning":
      return (await import("./learn/page.js")).learningPage(result, options);
    case "audit":
      return (await import("./audit/page.js")).auditPage(result, options);
    case "hardening":
      return (await import("./hardening/page.js")).hardeningPage(result, options);
    case "certificate":
      return (await import("./certificate/page.js")).certificatePage(result, options);
    case "evaluation":
    case "team-evaluation":
      return (await import("./evaluation/page.js")).evaluationPage(result, options);
    case "solve":
      return (await import("./solve/page.js")).solvePage(result, options);
    case "team-audit":
      return (await import("./team/page.js")).teamAuditPage(result, options);
    case "training":
      return (await import("./training/page.js")).trainingPage(result, options);
    default:
      throw new InputError(
        `report takes the result of a Ballast call, not ${describeValue(result)}.`,
      );
  }
}

/** A stored summary has no `kind`. */
function isSummary(result: Result | Summary): result is Summary {
  return result instanceof Object && !("kind" in result) && "scores" in result;
}
