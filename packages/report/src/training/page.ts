import type { EpisodeDetails } from "@ballast-rl/agents";
import type { ModelDetails, TrainingResult } from "@ballast-rl/core-mdp";
import type { OfflineDetails } from "@ballast-rl/offline-mbrl";
import { type Content, facts, keyFigures, list, page, section, warning } from "../blocks/index.js";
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
  const settings = Object.entries(result.options).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}\u00a0=\u00a0${value}`,
  );
  const notes = [...source.notes, ...(options.notes ?? [])];
  return page({
    title: options.title ?? `${method.name} on a ${source.name}`,
    subtitle: goal,
    body: [
      result.shortfall && warning(result.shortfall),
      keyFigures(figures),
      sectionsOf(result),
      section(
        "The run",
        facts([
          ...trainingFacts(result, options.subject),
          ["Options", settings.join(", ")],
          ...(options.about ?? []),
        ]),
        notes.length > 0 && list(notes),
      ),
    ],
    footer: options.footer ?? "",
  });
}
