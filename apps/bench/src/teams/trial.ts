import { type NeuralPolicy, policyOf, requireFit } from "@ballast-rl/agents";
import { InputError } from "@ballast-rl/core-mdp";
import { refuseFlags } from "../cli/flags.js";
import { openPolicy, settingOf } from "../policies/open.js";
import type { Trial, TrialFlags } from "../policies/trial.js";
import { type OpenedTeamSimulator, openTeamSimulator } from "./open.js";

/** A team's policy, and an environment that it fits. */
export interface TeamTrial extends Omit<Trial, "simulator"> {
  readonly env: string;
  readonly simulator: OpenedTeamSimulator;
}

/**
 * Only our own files can hold a team. Another may need an environment's spaces to open, and anything
 * wrong with it is said then.
 */
export async function isTeamPolicy(path: string): Promise<boolean> {
  const policy = /\.zip$/i.test(path)
    ? undefined
    : await openPolicy(path, {}).catch(() => undefined);
  return policy?.actor.spec.team !== undefined;
}

export async function openTeamTrial(path: string, given: TrialFlags): Promise<TeamTrial> {
  refuseFlags(
    given,
    ["horizon", "units", "norm", "trueState", "sigma", "returnRange"],
    (flag) => `${flag} is for one agent, and ${path} is a team.`,
  );
  const stored = await openPolicy(path, given);
  const flags = { ...settingOf(given.settled ? undefined : stored, given), settled: true };
  const { env } = flags;
  const simulator = await openTeamSimulator(env, flags);
  const policy: NeuralPolicy = flags.randomized
    ? policyOf(stored.actor, { ...stored, randomized: true })
    : stored;
  try {
    requireFit(policy, simulator);
  } catch (cause) {
    throw new InputError(`${path}: ${(cause as Error).message}`, { cause });
  }
  return { path, env, policy, simulator, flags };
}
