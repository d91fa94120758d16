import { counted, quote } from "@ballast-rl/core-mdp/format";
import type { RiskSolution } from "@ballast-rl/risk-measures/objective";
import type { Task } from "../task.js";

/** Why some values are infinite, if any are. */
export function divergenceOf(
  { policy }: Task,
  { unbounded, values }: RiskSolution,
): string | undefined {
  if (!unbounded) return undefined;
  const states = counted(values.filter((value) => !Number.isFinite(value)).length, "state");
  return (
    `ERM is unbounded in ${states}, under ${policy ? "this" : "every"} policy: play can come back to ` +
    `state ${quote(unbounded.state)}, action ${quote(unbounded.action)}, and at this β the losses of ` +
    "that loop outweigh its chance of ending. Lower --beta, or use --risk evar, which is always finite."
  );
}
