import type { EvaluationResult, TeamEvaluationResult } from "@ballast-rl/audit";
import { scoreFigures } from "@ballast-rl/core-mdp/statistics";
import { guarantee, keyFigures, page, paragraph, runFacts, section } from "../blocks/index.js";
import type { ReportOptions } from "../options.js";
import { replaySection } from "../team/replay.js";
import { returnsSection } from "../training/returns-section.js";
import { settingTitle } from "./setting.js";
import { evaluationFacts, guaranteeOf } from "./text.js";

export function evaluationPage(
  result: EvaluationResult | TeamEvaluationResult,
  options: ReportOptions,
): string {
  const replay = result.kind === "team-evaluation" && result.details.replay;
  const bound = guaranteeOf(result);
  return page(settingTitle(result, options.subject), "What the policy earned", options, [
    keyFigures(scoreFigures(result)),
    bound && guarantee("Guaranteed", paragraph(bound)),
    returnsSection(result.returns),
    replay && replaySection("One episode", result.attack?.name ?? "", replay),
    section("The run", runFacts(evaluationFacts(result, options.subject), options)),
  ]);
}
