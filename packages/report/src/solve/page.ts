import { describeChoice } from "@ballast-rl/core-mdp";
import { type Fact, fileName } from "@ballast-rl/core-mdp/format";
import type { SolveResult } from "@ballast-rl/rmdp-ambiguity/solve";
import { type Content, page, paragraph, runFacts, section, table } from "../blocks/index.js";
import type { ReportOptions } from "../options.js";
import { budgetParts } from "./budget-page.js";
import { multiModelParts } from "./multi-model-page.js";
import { riskParts } from "./risk-page.js";
import { robustParts } from "./robust-page.js";
import { staticCvarParts } from "./static-cvar-page.js";
import { transferParts } from "./transfer-page.js";
import { costNameOf, solveFacts, valueNameOf } from "./wording.js";

/** What one approach adds to the page that all share. */
export interface PageParts {
  readonly title: string;
  readonly subtitle?: string | undefined;
  readonly body: Content;
  /** What is proved, and what is not. */
  readonly claims: readonly Fact[];
}

export function solvePage(result: SolveResult, options: ReportOptions): string {
  const { uncertainty, names } = result.problem;
  const subject = options.subject ?? fileName(names.models?.[0] ?? "the model");
  const { title, subtitle = uncertainty, body, claims } = partsOf(result, subject);
  const facts = [...solveFacts(result, options.subject), ...claims];
  return page(title, subtitle, options, [
    body,
    policySection(result),
    section("What was assumed", runFacts(facts, options, result.notes)),
  ]);
}

function partsOf(result: SolveResult, subject: string): PageParts {
  if (result.approach === "risk") return riskParts(result, subject);
  if (result.approach === "static-cvar") return staticCvarParts(result, subject);
  if (result.approach === "budget") return budgetParts(result, subject);
  if (result.approach === "multi-model") return multiModelParts(result, subject);
  return result.approach === "transfer" ? transferParts(result) : robustParts(result, subject);
}

function policySection(result: SolveResult): Content {
  const { problem, policy, values } = result;
  const { mdp } = problem.model;
  return section(
    "The policy",
    "steps" in policy &&
      paragraph("It changes with time. This is its first step, and policy.csv has them all."),
    table(
      [...mdp.stateIds.keys()],
      (state) => ({
        State: mdp.stateIds[state],
        Action: describeChoice(mdp, policy, state),
        [valueNameOf(result)]: values[state],
        ...(result.approach === "budget" && { [costNameOf(result)]: result.costValues[state] }),
      }),
      "policy.csv and values.csv have them all.",
    ),
  );
}
