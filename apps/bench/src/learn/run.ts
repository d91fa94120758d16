import { learn } from "@ballast-rl/rmdp-ambiguity/learn";
import { jsonPieces, printJson } from "../cli/json.js";
import { RESULT_FILES, RunFolder } from "../cli/run-folder.js";
import { progressBar, tell } from "../cli/terminal.js";
import { compare } from "./comparison.js";
import type { LearnFlags } from "./flags.js";
import { changeLines, resultOf, valueLines } from "./results.js";
import { loadStudy } from "./study.js";
import { summaryOf } from "./summary.js";

/** Runs `ballast learn`. */
export async function runLearn(path: string, flags: LearnFlags): Promise<void> {
  const folder =
    flags.out === undefined
      ? undefined
      : await RunFolder.claim(flags.out, RESULT_FILES, flags.force);
  const started = performance.now();
  const study = await loadStudy(path, flags);
  const loaded = performance.now();
  const learned = await learn(study.log, study.options);
  const diagnosis = learned.diagnose();
  const seconds = { load: (loaded - started) / 1000, solve: (performance.now() - loaded) / 1000 };
  for (const note of [...study.notes, ...learned.notes]) tell(`Note: ${note}`);

  const bar = progressBar("Comparing methods");
  const comparison = folder && (await compare(study, learned, bar.show).finally(bar.clear));
  const result = resultOf(study, learned, diagnosis, { seconds, ...comparison });
  if (comparison) {
    await folder.write({
      "policy.csv": learned.tabularPolicy.csvLines(),
      "changes.csv": changeLines(learned),
      "values.csv": valueLines(learned),
      "result.json": jsonPieces(result),
      "report.html": [
        (await import("./report.js")).reportOf(study, learned, diagnosis, comparison),
      ],
    });
  }
  const report = folder?.pathOf("report.html");
  if (flags.json) await printJson({ ...result, report });
  else console.log(summaryOf(study, learned, diagnosis, report));
}
