import { formatNumber } from "@ballast-rl/core-mdp/format";
import type { ReturnOptions } from "@ballast-rl/risk-measures";
import type { ErmMethod } from "@ballast-rl/risk-measures/entropic";
import { returnCriterionOf } from "@ballast-rl/risk-measures/internal";
import {
  compareWithNeutral,
  type RiskComparison,
  type RiskObjective,
  riskObjective,
} from "@ballast-rl/risk-measures/objective";
import type { RiskChoice } from "@ballast-rl/risk-measures/registry";
import { refuseFlags } from "../../cli/flags.js";
import type { Answer, Loaded } from "../answer.js";
import { SET_FLAGS, type SolveFlags } from "../flags.js";
import { solvingWithProgress } from "../progress.js";
import { loadQuestion, type Task } from "../task.js";
import { boundedReturn, remarkOf } from "../wording.js";
import { divergenceOf } from "./wording.js";

/** Reads what `--risk` needs. */
export async function loadRisk(
  paths: readonly string[],
  flags: SolveFlags,
  risk: RiskChoice["risk"],
): Promise<Loaded> {
  refuseFlags(
    flags,
    SET_FLAGS,
    (flag) => `--risk takes the model's probabilities as exact, so it takes no ${flag}.`,
  );
  const question = await loadQuestion(paths, flags, returnCriterionOf);
  const objective = riskObjective(
    question.model,
    { ...flags, risk },
    question.options as ReturnOptions,
  );
  const method =
    flags.method === "linear-program"
      ? await (await import("@ballast-rl/risk-measures/linear-program")).linearProgram()
      : (flags.method as ErmMethod | undefined);
  const task: Task = { ...question, stance: ["Risk", objective.description] };
  return { task, solve: () => answerOf(task, objective, method) };
}

function answerOf(task: Task, objective: RiskObjective, method: ErmMethod | undefined): Answer {
  const solution = solvingWithProgress(task.options, (watching) =>
    objective.solve(task.policy, { ...watching, method }),
  );
  const { tolerance, sweeps, beta = task.flags.beta, unbounded } = solution;
  const compared = (): RiskComparison =>
    compareWithNeutral(task.mdp, objective, solution.policy, solution.return);
  return {
    solution,
    present(withFiles) {
      const comparison = withFiles ? compared() : undefined;
      const { own, neutral } = comparison ?? {};
      const { risk, level } = task.flags;
      return {
        fields: {
          risk,
          level,
          beta,
          nested: objective.nested,
          unbounded,
          tolerance,
          sweeps,
          meanReturn: own?.mean,
          neutral: neutral && { return: neutral.risk, meanReturn: neutral.mean },
        },
        verdict: [
          `${objective.name}: ${Number.isFinite(solution.return) ? boundedReturn(solution) : formatNumber(solution.return)}`,
          ...(own && neutral
            ? [
                `Its mean is ${formatNumber(own.mean)}. The risk-neutral policy has a mean of ${formatNumber(neutral.mean)}, and scores ${formatNumber(neutral.risk)}.`,
              ]
            : []),
        ],
        remark: remarkOf(task, solution) ?? (unbounded && `Note: ${divergenceOf(task, solution)}`),
        report: async () =>
          (await import("./report.js")).reportOf(
            task,
            objective,
            solution,
            comparison ?? compared(),
          ),
      };
    },
  };
}
