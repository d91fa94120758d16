import type { TeamSimulator } from "@ballast-rl/agents";
import { InputError, type ParameterValues } from "@ballast-rl/core-mdp";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import type { TeamAttack } from "@ballast-rl/marl-adversarial/teams";
import type { AuditEffort } from "../options.js";

/** One test of a team at one level. */
export interface TeamTest {
  /** As for one agent, an attack is chosen against the policy, and the rest are not. */
  readonly kind: "parameter" | "noise" | "disabled" | "attack";
  readonly name: string;
  /** The parameter's value, the number of disabled agents, the probability of a random action, or ε. */
  readonly level?: number;
}

/** A test with what it changes. */
interface Condition extends TeamTest {
  readonly attack?: TeamAttack;
  readonly changes?: ParameterValues;
}

const EPSILONS = [0.05, 0.1, 0.25];
const LEARNED = { names: ["atla", "paad", "atsa"], epsilon: 0.1 };
const RANDOM_ACTIONS = 0.3;
/** Of the way from a parameter's value to an end of its test range. */
const FRACTIONS = [0.2, 0.5, 1];
const DISABLED_COUNTS = [1, 2];

/** What an audit tests a team under, and why it leaves the rest out. */
export function conditionsFor(
  simulator: TeamSimulator,
  effort: AuditEffort,
  named?: number,
): { conditions: Condition[]; leftOut: string[] } {
  const { agents, actionSpace } = simulator;
  const epsilons = named ? [named] : EPSILONS;
  const perturbed = (kind: TeamTest["kind"], name: string, epsilon: number): Condition => ({
    kind,
    name,
    level: epsilon,
    attack: { name, options: { epsilon } },
  });
  const conditions: Condition[] = [
    ...parameterConditions(simulator),
    ...DISABLED_COUNTS.filter((count) => count <= agents.length / 2).map(
      (count): Condition => ({
        kind: "disabled",
        name: "disabled",
        level: count,
        attack: { name: "disabled", options: { count } },
      }),
    ),
    {
      kind: "noise",
      name: "random-actions",
      level: RANDOM_ACTIONS,
      attack: { name: "random", options: { epsilon: 0, actionChance: RANDOM_ACTIONS } },
    },
    ...epsilons.map((epsilon) => perturbed("noise", "random", epsilon)),
    ...epsilons.map((epsilon) => perturbed("attack", "fgsm", epsilon)),
  ];
  const leftOut: string[] = [];
  if (actionSpace.kind === "discrete" && agents.length > 1)
    conditions.push({ kind: "attack", name: "ibal", attack: { name: "ibal" } });
  else leftOut.push("The interaction attack needs discrete actions and two agents.");
  if (effort === "full")
    conditions.push(
      ...LEARNED.names.map((name) => perturbed("attack", name, named ?? LEARNED.epsilon)),
    );
  else
    leftOut.push(
      `The attacks ${LEARNED.names.join(", ")} train for minutes. Add \`effort: full\`.`,
    );
  return { conditions, leftOut };
}

function parameterConditions({ param = {}, parameterRanges = {} }: TeamSimulator): Condition[] {
  return Object.entries(parameterRanges).flatMap(([name, ends]) => {
    const usual = param[name];
    if (usual === undefined)
      throw new InputError(
        `parameterRanges names ${name}, which parameters.get() does not return.`,
      );
    return ends
      .filter((end) => end !== usual)
      .flatMap((end) =>
        FRACTIONS.map((fraction) => Number(formatNumber(usual + fraction * (end - usual)))),
      )
      .map((level): Condition => ({ kind: "parameter", name, level, changes: { [name]: level } }));
  });
}
