import type { Fact } from "@ballast-rl/core-mdp/format";
import { report } from "@ballast-rl/report";
import { learningText } from "@ballast-rl/report/text";
import { learn } from "@ballast-rl/rmdp-ambiguity/learn";
import { jsonPieces, printJson } from "../cli/json.js";
import { RESULT_FILES, RunFolder } from "../cli/run-folder.js";
import { printable, progressBar, tell } from "../cli/terminal.js";
import { type LearnFlags, loadInputs } from "./inputs.js";
import { changeLines, resultOf, valueLines } from "./results.js";

const FOOTER = "Beside this report: policy.csv, changes.csv, values.csv and result.json.";

/** Runs `ballast learn`. */
export async function runLearn(path: string, flags: LearnFlags): Promise<void> {
  const { out, initial, policy } = flags;
  const folder =
    out === undefined ? undefined : await RunFolder.claim(out, RESULT_FILES, flags.force);
  const started = performance.now();
  const notes: string[] = [];
  const [log, options] = await loadInputs(path, flags, (note) => notes.push(note));
  const loaded = performance.now();
  const bar = progressBar("Comparing methods");
  const compare = folder !== undefined;
  const found = await learn(log, { ...options, compare, onProgress: bar.show }).finally(bar.clear);
  const seconds = { load: (loaded - started) / 1000, solve: (performance.now() - loaded) / 1000 };
  const learned = { ...found, notes: [...found.notes, ...notes] };
  for (const note of learned.notes) tell(`Note: ${note}`);

  const about: Fact[] = [];
  if (initial) about.push(["Start", `Drawn from ${initial}`]);
  if (policy && policy !== "logged") about.push(["Policy", policy]);
  const result = resultOf(learned, { seconds, input: { files: [path], flags } });
  await folder?.write({
    "policy.csv": learned.tabularPolicy.csvLines(),
    "changes.csv": changeLines(learned),
    "values.csv": valueLines(learned),
    "result.json": jsonPieces(result),
    "report.html": [await report(learned, { about, footer: FOOTER })],
  });
  const page = folder?.pathOf("report.html");
  if (flags.json) return printJson({ ...result, report: page });
  const last = page ? `Report: ${page}` : "Add --out FOLDER for the policy and a report to review.";
  console.log(`${learningText(learned, { about })}\n\n${printable(last)}`);
}
