import { InputError, type Mdp, type PolicyTable, type StepwiseTable } from "@ballast-rl/core-mdp";
import {
  oneOf,
  pairProbabilities,
  parseOptions,
  positiveWhole,
  requirePolicy,
  requireSteps,
  tableAt,
  tableOf,
} from "@ballast-rl/core-mdp/internal";
import * as v from "valibot";
import { Ensemble, type MultiModelTask, type Outcome, type Plan, taskEntries } from "./ensemble.js";
import { cadpRound, mvp, wsu } from "./methods.js";

export interface MultiModelOptions extends MultiModelTask {
  /** @defaultValue "cadp" */
  readonly method?: "cadp" | "wsu" | "mvp";
  /** The policy that CADP improves. @defaultValue WSU's */
  readonly start?: PolicyTable;
  /** Rounds that CADP may take. @defaultValue 100 */
  readonly maxRounds?: number;
}

/** What one policy earns over several models. */
export interface MultiModelValue {
  /** The mean of `modelReturns`, by the models' weights. */
  readonly return: number;
  readonly modelReturns: Float64Array;
  /** By state, at the first step, averaged over the models. */
  readonly values: Float64Array;
}

export interface MultiModelSolution extends MultiModelValue {
  readonly policy: StepwiseTable;
  /** The return at the start and after each round. */
  readonly history: readonly number[];
  /** Whether the method ran to its end. That is a local optimum at best: see `oracleReturn`. */
  readonly converged: boolean;
}

const taskSchema = v.strictObject(taskEntries);
const solveSchema = v.strictObject({
  ...taskEntries,
  method: v.optional(oneOf(["cadp", "wsu", "mvp"])),
  start: v.optional(v.unknown()),
  maxRounds: v.optional(positiveWhole),
});

/**
 * Finds one policy with a good mean return over several models (Su, "Efficient Algorithms for
 * Mitigating Uncertainty and Risk in Reinforcement Learning", chapter 2).
 *
 * @param mdp - Names the states and pairs, as the models' mean does. Its transitions are not used.
 * @example
 * const { mdp, models } = await loadModel("posterior.csv");
 * const { policy } = solveMultiModel(mdp, { models, horizon: 50, discount: 0.9 });
 */
export function solveMultiModel(mdp: Mdp, options: MultiModelOptions): MultiModelSolution {
  parseOptions(solveSchema, options);
  const { method = "cadp", start, maxRounds = 100 } = options;
  if (start && method !== "cadp")
    throw new InputError(`Only cadp takes a start, and the method is ${method}.`);
  const ensemble = new Ensemble(mdp, options);

  let outcome = start
    ? ensemble.evaluate(planOf(ensemble, start))
    : (method === "mvp" ? mvp : wsu)(ensemble);
  const history = [outcome.return];
  let converged = method !== "cadp";
  while (!converged && history.length <= maxRounds) {
    const { plan } = outcome;
    outcome = cadpRound(ensemble, outcome);
    history.push(outcome.return);
    converged = outcome.plan.every((policy, step) =>
      policy.every((share, pair) => share === plan[step][pair]),
    );
  }
  const steps = outcome.plan.map((policy) => tableOf(mdp, policy));
  return {
    ...valueFrom(ensemble, outcome),
    policy: { kind: "by-step", steps },
    history,
    converged,
  };
}

/** What a policy for `mdp` earns over some models, such as ones that it was not planned for. */
export function evaluateMultiModel(
  mdp: Mdp,
  policy: PolicyTable,
  task: MultiModelTask,
): MultiModelValue {
  parseOptions(taskSchema, task);
  const ensemble = new Ensemble(mdp, task);
  return valueFrom(ensemble, ensemble.evaluate(planOf(ensemble, policy)));
}

/** The mean return of an agent that is told which model is true. No policy does better. */
export function oracleReturn(mdp: Mdp, task: MultiModelTask): number {
  parseOptions(taskSchema, task);
  const { weights } = new Ensemble(mdp, task);
  const alone = (model: Mdp): number =>
    wsu(new Ensemble(mdp, { ...task, models: [model], weights: [1] })).return;
  return task.models.reduce((sum, model, m) => sum + weights[m] * alone(model), 0);
}

/** The derivative of the mean return in the probability of each pair, at each step (2.11). */
export function multiModelGradient(
  mdp: Mdp,
  policy: PolicyTable,
  task: MultiModelTask,
): Float64Array[] {
  parseOptions(taskSchema, task);
  const ensemble = new Ensemble(mdp, task);
  const plan = planOf(ensemble, policy);
  const occupancy = ensemble.occupancy(plan);
  const gradient = new Array<Float64Array>(ensemble.horizon);
  ensemble.backward((step, actionValues) => {
    gradient[step] = ensemble
      .weighted(occupancy[step], actionValues)
      .map((score) => ensemble.discount ** step * score);
    return plan[step];
  });
  return gradient;
}

function planOf({ mdp, horizon }: Ensemble, policy: PolicyTable): Plan {
  requirePolicy(policy);
  if (policy.kind === "by-step") requireSteps(policy, horizon);
  return Array.from({ length: horizon }, (_, step) =>
    pairProbabilities(mdp, tableAt(policy, step)),
  );
}

function valueFrom(ensemble: Ensemble, outcome: Outcome): MultiModelValue {
  return {
    return: outcome.return,
    modelReturns: outcome.modelReturns,
    values: ensemble.mean(outcome.values),
  };
}
