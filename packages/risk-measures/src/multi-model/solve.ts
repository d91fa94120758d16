import { InputError, type Mdp, type PolicyTable, type StepwiseTable } from "@ballast-rl/core-mdp";
import { pairProbabilities, requirePolicy, tableAt, tableOf } from "@ballast-rl/core-mdp/bellman";
import { requireSteps } from "@ballast-rl/core-mdp/internal";
import { oneOf, parseOptions, positiveWhole } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { Ensemble, type MultiModelTask, type Outcome, type Plan, taskEntries } from "./ensemble.js";
import { ascent, greedyRound, slopesOf } from "./gradient.js";
import { cadpRound, mvp, wsu } from "./methods.js";

const METHODS = ["cadp", "wsu", "mvp", "mirror", "projected", "greedy"] as const;

export interface MultiModelOptions extends MultiModelTask {
  /** `mirror`, `projected` and `greedy` follow the gradient. @defaultValue "cadp" */
  readonly method?: (typeof METHODS)[number];
  /** The policy to improve. @defaultValue uniform for `mirror` and `projected`, else WSU's */
  readonly start?: PolicyTable;
  /** @defaultValue 100 for `cadp` and `greedy`, else 1000 */
  readonly maxRounds?: number;
  /** For `mirror` and `projected`: the step of each round, from 1. @defaultValue found by search */
  readonly stepSize?: (round: number) => number;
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

const taskSchema = taskEntries;
const solveSchema = {
  ...taskEntries,
  method: v.optional(oneOf(METHODS)),
  start: v.optional(v.unknown()),
  maxRounds: v.optional(positiveWhole),
  stepSize: v.optional(v.function("a function of the round")),
};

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
  const { method = "cadp", start, stepSize } = options;
  const onePass = method === "wsu" || method === "mvp";
  const gradual = method === "mirror" || method === "projected";
  const { maxRounds = gradual ? 1000 : 100 } = options;
  if (start && onePass) throw new InputError(`${method} makes one pass, and takes no start.`);
  if (stepSize && !gradual) throw new InputError(`${method} takes no stepSize.`);
  const ensemble = new Ensemble(mdp, options);

  const first = start ?? (gradual ? uniformTable(mdp) : undefined);
  let outcome = first
    ? ensemble.evaluate(planOf(ensemble, first))
    : (method === "mvp" ? mvp : wsu)(ensemble);
  const improve = gradual ? ascent(method, stepSize) : method === "cadp" ? cadpRound : greedyRound;
  const history = [outcome.return];
  let converged = onePass;
  while (!converged && history.length <= maxRounds) {
    const improved = improve(ensemble, outcome, history.length);
    converged = !improved;
    outcome = improved ?? outcome;
    history.push(outcome.return);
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
  const ensemble = new Ensemble(mdp, task);
  return ensemble.weights.reduce((sum, weight, m) => sum + weight * ensemble.optimum(m).return, 0);
}

/** The derivative of the mean return in the probability of each pair, at each step (2.11). */
export function multiModelGradient(
  mdp: Mdp,
  policy: PolicyTable,
  task: MultiModelTask,
): Float64Array[] {
  parseOptions(taskSchema, task);
  const ensemble = new Ensemble(mdp, task);
  return slopesOf(ensemble, planOf(ensemble, policy)).map(({ scores }, step) =>
    scores.map((score) => ensemble.discount ** step * score),
  );
}

function uniformTable({ stateCount, pairCount, pairStart }: Mdp): PolicyTable {
  const probabilities = new Float64Array(pairCount);
  for (let state = 0; state < stateCount; state++) {
    const [first, end] = [pairStart[state], pairStart[state + 1]];
    probabilities.fill(1 / (end - first), first, end);
  }
  return { kind: "randomized", probabilities };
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
