import { csvLines, type Solution } from "@ballast-rl/core-mdp";
import { DEFAULT_TOLERANCE } from "@ballast-rl/core-mdp/internal";
import type { RobustSolution } from "@ballast-rl/rmdp-ambiguity";
import { jsonPieces, printJson } from "../cli/json.js";
import { RunFolder } from "../cli/run-folder.js";
import { tell, withProgress } from "../cli/terminal.js";
import { formatBound } from "../report/format.js";
import { compare } from "./comparison.js";
import type { SolveFlags } from "./flags.js";
import { policyLines, resultOf, valueLines } from "./results.js";
import { summaryOf } from "./summary.js";
import { isRobust, loadTask, play, type Task } from "./task.js";
import { shortfallOf } from "./wording.js";

const FILES = [
  "policy.csv",
  "values.csv",
  "worst-kernel.csv",
  "result.json",
  "report.html",
] as const;

/** Runs `ballast solve`. */
export async function runSolve(paths: readonly string[], flags: SolveFlags): Promise<void> {
  const folder =
    flags.out === undefined ? undefined : await RunFolder.claim(flags.out, FILES, flags.force);
  const started = performance.now();
  const task = await loadTask(paths, flags);
  for (const note of task.notes) tell(`Note: ${note}`);
  const loaded = performance.now();
  const solution = solve(task);
  const seconds = { load: (loaded - started) / 1000, solve: (performance.now() - loaded) / 1000 };

  const result = resultOf(task, solution, seconds);
  const comparison =
    folder && withProgress("Pricing robustness", (report) => compare(task, solution, report));
  if (folder && comparison) {
    // Plotting takes longer to load than a small model takes to solve.
    const { reportOf } = await import("./report.js");
    await folder.write({
      "policy.csv": policyLines(task.mdp, solution.policy),
      "values.csv": valueLines(task.mdp, solution),
      "worst-kernel.csv": "worstKernel" in solution ? csvLines(solution.worstKernel()) : undefined,
      "result.json": jsonPieces({ ...result, price: comparison.prices }),
      "report.html": [reportOf(task, solution, comparison)],
    });
  }

  const report = folder?.pathOf("report.html");
  if (flags.json) await printJson({ ...result, price: comparison?.prices, report });
  else console.log(summaryOf(task, solution, comparison, report));
  if (solution.converged && solution.errorBound > (flags.tolerance ?? DEFAULT_TOLERANCE)) {
    tell(
      `Note: rounding allows no proof to ${DEFAULT_TOLERANCE} here. The error is at most ${formatBound(solution.errorBound)}.`,
    );
  }
  if (!solution.converged) {
    tell(`ballast: ${shortfallOf(task, solution)}`);
    process.exitCode = 1;
  }
}

function solve(task: Task): Solution | RobustSolution {
  const { horizon, tolerance = DEFAULT_TOLERANCE } = task.options;
  return withProgress("Solving", (report) => {
    let firstBound = Infinity;
    return play(task, isRobust(task) ? task.uncertainty.size : undefined, task.policy, {
      onProgress({ sweeps, errorBound }) {
        if (firstBound === Infinity) firstBound = errorBound;
        report(
          horizon
            ? sweeps / horizon
            : Math.log(firstBound / errorBound) / Math.log(firstBound / tolerance),
        );
      },
    });
  });
}
