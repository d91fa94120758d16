import type { AuditEffort } from "@ballast-rl/audit";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import type { ParameterValues } from "@ballast-rl/envs";
import type { TeamAttack } from "@ballast-rl/marl-adversarial/teams";
import type { OpenedTeamSimulator } from "../open.js";

/** A row of the audit's matrix. */
export interface Condition {
  readonly label: string;
  /** As for one agent, an attack is chosen against the policy, and the rest are not. */
  readonly kind: "nominal" | "parameter" | "noise" | "disabled" | "attack";
  readonly name: string;
  readonly level?: number;
  readonly attack?: TeamAttack;
  readonly changes?: ParameterValues;
}

const EPSILONS = [0.05, 0.1, 0.25];
const LEARNED = { names: ["atla", "paad", "atsa"], epsilon: 0.1 };
const ACTION_CHANCE = 0.3;
/** Of the way from a parameter's value to an end of its test range. */
const REACHES = [0.2, 0.5, 1];
const MOST_DISABLED = 2;

/** The first is the task as it is. */
export function conditionsFor(
  simulator: OpenedTeamSimulator,
  effort: AuditEffort,
): { conditions: Condition[]; leftOut: string[] } {
  const { agents, actionSpace, param = {}, parameterRanges = {} } = simulator;
  const shifted = (kind: Condition["kind"], name: string, epsilon: number): Condition => ({
    label: `${name}, ε = ${epsilon}`,
    kind,
    name,
    level: epsilon,
    attack: { name, options: { epsilon } },
  });
  const changed = Object.entries(parameterRanges).flatMap(([name, ends]) =>
    ends
      .filter((end) => end !== param[name])
      .flatMap((end) =>
        REACHES.map((reach) => Number(formatNumber(param[name] + reach * (end - param[name])))),
      )
      .map(
        (level): Condition => ({
          label: `${name} = ${level}`,
          kind: "parameter",
          name,
          level,
          changes: { [name]: level },
        }),
      ),
  );
  const disabled = Array.from(
    { length: Math.min(MOST_DISABLED, Math.floor(agents.length / 2)) },
    (_, i): Condition => {
      const count = i + 1;
      return {
        label: `${count} of ${agents.length} disabled`,
        kind: "disabled",
        name: "disabled",
        level: count,
        attack: { name: "disabled", options: { count } },
      };
    },
  );
  const splits = actionSpace.kind === "discrete" && agents.length > 1;
  const conditions: (Condition | false)[] = [
    { label: "Clean", kind: "nominal", name: "nominal" },
    ...changed,
    ...disabled,
    {
      label: `A random action at ${100 * ACTION_CHANCE}% of steps`,
      kind: "noise",
      name: "random-actions",
      level: ACTION_CHANCE,
      attack: { name: "random", options: { epsilon: 0, actionChance: ACTION_CHANCE } },
    },
    ...EPSILONS.map((epsilon) => shifted("noise", "random", epsilon)),
    ...EPSILONS.map((epsilon) => shifted("attack", "fgsm", epsilon)),
    splits && {
      label: "ibal, the interaction attack",
      kind: "attack",
      name: "ibal",
      attack: { name: "ibal" },
    },
    ...(effort === "full"
      ? LEARNED.names.map((name) => shifted("attack", name, LEARNED.epsilon))
      : []),
  ];
  const leftOut = [
    !splits && "The interaction attack needs discrete actions and two agents.",
    effort !== "full" &&
      `The attacks ${LEARNED.names.join(", ")} train for minutes. Add --effort full.`,
  ];
  return {
    conditions: conditions.filter((one) => one !== false),
    leftOut: leftOut.filter((one) => one !== false),
  };
}
