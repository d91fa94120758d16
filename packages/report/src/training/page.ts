import type { EpisodeDetails } from "@ballast-rl/agents";
import type { ModelDetails, TrainingResult } from "@ballast-rl/core-mdp";
import { describeValue } from "@ballast-rl/core-mdp/format";
import type { OfflineDetails } from "@ballast-rl/offline-mbrl";
import { type Content, keyFigures, page, runFacts, section, warning } from "../blocks/index.js";
import { offlineSections } from "../offline/sections.js";
import type { ReportOptions } from "../options.js";
import { modelSections } from "./model-sections.js";
import { networkSections } from "./network-sections.js";
import { trainingFacts } from "./text.js";

function sectionsOf({ details, history }: TrainingResult): Content {
  if (details.kind === "episodes")
    return networkSections((details as EpisodeDetails).returns, history);
  if (details.kind === "model") return modelSections((details as ModelDetails).sections, history);
  if (details.kind === "offline") return offlineSections(details as OfflineDetails, history);
  return [];
}

export function trainingPage(result: TrainingResult, options: ReportOptions): string {
  const { method, source, goal, figures } = result;
  const settings = Object.entries(result.options).flatMap(([name, value]) => {
    const shown = typeof value === "string" ? value : describeValue(value);
    return value === undefined ? [] : `${name}\u00a0=\u00a0${shown}`;
  });
  const facts = trainingFacts(result, options.subject);
  facts.push(["Options", settings.join(", ")]);
  return page(`${method.name} on a ${source.name}`, goal, options, [
    result.shortfall && warning(result.shortfall),
    keyFigures(figures),
    sectionsOf(result),
    section("The run", runFacts(facts, options, source.notes)),
  ]);
}
