/** Phrases that the summary and the page of a `solve` result share. */

import type { Solution } from "@ballast-rl/core-mdp";
import {
  capitalised,
  counted,
  type Fact,
  formatBound,
  formatNumber,
  formatShare,
  quote,
} from "@ballast-rl/core-mdp/format";
import { DEFAULT_MAX_SWEEPS, DEFAULT_TOLERANCE } from "@ballast-rl/core-mdp/internal";
import type {
  AverageResult,
  PlanningProblem,
  RiskResult,
  RobustResult,
  SolveResult,
  StaticCvarResult,
} from "@ballast-rl/rmdp-ambiguity/solve";

export type SetResult = RobustResult | AverageResult;

const UNCERTAINTY = {
  robust: "Ambiguity",
  average: "Ambiguity",
  risk: "Risk",
  "static-cvar": "Risk",
  budget: "Ambiguity",
  "multi-model": "Models",
  transfer: "Transfer",
};

export const BROKEN_BOUND =
  "The test model pays less than the bound, so it lies outside some source's ball, or has other rewards. Widen the radii, and use --support all if it has transitions that a source lacks.";

/** What a result of `solve` rests on. `subject` names the model, if the result does not. */
export function solveFacts(result: SolveResult, subject?: string): Fact[] {
  const { approach, problem } = result;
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
  if (result.approach === "budget")
    facts.splice(2, 0, [
      "Budget",
      `${formatNumber(result.budget, 8)}, with costs ${result.problem.costs}`,
    ]);
  if (options.policy)
    facts.push(["Policy", `Given${names.policy ? ` by ${names.policy}` : ""}, and not optimised`]);
  return facts;
}

function goalOf({ objective }: PlanningProblem): string {
  const { criterion, discount = 1, horizon, target, avoid, agent } = objective;
  const goal =
    target &&
    target.join(" or ") + (avoid?.length ? ` without touching ${avoid.join(" or ")}` : "");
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

/** What heads a column of `values`. */
export function valueNameOf(result: SolveResult): string {
  return result.approach === "risk" && result.nested ? result.problem.measure : "Value";
}

/** What heads a column of `costValues`. */
export function costNameOf(result: SolveResult): string {
  return totalOf(result) === "cost" ? "Budgeted cost" : "Cost";
}

/** What a static CVaR is, in words. */
export function worstShareOf(result: RiskResult | StaticCvarResult): string {
  return `mean ${totalOf(result)} of the worst ${formatShare(result.level ?? 1)} of episodes`;
}

/** A figure, with its bound unless that is negligible. */
export function approximately(figure: Pick<Solution, "return" | "errorBound"> | undefined): string {
  if (!figure) return "–";
  const { return: value, errorBound } = figure;
  const shown = formatNumber(
    Math.abs(value) <= errorBound && errorBound <= DEFAULT_TOLERANCE ? 0 : value,
  );
  const isNegligible = errorBound <= Math.max(DEFAULT_TOLERANCE, 1e-6 * Math.abs(value));
  return isNegligible ? shown : `${shown} ± ${formatBound(errorBound)}`;
}

/** The static CVaR of a policy that was solved for the nested one. */
export function staticCvarOf(result: RiskResult): string | undefined {
  if (result.risk !== "cvar" || !result.level) return undefined;
  const whole = result.staticCvar();
  const { model, options } = result.problem;
  const drawn = model.models ? ", if a model is drawn at each step," : "";
  const remedy = `--risk static-cvar ${options.policy ? "evaluates" : "optimises"} that.`;
  return whole
    ? `That is not the ${worstShareOf(result)}, which for this policy${drawn} is ${approximately(whole)}. ${remedy}`
    : `That is not the ${worstShareOf(result)}. ${remedy}`;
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
  result: Pick<Solution, "errorBound" | "tolerance" | "sweeps"> & {
    approach: string;
    problem: PlanningProblem;
    diagnosis?: string | undefined;
  },
): string {
  const { errorBound, tolerance, sweeps, diagnosis, problem } = result;
  const bound =
    errorBound === Infinity
      ? "no bound on the error is known"
      : `the error bound is ${formatBound(errorBound)}, above the tolerance ${formatNumber(tolerance, 2)}`;
  const { maxSweeps, criterion, horizon } = problem.objective;
  if (result.approach === "static-cvar" && sweeps < (maxSweeps ?? Infinity))
    return `The solver did not converge: ${bound}. ${problem.options.tolerance ? "Rounding or memory allows no more, so raise --tolerance." : "More would be slow. Give a --tolerance to accept this one, or to go on."}`;
  if (result.approach === "budget" && errorBound <= tolerance)
    return "The solver did not converge: the cost could not be bounded closely. Raise --max-sweeps.";
  if (
    result.approach === "budget" &&
    errorBound < Infinity &&
    !maxSweeps &&
    criterion !== "discounted" &&
    horizon === undefined &&
    !problem.options.policy
  )
    return `The solver did not converge: ${bound}. The best policy may have to decide at random, once, whether to wait for ever, which a table cannot say. Give a --horizon or a --discount.`;
  const cause =
    sweeps >= (problem.objective.maxSweeps ?? DEFAULT_MAX_SWEEPS)
      ? "Raise --max-sweeps."
      : errorBound < Infinity &&
        "Rounding, or episodes that are very long or never settle, limit what can be proved. Raise --tolerance.";
  return `The solver did not converge: after ${counted(sweeps, "sweep")}, ${bound}. ${diagnosis ?? (cause || "The values are an estimate.")}`;
}

/** Says so if rounding made the default tolerance give way. */
export function roundingOf({ approach, errorBound, problem }: SolveResult): string | undefined {
  // Its default tolerance is relative, and the headline says what was proved.
  if (approach === "static-cvar") return undefined;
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
