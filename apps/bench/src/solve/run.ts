import { csvLines, policyLines, valueLines } from "@ballast-rl/core-mdp";
import { solveSummary, solveWarnings } from "@ballast-rl/report/solve-text";
import { planningOptions, solve } from "@ballast-rl/rmdp-ambiguity/solve";
import { inFlags, withFlags } from "../cli/flags.js";
import { jsonPieces, printJson } from "../cli/json.js";
import { claimOut, RESULT_FILES } from "../cli/run-folder.js";
import { tell, withProgress } from "../cli/terminal.js";
import { loadInputs, type SolveFlags } from "./inputs.js";
import { jsonOf } from "./results.js";

/** Runs `ballast solve`. */
export async function runSolve(paths: readonly string[], flags: SolveFlags): Promise<void> {
  const folder = await claimOut(flags, RESULT_FILES);
  const { result, seconds } = await withFlags("Solving", planningOptions, async (progress) => {
    const started = performance.now();
    const [model, options] = await loadInputs(paths, flags);
    const loaded = performance.now();
    const found = await solve(model, { ...options, ...progress });
    const seconds = { load: (loaded - started) / 1000, solve: (performance.now() - loaded) / 1000 };
    const notes = found.notes.map((note) => inFlags(note, planningOptions));
    return { result: { ...found, notes }, seconds };
  });
  if (folder) await withProgress("Comparing", ({ onProgress }) => result.compare(onProgress));
  const json = jsonOf(result, folder !== undefined, { seconds, input: { files: paths, flags } });

  if (folder) {
    const { mdp, costs } = result.problem.model;
    const kernel = "worstKernel" in result ? result.worstKernel?.() : undefined;
    const when = result.problem.objective.horizon ? " at the first step" : "";
    const footer = `Beside this report: policy.csv, values.csv${kernel ? `, worst-kernel.csv (nature's choices${when}),` : ""} and result.json.`;
    await folder.write({
      "policy.csv": policyLines(mdp, result.policy),
      "values.csv": valueLines(mdp, result),
      "worst-kernel.csv": kernel && csvLines(kernel, undefined, costs ? "cost" : "reward"),
      "result.json": jsonPieces(json),
      "report.html": [await (await import("@ballast-rl/report")).report(result, { footer })],
    });
  }
  const report = folder?.pathOf("report.html");
  if (flags.json) await printJson({ ...json, report });
  else console.log(solveSummary(result, report));
  for (const line of solveWarnings(result)) tell(line);
  if (!result.converged || (result.approach === "budget" && !result.feasible)) process.exitCode = 1;
}
