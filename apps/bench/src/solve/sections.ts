import type { Solution } from "@ballast-rl/core-mdp";
import { describeChoice } from "@ballast-rl/core-mdp";
import type { Fact } from "@ballast-rl/core-mdp/format";
import type { Content } from "@ballast-rl/report/blocks";
import { facts, list, paragraph, section, table } from "@ballast-rl/report/blocks";
import type { Task } from "./task.js";
import { assumptionsOf } from "./wording.js";

export function policySection(
  { mdp }: Task,
  { policy, values }: Pick<Solution, "policy" | "values">,
): Content {
  const rowOf = (state: number): Record<string, string | number> => ({
    State: mdp.stateIds[state],
    Action: describeChoice(mdp, policy, state),
    Value: values[state],
  });
  return section(
    "The policy",
    policy.kind === "by-step" &&
      paragraph("It changes with time. This is its first step, and policy.csv has them all."),
    table([...mdp.stateIds.keys()], rowOf, "policy.csv and values.csv have them all."),
  );
}

export function assumptionSection(task: Task, ...more: readonly Fact[]): Content {
  return section(
    "What was assumed",
    facts([...assumptionsOf(task), ...more]),
    task.notes.length > 0 && list(task.notes),
  );
}
