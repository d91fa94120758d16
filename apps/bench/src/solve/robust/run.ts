import { csvLines, type Solution } from "@ballast-rl/core-mdp";
import { DEFAULT_TOLERANCE } from "@ballast-rl/core-mdp/internal";
import type { RobustSolution } from "@ballast-rl/rmdp-ambiguity";
import { withProgress } from "../cli/terminal.js";
import { counted, formatBound, formatNumber } from "../report/format.js";
import type { Answer } from "./answer.js";
import { type Comparison, compare } from "./comparison.js";
import { isRobust, play, type Task } from "./task.js";
import { headlineOf, shortfallOf } from "./wording.js";

/** Solves a task against its ambiguity set, if it has one. */
export function robustAnswer(task: Task): Answer {
  const solution = solve(task);
  const { tolerance, sweeps } = solution;
  const priced = (): Comparison =>
    withProgress("Pricing robustness", (report) => compare(task, solution, report));
  return {
    solution,
    present(withFiles) {
      const comparison = withFiles ? priced() : undefined;
      return {
        fields: { tolerance, sweeps, price: comparison?.prices },
        verdict: verdictOf(task, solution, comparison),
        remark: remarkOf(task, solution),
        kernelLines:
          withFiles && "worstKernel" in solution ? csvLines(solution.worstKernel()) : undefined,
        report: async () =>
          (await import("./report.js")).reportOf(task, solution, comparison ?? priced()),
      };
    },
  };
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

function verdictOf(task: Task, solution: Solution, comparison?: Comparison): string[] {
  const { errorBound } = solution;
  const bound =
    errorBound < Infinity ? `error at most ${formatBound(errorBound)}` : "no error bound is known";
  const headline = `${headlineOf(task)}: ${formatNumber(solution.return, 8)} (${bound})`;
  if (!comparison?.rival) return [headline];
  const { rival, differing } = comparison;
  const difference =
    differing.length > 0
      ? `differs in ${counted(differing.length, "state")}`
      : "starts with the same actions";
  return [
    headline,
    `The nominal policy gets ${formatNumber(rival.return, 8)} there, and ${difference}.`,
  ];
}

function remarkOf(task: Task, solution: Solution): string | undefined {
  if (!solution.converged) return `ballast: ${shortfallOf(task, solution)}`;
  if (solution.errorBound <= (task.options.tolerance ?? DEFAULT_TOLERANCE)) return undefined;
  return `Note: rounding allows no proof to ${DEFAULT_TOLERANCE} here. The error is at most ${formatBound(solution.errorBound)}.`;
}
