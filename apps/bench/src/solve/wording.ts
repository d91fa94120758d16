import type { Solution } from "@ballast-rl/core-mdp";
import type { Fact } from "@ballast-rl/core-mdp/format";
import { counted, formatBound, formatNumber } from "@ballast-rl/core-mdp/format";
import { DEFAULT_MAX_SWEEPS, DEFAULT_TOLERANCE } from "@ballast-rl/core-mdp/internal";
import type { Task } from "./task.js";

/** What the result rests on, in words. */
export function assumptionsOf(task: Task): Fact[] {
  const { mdp, paths, options, stance, flags } = task;
  const size = `${counted(mdp.stateCount, "state")}, ${counted(mdp.transitionCount, "transition")}`;
  const facts: Fact[] = [
    [
      "Model",
      `${[...paths, ...Object.entries(flags.param ?? {}).map((entry) => entry.join(" = "))].join(", ")} (${size})`,
    ],
    ["Goal", `${options.agent === "min" ? "Minimise" : "Maximise"} ${objectiveOf(task)}`],
    stance,
    ["Start", startOf(task)],
  ];
  if (flags.policy !== undefined)
    facts.push(["Policy", `Given by ${flags.policy}, and not optimised`]);
  return facts;
}

/** What a sum over an episode is called. */
export function totalOf({
  options,
}: {
  readonly options: Pick<Task["options"], "agent">;
}): "cost" | "return" {
  return options.agent === "min" ? "cost" : "return";
}

function objectiveOf({
  options: { criterion, discount = 1, horizon, target, agent },
}: Task): string {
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

function startOf({ mdp, options, flags }: Task): string {
  if (flags.initial !== undefined) return `Drawn from ${flags.initial}`;
  const initial = options.initial ?? mdp.initial;
  if (!initial) return "Any state, with equal probability";
  const starts = mdp.stateIds.filter((_, state) => initial[state] > 0);
  return starts.length === 1
    ? `State ${starts[0]}`
    : `Any of ${counted(starts.length, "state")}, with equal probability`;
}

/** Why a solution is not as exact as was asked. */
export function shortfallOf(
  { options }: Task,
  { errorBound, tolerance, sweeps, diagnosis }: Solution & { diagnosis?: string | undefined },
): string {
  const bound =
    errorBound === Infinity
      ? "no bound on the error is known"
      : `the error bound is ${formatBound(errorBound)}, above the tolerance ${formatNumber(tolerance, 2)}`;
  const cause =
    sweeps >= (options.maxSweeps ?? DEFAULT_MAX_SWEEPS)
      ? "Raise --max-sweeps."
      : errorBound < Infinity &&
        "Rounding, or play that is very long or never settles, limits what can be proved. Raise --tolerance.";
  return `The solver did not converge: after ${counted(sweeps, "sweep")}, ${bound}. ${diagnosis ?? (cause || "The values are an estimate.")}`;
}

/** A closing line for standard error, if the result is less exact than usual. */
export function remarkOf(task: Task, solution: Solution): string | undefined {
  if (!solution.converged) return `ballast: ${shortfallOf(task, solution)}`;
  if (solution.errorBound <= (task.options.tolerance ?? DEFAULT_TOLERANCE)) return undefined;
  return `Note: rounding allows no proof to ${DEFAULT_TOLERANCE} here. The error is at most ${formatBound(solution.errorBound)}.`;
}

/** "1.25 (error at most 1e-7)". */
export function boundedReturn({ return: value, errorBound }: Solution): string {
  const bound =
    errorBound < Infinity ? `error at most ${formatBound(errorBound)}` : "no error bound is known";
  return `${formatNumber(value, 8)} (${bound})`;
}
