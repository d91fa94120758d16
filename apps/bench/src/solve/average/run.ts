import type { SolveOptions } from "@ballast-rl/core-mdp";
import { formatBound, formatNumber } from "@ballast-rl/core-mdp/format";
import {
  type AverageSolution,
  evaluateByReduction,
  type ReducedSolution,
  solveByReduction,
} from "@ballast-rl/rmdp-ambiguity/average-reward";
import type { Answer, Loaded } from "../answer.js";
import type { SolveFlags } from "../flags.js";
import { solvingWithProgress } from "../progress.js";
import { answerWith } from "../robust/run.js";
import { isRobust, loadRobustTask, type RobustTask } from "../robust/task.js";
import { averageOptions, playAverage } from "./play.js";

/** Reads what `--criterion average` needs. */
export async function loadAverage(paths: readonly string[], flags: SolveFlags): Promise<Loaded> {
  const task = await loadRobustTask(paths, flags);
  const size = isRobust(task) ? task.uncertainty.size : undefined;
  if (flags.method === "reduction") return { task, solve: () => reducedAnswer(task, size) };
  return {
    task,
    solve: () =>
      averageAnswer(
        task,
        solvingWithProgress(task.options, (watching) =>
          playAverage(task, size, task.policy, watching),
        ),
      ),
  };
}

function reducedAnswer(task: RobustTask, size: number | undefined): Answer {
  const { mdp, policy, flags } = task;
  const { tolerance: epsilon, method: _, ...game } = averageOptions(task, size);
  const reduce = (watching: Pick<SolveOptions, "onProgress">): ReducedSolution => {
    const options = { ...game, ...watching, epsilon, span: flags.span };
    return policy ? evaluateByReduction(mdp, policy, options) : solveByReduction(mdp, options);
  };
  const solution = solvingWithProgress(task.options, reduce);
  const { discount, span, certificate } = solution;
  const loss = policy ? "" : ` The policy loses at most ${formatBound(certificate)} to the best.`;
  // The report's comparisons are solved directly, so that they show what the policy really earns.
  const direct = { ...task, options: { ...task.options, method: undefined, tolerance: undefined } };
  return averageAnswer(
    direct,
    solution,
    { discount, span, certificate },
    `Reduced to the discount ${formatNumber(discount, 10)}, for a span of ${formatNumber(span, 4)}.${loss}`,
  );
}

function averageAnswer(
  task: RobustTask,
  solution: AverageSolution,
  reduction?: Pick<ReducedSolution, "discount" | "span" | "certificate">,
  ...lines: readonly string[]
): Answer {
  const { bias = null, multichain, diagnosis, converged } = solution;
  if (converged && diagnosis) task.notes.push(diagnosis);
  const { present } = answerWith(task, solution);
  return {
    solution,
    present(withFiles) {
      const shown = present(withFiles);
      // The reduction aims for its own tolerance, so a wide bound is nothing to remark on.
      const usual = reduction && converged ? undefined : shown.remark;
      return {
        ...shown,
        fields: { ...shown.fields, ...reduction, multichain, diagnosis, bias },
        verdict: [...shown.verdict, ...lines],
        remark: converged && diagnosis ? `Note: ${diagnosis}` : usual,
        kernelLines: isRobust(task) ? shown.kernelLines : undefined,
      };
    },
  };
}
