import { basename } from "node:path";
import { type Fact, facts, keyFigures, list, section } from "../report/blocks.js";
import type { Content } from "../report/html.js";
import { page } from "../report/page.js";
import type { Config } from "./config.js";

export interface RunReport {
  readonly config: Config;
  readonly goal: string;
  readonly figures: readonly Fact[];
  readonly sections: Content;
  readonly about: readonly Fact[];
  readonly notes: readonly string[];
  readonly policyFile: string;
}

/** The `report.html` of `ballast train`. */
export function reportOf({
  config,
  goal,
  figures,
  sections,
  about,
  notes,
  policyFile,
}: RunReport): string {
  const listed = (entries: object = {}): string =>
    Object.entries(entries)
      .map(([name, value]) => `${name}\u00a0=\u00a0${value}`)
      .join(", ");
  const settings: Fact[] = [
    ["Options", listed(config.options)],
    ["Parameters", listed(config.param)],
  ];
  return page({
    title: `${config.method} on ${basename(config.data ?? config.env ?? "")}`,
    subtitle: goal,
    body: [
      keyFigures(figures),
      sections,
      section(
        "The run",
        facts([...about, ...settings.filter(([, text]) => text)]),
        notes.length > 0 && list(notes),
      ),
    ],
    footer: `Beside this report: ${policyFile}, config.json, metrics.jsonl, checkpoint.safetensors and result.json.`,
  });
}
