import type { Fact } from "@ballast-rl/core-mdp/format";
import { report } from "@ballast-rl/report";
import { learningText } from "@ballast-rl/report/text";
import { learn } from "@ballast-rl/rmdp-ambiguity/learn";
import { jsonPieces, printJson } from "../cli/json.js";
import { claimOut, RESULT_FILES } from "../cli/run-folder.js";
import { printable, tell, withProgress } from "../cli/terminal.js";
import { type LearnFlags, loadInputs } from "./inputs.js";
import { changeLines, resultOf, valueLines } from "./results.js";

const FOOTER = "Beside this report: policy.csv, changes.csv, values.csv and result.json.";

/** Runs `ballast learn`. */
export async function runLearn(path: string, flags: LearnFlags): Promise<void> {
  const { initial, policy } = flags;
  const folder = await claimOut(flags, RESULT_FILES);
  const started = performance.now();
  const notes: string[] = [];
  const [log, options] = await loadInputs(path, flags, (note) => notes.push(note));
  const loaded = performance.now();
  const found = await withProgress("Comparing methods", ({ onProgress }) =>
    learn(log, { ...options, compare: folder !== undefined, onProgress }),
  );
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
