/** What `evaluate`, `audit` and `certify` do around their library calls. */
import type { PlayedSetting } from "@ballast-rl/audit";
import { InputError } from "@ballast-rl/core-mdp";
import {
  type Declarations,
  type OptionsOf,
  omitOptions,
  ownOptions,
} from "@ballast-rl/core-mdp/options";
import { type Result, report } from "@ballast-rl/report";
import type { TextBlocks } from "@ballast-rl/report/text";
import { jsonText, printJson } from "../cli/json.js";
import { RunFolder } from "../cli/run-folder.js";
import { columns, progressBar, tell } from "../cli/terminal.js";
import type { AnyTrial, TrialFlags } from "./trial.js";

/** Of the `result.json` of each of these commands. */
const RESULT_VERSION = 1;

export type ResultFolder = RunFolder<"result.json" | "report.html">;

export function claimResults(out: string, force: boolean | undefined): Promise<ResultFolder> {
  return RunFolder.claim(out, ["result.json", "report.html"], force);
}

const FLAGS: Readonly<Record<string, string>> = {
  attackOptions: "option",
  pushEvery: "true-state",
  returnRange: "return-range",
};

/** The library names an option as `returnRange: [LO, HI]`, which here is --return-range LO,HI. */
export function inFlags(text: string): string {
  return text.replace(
    /`(attack\w*|effort|episodes|epsilon|horizon|norm|pushEvery|returnRange|sigma|units)(?::( [^`]+))?`/g,
    (_, name: string, value = "") =>
      `--${FLAGS[name] ?? name}${value.replace(/[[\]]|(?<=,) /g, "")}`,
  );
}

export function reasonInFlags<Item extends object>(item: Item): Item {
  return "reason" in item ? { ...item, reason: inFlags(String(item.reason)) } : item;
}

/** Calls the library with the flags that are its options, and shows its progress and warnings. */
export async function withFlags<Declared extends Declarations, Result>(
  label: string,
  declared: Declared,
  { simulator, flags }: AnyTrial,
  call: (options: OptionsOf<Declared>) => Promise<Result>,
): Promise<Result> {
  const bar = progressBar(label);
  const onWarning = (message: string): void => tell(`Note: ${message}`);
  for (const note of simulator.notes) onWarning(note);
  // The simulator has been opened with these two.
  const given = { ...omitOptions(flags, ["param", "horizon"]), onWarning, onProgress: bar.show };
  try {
    return { ...(await call(ownOptions(declared, given))), env: flags.env };
  } catch (error) {
    if (error instanceof InputError) error.message = inFlags(error.message);
    throw error;
  } finally {
    bar.clear();
  }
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
  folder: Pick<ResultFolder, "pathOf" | "write"> | undefined,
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
