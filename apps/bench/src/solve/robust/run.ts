import { csvLines, type Solution } from "@ballast-rl/core-mdp";
import { counted, formatNumber } from "@ballast-rl/core-mdp/format";
import type { RobustSolution } from "@ballast-rl/rmdp-ambiguity";
import { withProgress } from "../../cli/terminal.js";
import type { Answer } from "../answer.js";
import { solvingWithProgress } from "../progress.js";
import { boundedReturn, remarkOf } from "../wording.js";
import { type Comparison, compare } from "./comparison.js";
import { isRobust, play, type RobustTask } from "./task.js";
import { headlineOf, pinnedOf } from "./wording.js";

/** Solves a task against its ambiguity set, if it has one. */
export function robustAnswer(task: RobustTask): Answer {
  const size = isRobust(task) ? task.uncertainty.size : undefined;
  const solution = solvingWithProgress(task.options, (watching) =>
    play(task, size, task.policy, watching),
  );
  return answerWith(task, solution);
}

/** Presents a task's solution, beside the nominal one. */
export function answerWith(task: RobustTask, solution: Solution | RobustSolution): Answer {
  const { tolerance, sweeps } = solution;
  const priced = (): Comparison =>
    withProgress("Pricing robustness", (report) => compare(task, solution, report));
  return {
    solution,
    present(withFiles) {
      const comparison = withFiles ? priced() : undefined;
      return {
        fields: { ambiguity: task.uncertainty.name, tolerance, sweeps, price: comparison?.prices },
        verdict: verdictOf(task, solution, comparison),
        remark: remarkOf(task, solution),
        kernelLines:
          withFiles && "worstKernel" in solution
            ? csvLines(solution.worstKernel(), undefined, task.model.costs ? "cost" : "reward")
            : undefined,
        report: async () =>
          (await import("./report.js")).reportOf(task, solution, comparison ?? priced()),
      };
    },
  };
}

function verdictOf(task: RobustTask, solution: Solution, comparison?: Comparison): string[] {
  const headline = `${headlineOf(task)}: ${boundedReturn(solution)}`;
  const pinned = pinnedOf(task);
  if (pinned) return [headline, pinned];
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
