import type { HardenResult } from "@ballast-rl/audit";
import { stressInWords } from "../audit/decision.js";
import { episodePanels } from "../audit/episodes.js";
import { decision, guarantee, page, paragraph, runFacts, section, table } from "../blocks/index.js";
import { COLOURS, lineChart } from "../charts/index.js";
import { settingTitle } from "../evaluation/setting.js";
import type { ReportOptions } from "../options.js";
import { beforeAndAfter, guaranteesOf, hardeningFacts, hopelessOf, verdictOf } from "./text.js";

const CURVES = {
  nominalReturn: { name: "Undisturbed", colour: COLOURS.grey },
  return: { name: "Under the stresses", colour: COLOURS.blue },
  worstReturn: { name: "The worst quarter of those", colour: COLOURS.orange },
};

export function hardeningPage(result: HardenResult, options: ReportOptions): string {
  const { verdict, audit, history, chosenSteps, original } = result;
  const [sentence, advice] = verdictOf(result);
  const [headings, ...rows] = beforeAndAfter(result);
  const hopeless = hopelessOf(result);
  const guarantees = guaranteesOf(result);
  const kept = audit.policies[verdict === "better" ? 1 : 0];
  const episode = audit.details.episodes.find(({ policy }) => policy === kept.policy);
  // Validation is less frequent than lines of metrics.
  const validations = history.filter((line, i) => i === 0 || line.return !== history[i - 1].return);
  const series = Object.entries(CURVES).map(([metric, style]) => ({
    ...style,
    points: validations.map((line) => [line.steps, line[metric]] as const),
  }));
  const marker = chosenSteps === null ? undefined : { x: chosenSteps, label: "Chosen" };
  return page(
    settingTitle({ ...result, policy: original }, options.subject),
    "Before and after hardening",
    options,
    [
      decision(verdict, sentence),
      paragraph(advice),
      rows.length > 0 && [
        table(rows, (row) => Object.fromEntries(row.map((cell, i) => [headings[i], cell]))),
        paragraph(
          "Both policies played the same fresh episodes, which chose nothing. Each met its own worst setting and its own strongest attack.",
        ),
      ],
      guarantees.length > 0 &&
        guarantee("Guaranteed of the policy that is kept", guarantees.map(paragraph)),
      section(
        "Training",
        paragraph(
          "These are the validation episodes. They chose the checkpoint, and so they flatter it.",
        ),
        lineChart({ xLabel: "Steps", yLabel: "Return", series, marker }),
        hopeless && paragraph(hopeless),
      ),
      episode &&
        section("Where it still fails", episodePanels(episode, stressInWords(kept.weaknesses[0]))),
      section("The run", runFacts(hardeningFacts(result, options.subject), options)),
    ],
  );
}
