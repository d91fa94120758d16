import {
  type Criterion,
  InputError,
  type Mdp,
  type Model,
  type OpenedModel,
  type PolicyTable,
  type SolveOptions,
  withPositiveCosts,
} from "@ballast-rl/core-mdp";
import { requirePolicy } from "@ballast-rl/core-mdp/bellman";
import { criterionOf, DEFAULT_TOLERANCE } from "@ballast-rl/core-mdp/internal";
import { pickOptions } from "@ballast-rl/core-mdp/options";
import { returnCriterionOf } from "@ballast-rl/risk-measures/registry";
import type { InputNames, PlanningOptions } from "./options.js";

/** A bare MDP, what `loadModel` reads, or what `openModel` opens. */
export type SolvableModel = Mdp | Model | OpenedModel;

/** What `solve` was asked, with what the model implies filled in. */
export interface PlanningProblem {
  /** Costs are as they were written, and the agent minimises them. */
  readonly model: Model & Partial<OpenedModel>;
  /** The options as they were given. */
  readonly options: PlanningOptions;
  /** What every solver is told: the criterion, the start and the accuracy. */
  readonly objective: Omit<SolveOptions, "method" | "warmStart" | "onProgress"> & {
    readonly criterion: Criterion;
  };
  readonly names: InputNames;
}

/** Adds a note to the result. */
export type Note = (note: string) => void;

const OBJECTIVE = [
  "criterion",
  "discount",
  "horizon",
  "target",
  "avoid",
  "agent",
  "tolerance",
  "maxSweeps",
] as const;

export function problemOf(source: SolvableModel, options: PlanningOptions): PlanningProblem {
  const model: PlanningProblem["model"] =
    "mdp" in source
      ? withPositiveCosts(source)
      : { mdp: source, format: "csv", rewardNames: ["reward"], notes: [] };
  const { format, domain } = model;
  const names = { models: model.names, ...options.names };
  const [name = "The model"] = names.models ?? [];

  const stated = pickOptions(options, OBJECTIVE);
  const objective = { ...stated, initial: options.initial ?? model.initial };
  if (format === "bmdp" && !options.target && options.discount === undefined)
    objective.target = ["reach"];
  if (domain && statesNoCriterion(stated)) objective.discount = domain.discount;
  const criterion = options.risk ? returnCriterionOf(objective) : statedCriterion(objective);
  if (model.costs && criterion !== "reach") {
    if (options.agent === "max")
      throw new InputError(`${name} has costs, which are minimised. Leave out \`agent: max\`.`);
    objective.agent = "min";
  }
  if (criterion !== "reach" && model.rewardNames.length === 0) {
    if (model.budgeted)
      throw new InputError(
        `${name} has only the costs that the \`budget\` limits, and nothing to optimise. Add rewards, give other \`costs\` or \`unsafe\` states, or ask for a \`target\` to reach.`,
      );
    const remedy =
      format === "csv" ? 'Add a column "reward" or "cost"' : "Export them with the model";
    throw new InputError(
      `${name} has no rewards, which the ${criterion} criterion needs. ${remedy}, or use \`criterion: reach\`.`,
    );
  }
  return { model, options, objective: { ...objective, criterion }, names };
}

/** The given policy, for the approaches that take no tracking one. */
export function givenTable({ options: { policy } }: PlanningProblem): PolicyTable | undefined {
  return policy && requirePolicy(policy);
}

function statesNoCriterion({ criterion, discount, horizon, target, avoid }: SolveOptions): boolean {
  return [criterion, discount, horizon, target, avoid].every((part) => part === undefined);
}

function statedCriterion(options: SolveOptions): Criterion {
  if (!statesNoCriterion(options)) return criterionOf(options);
  throw new InputError(
    "Say what counts: `discount: 0.95` for a continuing task, `horizon: N`, `target: LABEL` to reach it, or `criterion: average`.",
  );
}

/** What each model of a set is called: by its file if it has one of its own, and else by its position. */
export function sourceNames(
  { mdp, models = [mdp] }: Model,
  files: readonly string[] = [],
): readonly string[] {
  return models.length === files.length ? files : models.map((_, k) => `model ${k + 1}`);
}

/** Turns a solver's progress into the share of its work that is done, by its error bound or else its steps. */
export function progressOf(problem: PlanningProblem): Pick<SolveOptions, "onProgress"> {
  const { horizon, tolerance = DEFAULT_TOLERANCE } = problem.objective;
  let firstBound = Infinity;
  return {
    onProgress({ sweeps, errorBound }) {
      if (firstBound === Infinity) firstBound = errorBound;
      const share =
        horizon && errorBound === Infinity
          ? sweeps / horizon
          : Math.log(firstBound / errorBound) / Math.log(firstBound / tolerance);
      return problem.options.onProgress?.(Math.min(1, Math.max(0, share || 0)));
    },
  };
}
