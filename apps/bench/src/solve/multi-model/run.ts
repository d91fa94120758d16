import { formatOptions, InputError, withPositiveCosts } from "@ballast-rl/core-mdp";
import { counted, formatNumber } from "@ballast-rl/core-mdp/format";
import { loadModel } from "@ballast-rl/core-mdp/node";
import {
  evaluateMultiModel,
  type MultiModelTask,
  oracleReturn,
  solveMultiModel,
} from "@ballast-rl/risk-measures/multi-model";
import { optionsFrom, refuseFlags } from "../../cli/flags.js";
import type { Answer, Loaded } from "../answer.js";
import { type MultiModelMethod, RISK_FLAGS, SET_FLAGS, type SolveFlags } from "../flags.js";
import { loadQuestion, type Task } from "../task.js";
import { totalOf } from "../wording.js";
import type { Entry } from "./report.js";

/** Reads what a method for several models needs. */
export async function loadMultiModel(
  paths: readonly string[],
  flags: SolveFlags,
  method: MultiModelMethod,
): Promise<Loaded> {
  const foreign = [...SET_FLAGS, ...RISK_FLAGS, "target", "policy", "tolerance", "maxSweeps"];
  refuseFlags(flags, foreign, (flag) => `--method ${method} takes no ${flag}.`);
  if (flags.horizon === undefined) throw new InputError(`--method ${method} needs --horizon.`);
  const loaded = await loadQuestion(paths, flags);
  const { options } = loaded;
  const { models } = loaded.model;
  if (!models)
    throw new InputError(
      `--method ${method} needs several model files, or one with a column idoutcome.`,
    );
  const description = `One of ${counted(models.length, "model")} is true throughout, each as likely; planned by ${method.toUpperCase()}`;

  const { discount, initial, agent } = options;
  const training: MultiModelTask = { models, horizon: flags.horizon, discount, initial, agent };
  const tested =
    flags.test === undefined
      ? undefined
      : withPositiveCosts(await loadModel(flags.test, optionsFrom(formatOptions, flags)));
  if (
    tested?.intervals ||
    tested?.rewardNames.length === 0 ||
    (tested && tested.costs !== loaded.model.costs)
  ) {
    throw new InputError(
      `${flags.test} must have plain probabilities, and rewards or costs as the models to plan for do.`,
    );
  }
  const test = tested && { ...training, models: tested.models ?? [tested.mdp] };
  const task: Task = {
    ...loaded,
    stance: ["Models", description],
    notes: [...new Set([...loaded.notes, ...(tested?.notes ?? [])])],
  };
  return { task, solve: () => answerOf(task, method, training, test) };
}

function answerOf(
  task: Task,
  method: MultiModelMethod,
  training: MultiModelTask,
  test?: MultiModelTask,
): Answer {
  const { mdp } = task;
  const solution = solveMultiModel(mdp, { ...training, method });
  const { converged, history, policy, values } = solution;
  const oracle = oracleReturn(mdp, training);
  const errorBound = Math.abs(oracle - solution.return);

  function entryOf(name: MultiModelMethod): Entry {
    const planned =
      name === method ? solution : solveMultiModel(mdp, { ...training, method: name });
    try {
      return {
        method: name,
        training: planned,
        test: test && evaluateMultiModel(mdp, planned.policy, test),
      };
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`${task.flags.test} does not fit the models to plan for. ${error.message}`)
        : error;
    }
  }

  return {
    solution: {
      criterion: "finite",
      values,
      policy,
      return: solution.return,
      errorBound,
      converged,
    },
    present() {
      const own = entryOf(method);
      return {
        fields: {
          method,
          history,
          modelReturns: solution.modelReturns,
          testReturn: own.test?.return,
        },
        verdict: [
          `Mean ${totalOf(task)}: ${formatNumber(solution.return, 8)} (knowing the true model would gain ${formatNumber(errorBound, 4)}, and no policy gains more)`,
          ...(own.test
            ? [
                `On ${counted(own.test.modelReturns.length, "test model")}: ${formatNumber(own.test.return, 8)}`,
              ]
            : []),
        ],
        remark: converged
          ? undefined
          : `ballast: ${method} was still improving after ${counted(history.length - 1, "round")}.`,
        async report() {
          const { reportOf } = await import("./report.js");
          const entries = [...new Set([method, "cadp", "wsu", "mvp"] as const)].map((name) =>
            name === method ? own : entryOf(name),
          );
          return reportOf(task, own, entries, [oracle, test && oracleReturn(mdp, test)]);
        },
      };
    },
  };
}
