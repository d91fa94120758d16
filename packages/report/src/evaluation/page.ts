import type { EvaluationResult, TeamEvaluationResult } from "@ballast-rl/audit";
import type { Fact } from "@ballast-rl/core-mdp/format";
import { scoreFigures } from "@ballast-rl/core-mdp/statistics";
import { facts, type Html, keyFigures, list, page, section } from "../blocks/index.js";
import type { ReportOptions } from "../options.js";
import { replaySection } from "../team/replay.js";
import { returnsSection } from "../training/returns-section.js";
import { settingTitle } from "./setting.js";
import { evaluationFacts } from "./text.js";

export function evaluationPage(
  result: EvaluationResult | TeamEvaluationResult,
  options: ReportOptions,
): string {
  const replay = result.kind === "team-evaluation" && result.details.replay;
  return page({
    title: options.title ?? settingTitle(result, options.subject),
    subtitle: "What the policy earned",
    body: [
      keyFigures(scoreFigures(result)),
      returnsSection(result.returns),
      replay && replaySection("One episode", result.attack?.name ?? "", replay),
      runSection(evaluationFacts(result, options.subject), options),
    ],
    footer: options.footer ?? "",
  });
}

export function runSection(own: readonly Fact[], { about = [], notes = [] }: ReportOptions): Html {
  return section("The run", facts([...own, ...about]), notes.length > 0 && list(notes));
}
