import { InputError, requireAction, type TeamEnv } from "@ballast-rl/core-mdp";
import { describeValue } from "@ballast-rl/core-mdp/format";

/** Refuses anything but one action of the right shape for each agent. */
export function requireJointAction(
  { agents, actionSpace }: Pick<TeamEnv, "agents" | "actionSpace">,
  actions: unknown,
): void {
  if (!Array.isArray(actions) || actions.length !== agents.length) {
    throw new InputError(
      `A step takes an array of ${agents.length} actions, one for each agent, not ${describeValue(actions)}.`,
    );
  }
  for (const [i, action] of actions.entries()) {
    try {
      requireAction(actionSpace, action);
    } catch (cause) {
      throw new InputError(`${agents[i]}: ${(cause as Error).message}`, { cause });
    }
  }
}
