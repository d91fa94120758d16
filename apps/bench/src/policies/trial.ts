import type { NeuralPolicy } from "@ballast-rl/agents";
import { settingOptions } from "@ballast-rl/audit/options";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import type { OutputFlags } from "../cli/flags.js";
import { type OpenedSimulator, openSimulator } from "../simulators/open.js";
import { type OpenedTeamSimulator, openTeamSimulator } from "../simulators/team.js";
import { openAlone, settingOf, withSpaces } from "./open.js";
import type { PolicyFlags } from "./reading.js";
import type { Setting } from "./setting.js";

export interface TrialFlags extends Setting, PolicyFlags, OutputFlags {
  /** The setting is complete, and takes nothing from the policy's own. So policies that are compared share one. */
  readonly settled?: boolean;
  readonly episodes?: number;
  readonly seed?: number;
  readonly randomized?: boolean;
  readonly units?: "normalized" | "raw";
}

/** A policy's file and its environment, both opened. */
export interface Trial<World = OpenedSimulator> {
  readonly path: string;
  readonly policy: NeuralPolicy;
  readonly simulator: World;
  /** They are completed from the setting that the policy trained in. */
  readonly flags: TrialFlags & { readonly env: string };
}

export type AnyTrial = Trial<OpenedSimulator | OpenedTeamSimulator>;

/** For one agent. */
export function openTrial(path: string, given: TrialFlags): Promise<Trial> {
  return trialIn(path, given, (flags) => openSimulator(flags.env, flags, flags.horizon));
}

/** For one agent or a team, as the policy says. */
export function openAnyTrial(path: string, given: TrialFlags): Promise<AnyTrial> {
  return trialIn<AnyTrial["simulator"]>(path, given, (flags, policy) =>
    policy?.actor.spec.team
      ? openTeamSimulator(flags.env, flags)
      : openSimulator(flags.env, flags, flags.horizon),
  );
}

async function trialIn<World extends AnyTrial["simulator"]>(
  path: string,
  given: TrialFlags,
  openEnv: (flags: Trial["flags"], policy: NeuralPolicy | undefined) => Promise<World>,
): Promise<Trial<World>> {
  parseOptions({ horizon: settingOptions.horizon }, { horizon: given.horizon });
  const alone = await openAlone(path, given);
  const flags = { ...settingOf(given.settled ? undefined : alone, given), settled: true };
  const simulator = await openEnv(flags, alone);
  return { path, policy: await withSpaces(alone, path, flags, simulator), simulator, flags };
}
