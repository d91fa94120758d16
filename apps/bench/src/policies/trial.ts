import type { NeuralPolicy } from "@ballast-rl/agents";
import { settingOptions } from "@ballast-rl/audit/options";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { type OpenedSimulator, openSimulator } from "../simulators/open.js";
import { openAlone, type PolicyFlags, settingOf, withSpaces } from "./open.js";
import type { Setting } from "./setting.js";

export interface TrialFlags extends Setting, PolicyFlags {
  /** The setting is complete, and takes nothing from the policy's own. So policies that are compared share one. */
  readonly settled?: boolean;
  readonly episodes?: number;
  readonly seed: number;
  readonly randomized?: boolean;
  readonly out?: string;
  readonly force?: boolean;
  readonly json?: boolean;
}

/** A policy's file and its environment, both opened. */
export interface Trial {
  readonly path: string;
  readonly policy: NeuralPolicy;
  readonly simulator: OpenedSimulator;
  /** They are completed from the setting that the policy trained in. */
  readonly flags: TrialFlags & { readonly env: string };
}

export async function openTrial(path: string, given: TrialFlags): Promise<Trial> {
  parseOptions({ horizon: settingOptions.horizon }, { horizon: given.horizon });
  const alone = given.settled ? undefined : await openAlone(path, given);
  const flags = { ...settingOf(alone, given), settled: true };
  const simulator = await openSimulator(flags.env, flags, flags.horizon);
  return { path, policy: await withSpaces(alone, path, flags, simulator), simulator, flags };
}
