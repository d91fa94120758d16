/** Phrases that the summary and the page of a `solve` result share. */

import type { Solution } from "@ballast-rl/core-mdp";
import {
  capitalised,
  counted,
  type Fact,
  formatBound,
  formatNumber,
  quote,
} from "@ballast-rl/core-mdp/format";
import { DEFAULT_MAX_SWEEPS, DEFAULT_TOLERANCE } from "@ballast-rl/core-mdp/internal";
import type {
  AverageResult,
  PlanningProblem,
  RiskResult,
  RobustResult,
  SolveResult,
} from "@ballast-rl/rmdp-ambiguity/solve";

export type SetResult = RobustResult | AverageResult;

const UNCERTAINTY = {
  robust: "Ambiguity",
  average: "Ambiguity",
  risk: "Risk",
  "multi-model": "Models",
  transfer: "Transfer",
};

export const BROKEN_BOUND =
  "The test model pays less than the bound, so it lies outside some source's ball, or has other rewards. Widen the radii, and use --support all if it has transitions that a source lacks.";

/** What a result of `solve` rests on. `subject` names the model, if the result does not. */
export function solveFacts({ approach, problem }: SolveResult, subject?: string): Fact[] {
  const { model, options, objective, names } = problem;
  const size = `${counted(model.mdp.stateCount, "state")}, ${counted(model.mdp.transitionCount, "transition")}`;
  const parameters = Object.entries(model.param ?? {}).map((entry) => entry.join(" = "));
  const name = subject ?? [...(names.models ?? []), ...parameters].join(", ");
  const facts: Fact[] = [
    ["Model", name ? `${name} (${size})` : size],
    ["Goal", `${objective.agent === "min" ? "Minimise" : "Maximise"} ${goalOf(problem)}`],
    [UNCERTAINTY[approach], problem.uncertainty],
    ["Start", startOf(problem)],
  ];
  if (options.policy)
    facts.push(["Policy", `Given${names.policy ? ` by ${names.policy}` : ""}, and not optimised`]);
  return facts;
}

function goalOf({ objective }: PlanningProblem): string {
  const { criterion, discount = 1, horizon, target, agent } = objective;
  const goal = target?.join(" or ");
  const steps = counted(horizon ?? 0, "step");
  const paid = agent === "min" ? "cost" : "reward";
  if (criterion === "average")
    return `${agent === "min" ? "" : "the gain: "}the ${paid} per step in the long run`;
  if (criterion === "reach")
    return `the probability of reaching ${goal}${horizon === undefined ? "" : ` within ${steps}`}`;
  if (criterion === "reach-reward")
    return `the ${paid} until ${goal}, which is infinite if that may be missed`;
  const reward = discount < 1 ? `the ${paid}, discounted by ${discount}` : `the total ${paid}`;
  return [reward, horizon !== undefined && `over ${steps}`, goal && `until ${goal}`]
    .filter(Boolean)
    .join(", ");
}

function startOf({ model: { mdp }, objective, names }: PlanningProblem): string {
  if (names.initial !== undefined) return `Drawn from ${names.initial}`;
  const initial = objective.initial ?? mdp.initial;
  if (!initial) return "Any state, with equal probability";
  const starts = [...mdp.stateIds.keys()].filter((state) => initial[state] > 0);
  if (starts.length === 1) return `State ${mdp.stateIds[starts[0]]}`;
  const equal = starts.every((state) => initial[state] === initial[starts[0]]);
  return `Any of ${counted(starts.length, "state")}, with ${equal ? "equal probability" : "unequal probabilities"}`;
}

/** What a sum over an episode is called. */
export function totalOf({ problem }: SolveResult): "cost" | "return" {
  return problem.objective.agent === "min" ? "cost" : "return";
}

/** "Worst-case" or "Best-case", by whether nature is against the agent. */
export function caseOf({ problem: { options, objective } }: SetResult): string {
  return options.nature === (objective.agent ?? "max") ? "Best-case" : "Worst-case";
}

/** What `return` is called. */
export function quantityOf(result: SetResult): string {
  if (result.criterion === "average") return totalOf(result) === "cost" ? "average cost" : "gain";
  return result.criterion === "reach" ? "probability" : totalOf(result);
}

export function headlineOf(result: SetResult): string {
  const nominal = result.ambiguity === "none" || result.problem.inertUnless;
  return nominal ? capitalised(quantityOf(result)) : `${caseOf(result)} ${quantityOf(result)}`;
}

/** Says so if a ball can change no transition. */
export function inertSetOf({ problem: { inertUnless }, ambiguity }: SetResult): string | undefined {
  if (!inertUnless) return undefined;
  return `This is the nominal value: every action has one successor, so the set can change nothing. To let it reach other states, add --support all${inertUnless === ambiguity ? "" : ` with --ambiguity ${inertUnless}`}.`;
}

/** Why a solution is not as exact as was asked. */
export function shortfallOf(
  result: Solution & { problem: PlanningProblem; diagnosis?: string | undefined },
): string {
  const { errorBound, tolerance, sweeps, diagnosis, problem } = result;
  const bound =
    errorBound === Infinity
      ? "no bound on the error is known"
      : `the error bound is ${formatBound(errorBound)}, above the tolerance ${formatNumber(tolerance, 2)}`;
  const cause =
    sweeps >= (problem.objective.maxSweeps ?? DEFAULT_MAX_SWEEPS)
      ? "Raise --max-sweeps."
      : errorBound < Infinity &&
        "Rounding, or episodes that are very long or never settle, limit what can be proved. Raise --tolerance.";
  return `The solver did not converge: after ${counted(sweeps, "sweep")}, ${bound}. ${diagnosis ?? (cause || "The values are an estimate.")}`;
}

/** Says so if rounding made the default tolerance give way. */
export function roundingOf({ errorBound, problem }: SolveResult): string | undefined {
  if (errorBound <= (problem.objective.tolerance ?? DEFAULT_TOLERANCE)) return undefined;
  return `rounding allows no proof to ${DEFAULT_TOLERANCE} here. The error is at most ${formatBound(errorBound)}.`;
}

/** Why some values are infinite, if any are. */
export function divergenceOf({ unbounded, values, problem }: RiskResult): string | undefined {
  if (!unbounded) return undefined;
  const states = counted(values.filter((value) => !Number.isFinite(value)).length, "state");
  return (
    `ERM is unbounded in ${states}, under ${problem.options.policy ? "this" : "every"} policy: an episode can return to ` +
    `state ${quote(unbounded.state)}, action ${quote(unbounded.action)}, and at this β the losses of ` +
    "that loop outweigh its probability of ending. Lower --beta, or use --risk evar, which is always finite."
  );
}
