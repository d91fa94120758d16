import { InputError, withPositiveCosts } from "@ballast-rl/core-mdp";
import { counted } from "@ballast-rl/core-mdp/format";
import {
  evaluateMultiModel,
  type MultiModelSolution,
  type MultiModelTask,
  type MultiModelValue,
  oracleReturn,
  solveMultiModel,
} from "@ballast-rl/risk-measures/multi-model";
import type { MULTI_MODEL_METHODS } from "@ballast-rl/risk-measures/registry";
import type { Note, PlanningProblem } from "./problem.js";
import type { Planned, PlanningResult } from "./result.js";

/** One method's policy, on the models that it was planned for and on the test models. */
export interface MethodScore {
  readonly method: (typeof MULTI_MODEL_METHODS)[number]["name"];
  readonly training: MultiModelSolution;
  readonly test: MultiModelValue | undefined;
}

export interface MultiModelComparison {
  /** The chosen method, and then CADP, WSU and MVP. */
  readonly methods: readonly MethodScore[];
  /** The mean return of an agent that is told which model is true. */
  readonly oracle: { readonly training: number; readonly test: number | undefined };
}

/** One policy for the mean return over several models. `errorBound` is the gap from `return` to the oracle's. */
export interface MultiModelResult
  extends PlanningResult<"multi-model", MultiModelComparison>,
    Pick<MultiModelSolution, "history" | "modelReturns"> {
  readonly method: MethodScore["method"];
  /** The mean return on the `test` models. */
  readonly testReturn: number | undefined;
}

export function planMultiModel(problem: PlanningProblem, note: Note): Planned<MultiModelResult> {
  const { options } = problem;
  const method = options.method as MethodScore["method"];
  const { mdp, models, costs } = problem.model;
  if (!models)
    throw new InputError(
      `\`method: ${method}\` needs several model files, or one with a column idoutcome.`,
    );
  const { horizon = 0, discount, initial, agent } = problem.objective;
  const training: MultiModelTask = { models, horizon, discount, initial, agent };

  const { test: testName = "The test model" } = problem.names;
  const held = options.test && withPositiveCosts(options.test);
  if (held && (held.intervals || held.rewardNames.length === 0 || held.costs !== costs))
    throw new InputError(
      `${testName} must have plain probabilities, and rewards or costs as the models to plan for do.`,
    );
  held?.notes.forEach(note);
  const test = held && { ...training, models: held.models ?? [held.mdp] };

  function scoreOf(name: MethodScore["method"]): MethodScore {
    const planned = solveMultiModel(mdp, { ...training, method: name });
    try {
      const tested = test && evaluateMultiModel(mdp, planned.policy, test);
      return { method: name, training: planned, test: tested };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${testName} does not fit the models to plan for. ${error.message}`);
    }
  }
  const own = scoreOf(method);
  const oracle = oracleReturn(mdp, training);
  const uncertainty = `One of ${counted(models.length, "model")} is true throughout, each as likely; planned by ${method.toUpperCase()}`;
  return {
    approach: "multi-model",
    problem: { ...problem, uncertainty },
    criterion: "finite",
    method,
    ...own.training,
    errorBound: Math.abs(oracle - own.training.return),
    testReturn: own.test?.return,
    compare: () => ({
      methods: [
        own,
        ...(["cadp", "wsu", "mvp"] as const).filter((name) => name !== method).map(scoreOf),
      ],
      oracle: { training: oracle, test: test && oracleReturn(mdp, test) },
    }),
  };
}
