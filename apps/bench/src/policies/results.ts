/** What `evaluate`, `audit` and `certify` do around their library calls. */

import type { PlayedSetting } from "@ballast-rl/audit";
import { auditOptions, evaluatePolicyOptions } from "@ballast-rl/audit/options";
import {
  type Declarations,
  type OptionsOf,
  omitOptions,
  ownOptions,
} from "@ballast-rl/core-mdp/options";
import { type Result, report } from "@ballast-rl/report";
import type { TextBlocks } from "@ballast-rl/report/text";
import { inFlags, withFlags } from "../cli/flags.js";
import { jsonText, printJson } from "../cli/json.js";
import type { REPORT_FILES, RunFolder } from "../cli/run-folder.js";
import { columns } from "../cli/terminal.js";
import type { AnyTrial, TrialFlags } from "./trial.js";

/** Of the `result.json` of each of these commands. */
const RESULT_VERSION = 1;

/** A message of one of these commands may name a flag of another. */
const NAMED = { ...evaluatePolicyOptions, ...auditOptions };

export const reasonText = (reason: string): string => inFlags(reason, NAMED);

export function reasonInFlags<Item extends object>(item: Item): Item {
  return "reason" in item ? { ...item, reason: reasonText(String(item.reason)) } : item;
}

/** Calls the library with the flags that are its options, and shows its progress and warnings. */
export function runTrial<Declared extends Declarations, Result>(
  label: string,
  declared: Declared,
  { simulator, flags }: AnyTrial,
  call: (options: OptionsOf<Declared>) => Promise<Result>,
): Promise<Result> {
  return withFlags(label, NAMED, async ({ onProgress, onNote: onWarning }) => {
    for (const note of simulator.notes) onWarning(note);
    // The simulator has been opened with these two.
    const given = { ...omitOptions(flags, ["param", "horizon"]), onWarning, onProgress };
    return { ...(await call(ownOptions(declared, given))), env: flags.env };
  });
}

interface Output {
  readonly text: TextBlocks;
  /** What lies beside the report. */
  readonly beside: string;
  readonly fields?: object;
  readonly files?: object;
}

/** Writes the result and its page, if there is a folder, and prints it. */
export async function deliver(
  result: Extract<Result, PlayedSetting>,
  folder: Pick<RunFolder<(typeof REPORT_FILES)[number]>, "pathOf" | "write"> | undefined,
  { json }: TrialFlags,
  { text, beside, fields, files }: Output,
): Promise<void> {
  const path = folder?.pathOf("report.html");
  const { kind: _kind, details: _details, ...own } = result;
  const saved = { formatVersion: RESULT_VERSION, ...own, ...fields, report: path };
  await folder?.write({
    ...files,
    "result.json": [jsonText(saved)],
    "report.html": [await report(result, { footer: `Beside this report: ${beside}.` })],
  });
  if (json) return printJson(saved);
  console.log([...text, ...(path ? [[[`Report: ${path}`]]] : [])].map(columns).join("\n\n"));
}
