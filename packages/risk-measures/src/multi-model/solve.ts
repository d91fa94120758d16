import { InputError, type Mdp, type PolicyTable, type StepwiseTable } from "@ballast-rl/core-mdp";
import { pairProbabilities, requirePolicy, tableAt, tableOf } from "@ballast-rl/core-mdp/bellman";
import { requireSteps } from "@ballast-rl/core-mdp/internal";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { MULTI_MODEL_METHODS } from "../planners.js";
import {
  Ensemble,
  type EvaluatedPolicy,
  type MultiModelTask,
  type StepPolicies,
  taskOptions,
} from "./ensemble.js";
import { ascent, greedyRound, slopesOf } from "./gradient.js";
import { cadpRound, mvp, wsu } from "./methods.js";

const multiModelOptions = {
  ...taskOptions,
  method: option(
    is.oneOf([...MULTI_MODEL_METHODS.map(({ name }) => name), "greedy"]),
    "cadp",
    "The planner: cadp, wsu or mvp, or one that follows the gradient: mirror, projected or greedy.",
  ),
  start: option(
    is.valueThat<PolicyTable>("a policy", (policy) => typeof policy === "object"),
    undefined,
    "The policy to improve. By default it is uniform for mirror and projected, and else WSU's.",
  ),
  maxRounds: option(
    is.positiveWhole,
    undefined,
    "Rounds before giving up. The default is 100 for cadp and greedy, and else 1,000.",
  ),
  stepSize: option(
    is.callback<(round: number) => number>(),
    undefined,
    "Step size of each round of mirror and projected, counted from 1. By default a line search finds it.",
  ),
};
export type MultiModelOptions = OptionsOf<typeof multiModelOptions>;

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
  const { method, start, stepSize } = parseOptions(multiModelOptions, options);
  const onePass = method === "wsu" || method === "mvp";
  const gradual = method === "mirror" || method === "projected";
  const { maxRounds = gradual ? 1000 : 100 } = options;
  if (start && onePass) throw new InputError(`${method} makes one pass, and takes no start.`);
  if (stepSize && !gradual) throw new InputError(`${method} takes no stepSize.`);
  const ensemble = new Ensemble(mdp, options);

  const first = start ?? (gradual ? uniformTable(mdp) : undefined);
  let evaluated = first
    ? ensemble.evaluate(stepPoliciesOf(ensemble, first))
    : (method === "mvp" ? mvp : wsu)(ensemble);
  const improve = gradual ? ascent(method, stepSize) : method === "cadp" ? cadpRound : greedyRound;
  const history = [evaluated.return];
  let converged = onePass;
  while (!converged && history.length <= maxRounds) {
    const improved = improve(ensemble, evaluated, history.length);
    converged = !improved;
    evaluated = improved ?? evaluated;
    history.push(evaluated.return);
  }
  const steps = evaluated.plan.map((policy) => tableOf(mdp, policy));
  const policy: StepwiseTable = { kind: "by-step", steps };
  return { ...valueFrom(ensemble, evaluated), policy, history, converged };
}

/** What a policy for `mdp` earns over some models, such as ones that it was not planned for. */
export function evaluateMultiModel(
  mdp: Mdp,
  policy: PolicyTable,
  task: MultiModelTask,
): MultiModelValue {
  parseOptions(taskOptions, task);
  const ensemble = new Ensemble(mdp, task);
  return valueFrom(ensemble, ensemble.evaluate(stepPoliciesOf(ensemble, policy)));
}

/** The mean return of an agent that is told which model is true. No policy does better. */
export function oracleReturn(mdp: Mdp, task: MultiModelTask): number {
  parseOptions(taskOptions, task);
  const ensemble = new Ensemble(mdp, task);
  return ensemble.weights.reduce((sum, weight, m) => sum + weight * ensemble.optimum(m).return, 0);
}

/** The derivative of the mean return in the probability of each pair, at each step (2.11). */
export function multiModelGradient(
  mdp: Mdp,
  policy: PolicyTable,
  task: MultiModelTask,
): Float64Array[] {
  parseOptions(taskOptions, task);
  const ensemble = new Ensemble(mdp, task);
  return slopesOf(ensemble, stepPoliciesOf(ensemble, policy)).map(({ scores }, step) =>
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

function stepPoliciesOf({ mdp, horizon }: Ensemble, policy: PolicyTable): StepPolicies {
  requirePolicy(policy);
  if (policy.kind === "by-step") requireSteps(policy, horizon);
  return Array.from({ length: horizon }, (_, step) =>
    pairProbabilities(mdp, tableAt(policy, step)),
  );
}

function valueFrom(ensemble: Ensemble, evaluated: EvaluatedPolicy): MultiModelValue {
  const { modelReturns, values } = evaluated;
  return { return: evaluated.return, modelReturns, values: ensemble.mean(values) };
}
