import { type NeuralPolicy, policyOf, requireFit, type Units } from "@ballast-rl/agents";
import type { Fact } from "@ballast-rl/core-mdp/format";
import { counted } from "@ballast-rl/core-mdp/format";
import { parseOptions, positiveWhole, wholeFromZero } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { optionsFrom } from "../cli/flags.js";
import { RunFolder } from "../cli/run-folder.js";
import { type OpenedSimulator, openSimulator } from "../simulators/open.js";
import { openPolicy, type PolicyFlags, settingFor } from "./open.js";
import type { Setting } from "./setting.js";

export interface TrialFlags extends Setting, PolicyFlags {
  /** The setting is complete, and takes nothing from the policy's own. So policies that are compared share one. */
  readonly settled?: boolean;
  readonly episodes?: number;
  readonly seed: number;
  readonly randomized?: boolean;
  /** Of noise on observations, in place of the policy's own. */
  readonly sigma?: number;
  readonly units?: Units;
  readonly out?: string;
  readonly force?: boolean;
  readonly json?: boolean;
}

/** A policy, and an environment that it fits. */
export interface Trial {
  readonly path: string;
  readonly env: string;
  readonly policy: NeuralPolicy;
  /** The one that was applied to a zip. */
  readonly normalizerFile?: string | undefined;
  readonly simulator: OpenedSimulator;
  readonly flags: TrialFlags;
}

const counts = {
  episodes: v.optional(positiveWhole),
  horizon: v.optional(wholeFromZero),
};

/** Checks the flags, and completes them from the setting that the policy trained in. */
export async function settle(
  path: string,
  flags: TrialFlags,
): Promise<TrialFlags & { readonly env: string }> {
  parseOptions(counts, optionsFrom(counts, flags));
  const { env, settled } = flags;
  if (settled && env !== undefined) return { ...flags, env };
  return { ...(await settingFor(path, flags)), settled: true };
}

export async function openTrial(path: string, given: TrialFlags): Promise<Trial> {
  const flags = await settle(path, given);
  const { env } = flags;
  const simulator = await openSimulator(env, flags, flags.horizon);
  const stored = await openPolicy(path, flags, simulator);
  const policy = flags.randomized
    ? policyOf(stored.actor, { ...stored, randomized: true })
    : stored;
  requireFit(policy, simulator);
  return { path, env, policy, normalizerFile: stored.normalizerFile, simulator, flags };
}

/** Of the `result.json` of `evaluate` and of `audit`. */
export const RESULT_VERSION = 1;

export type ResultFolder = RunFolder<"result.json" | "report.html">;

export function claimResults(out: string, force: boolean | undefined): Promise<ResultFolder> {
  return RunFolder.claim(out, ["result.json", "report.html"], force);
}

/** A trial of one agent, or of a team. */
type Played = Omit<Trial, "simulator"> & {
  readonly simulator: Pick<OpenedSimulator, "param" | "changes">;
};

/** The fields of a result that say what was played. */
export function settingOf({ path, env, policy, normalizerFile, simulator, flags }: Played): object {
  return {
    policy: path,
    normalizer: normalizerFile,
    env,
    param: simulator.param,
    horizon: flags.horizon || undefined,
    seed: flags.seed,
    randomized: policy.randomized,
    policyNoise: flags.sigma === undefined ? policy.noise : undefined,
  };
}

export function factsOf({
  path,
  env,
  policy,
  normalizerFile,
  simulator,
  flags,
}: Played): [policy: Fact, env: Fact] {
  const changes = Object.entries(simulator.changes).map(([name, value]) => `, ${name} = ${value}`);
  if (flags.horizon) changes.push(`, cut after ${counted(flags.horizon, "step")}`);
  const noise =
    policy.noise && flags.sigma === undefined
      ? `, adding its own noise of ${policy.noise.sigma}`
      : "";
  return [
    [
      "Policy",
      `${path}${normalizerFile ? `, normalised by ${normalizerFile}` : ""}, ${policy.randomized ? "sampling its actions" : "without exploration"}${noise}`,
    ],
    ["Environment", `${env}${changes.join("")}, from seed ${flags.seed}`],
  ];
}
