import { csvLines, InputError, policyLines, valueLines } from "@ballast-rl/core-mdp";
import { solveSummary, solveWarnings } from "@ballast-rl/report/solve-text";
import { planningOptions, type SolveResult, solve } from "@ballast-rl/rmdp-ambiguity/solve";
import { jsonPieces, printJson } from "../cli/json.js";
import { RESULT_FILES, RunFolder } from "../cli/run-folder.js";
import { progressBar, tell, withProgress } from "../cli/terminal.js";
import { loadInputs, type SolveFlags } from "./inputs.js";
import { jsonOf } from "./results.js";

/** Runs `ballast solve`. */
export async function runSolve(paths: readonly string[], flags: SolveFlags): Promise<void> {
  const folder =
    flags.out === undefined
      ? undefined
      : await RunFolder.claim(flags.out, RESULT_FILES, flags.force);
  const { result, seconds } = await timedSolve(paths, flags);
  if (folder) withProgress("Comparing", (show) => result.compare(show));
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
  if (!result.converged) process.exitCode = 1;
}

async function timedSolve(
  paths: readonly string[],
  flags: SolveFlags,
): Promise<{ result: SolveResult; seconds: { load: number; solve: number } }> {
  const bar = progressBar("Solving");
  const onNote = (note: string): void => {
    bar.clear();
    tell(`Note: ${withFlags(note)}`);
  };
  try {
    const started = performance.now();
    const [model, options] = await loadInputs(paths, flags);
    const loaded = performance.now();
    const result = await solve(model, { ...options, onNote, onProgress: bar.show });
    const seconds = { load: (loaded - started) / 1000, solve: (performance.now() - loaded) / 1000 };
    return { result: { ...result, notes: result.notes.map(withFlags) }, seconds };
  } catch (cause) {
    throw cause instanceof InputError
      ? new InputError(withFlags(cause.message), { cause: cause.cause })
      : cause;
  } finally {
    bar.clear();
  }
}

/** The library writes an option as `unlistedReward` or `support: all`. Here they are --unlisted-reward and --support all. */
function withFlags(message: string): string {
  return message.replace(/`(\w+)(?::( [^`]+))?`/g, (written, name: string, value = "") => {
    if (!Object.hasOwn(planningOptions, name)) return written;
    const flag = name === "learnerOptions" ? "option" : name.replace(/[A-Z]/g, "-$&").toLowerCase();
    return `--${flag}${value}`;
  });
}
