import type { PolicyTable } from "@ballast-rl/core-mdp";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import {
  evaluateTransfer,
  solveTransfer,
  type TransferSolution,
} from "@ballast-rl/rmdp-ambiguity/transfer";
import { transferOptions } from "../../transfer/comparators.js";
import type { Answer, Loaded } from "../answer.js";
import type { SolveFlags, TransferMethod } from "../flags.js";
import { solvingWithProgress } from "../progress.js";
import { boundedReturn, remarkOf } from "../wording.js";
import { learn } from "./learner.js";
import { loadTransferTask, type TransferTask } from "./task.js";

const BROKEN =
  "The test model pays less than the bound, so it lies outside some source's ball, or has other rewards. Widen the radii, and use --support all if it has transitions that a source lacks.";

/** Reads what transfer from several sources needs. */
export async function loadTransfer(
  paths: readonly string[],
  flags: SolveFlags,
  method: TransferMethod,
): Promise<Loaded> {
  const task = await loadTransferTask(paths, flags, method);
  return { task, solve: () => answerOf(task) };
}

function answerOf(task: TransferTask): Answer {
  const { flags, target, ambiguity } = task;
  const learned = flags.learner && learn(task);
  // A learner's own values prove nothing, so its policy is bounded like one that was given.
  const solution = bound(task, learned?.policy ?? task.policy);
  const { lowerBound, assumption, tolerance, sweeps } = solution;
  return {
    solution,
    present() {
      const tested = target?.score(solution.policy);
      const broken = tested && tested.return + tested.errorBound < lowerBound ? BROKEN : undefined;
      const outcome = {
        solution,
        estimatedReturn: learned?.return,
        testReturn: tested?.return,
        broken,
      };
      return {
        fields: {
          method: flags.method,
          learner: flags.learner,
          ambiguity,
          lowerBound,
          assumption,
          estimatedReturn: learned?.return,
          testReturn: tested?.return,
          boundHeld: tested && !broken,
          tolerance,
          sweeps,
        },
        verdict: [
          `Lower bound on the target's return: ${boundedReturn(solution)}`,
          assumption,
          learned &&
            `The learner's own estimate, which is no bound: ${formatNumber(learned.return, 8)}`,
          tested && `On the test model: ${formatNumber(tested.return, 8)}`,
        ].filter((line) => line !== undefined),
        remark: [remarkOf(task, solution), broken && `Warning: ${broken}`]
          .filter(Boolean)
          .join("\n"),
        report: async () => (await import("./report.js")).reportOf(task, outcome),
      };
    },
  };
}

function bound({ mdp, problem, aggregate }: TransferTask, policy?: PolicyTable): TransferSolution {
  return solvingWithProgress(problem.options, (watching) => {
    const options = { ...transferOptions(problem, aggregate), ...watching };
    return policy ? evaluateTransfer(mdp, policy, options) : solveTransfer(mdp, options);
  });
}
