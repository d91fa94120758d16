import { InputError, type TrainingResult } from "@ballast-rl/core-mdp";
import { describeValue } from "@ballast-rl/core-mdp/format";
import type { Learned } from "@ballast-rl/rmdp-ambiguity/learn";
import type { ReportOptions } from "./options.js";

/** Any result that has a page. */
export type Result = Learned | TrainingResult;

/**
 * A result's report: one HTML page, with no scripts and nothing to fetch.
 *
 * @example
 * await writeFile("report.html", await report(await audit(policy, makeEnv)));
 */
export async function report(result: Result, options: ReportOptions = {}): Promise<string> {
  // Each page loads when it is needed, since plotting takes longer to load than a small model takes to solve.
  switch (result?.kind) {
    case "learning":
      return (await import("./learn/page.js")).learningPage(result, options);
    case "training":
      return (await import("./training/page.js")).trainingPage(result, options);
    default:
      throw new InputError(
        `report takes the result of a Ballast call, not ${describeValue(result)}.`,
      );
  }
}
