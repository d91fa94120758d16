import { type NeuralPolicy, policyOf, requireFit, type Units } from "@ballast-rl/agents";
import { parseOptions, positiveWhole } from "@ballast-rl/core-mdp/internal";
import * as v from "valibot";
import { optionsFrom } from "../cli/flags.js";
import { RunFolder } from "../cli/run-folder.js";
import type { ModelFlags } from "../models/open.js";
import type { Fact } from "../report/blocks.js";
import { openSimulator, type Simulator } from "../simulators/open.js";
import { openPolicy, ownEnvOf, type PolicyFlags } from "./open.js";

export interface TrialFlags extends ModelFlags, PolicyFlags {
  readonly env?: string;
  readonly episodes?: number;
  readonly seed: number;
  readonly horizon?: number;
  readonly randomized?: boolean;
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
  readonly simulator: Simulator;
  readonly flags: TrialFlags;
}

const counts = v.strictObject({
  episodes: v.optional(positiveWhole),
  horizon: v.optional(positiveWhole),
});

export function requireCounts(flags: TrialFlags): void {
  parseOptions(counts, optionsFrom(counts, flags));
}

export async function openTrial(path: string, flags: TrialFlags): Promise<Trial> {
  requireCounts(flags);
  const env = flags.env ?? (await ownEnvOf(path, flags));
  const simulator = await openSimulator(env, flags, flags.horizon);
  const stored = await openPolicy(path, flags, simulator);
  const policy = flags.randomized
    ? policyOf(stored.actor, { ...stored, randomized: true })
    : stored;
  requireFit(policy, simulator);
  return { path, env, policy, simulator, flags: { ...flags, env } };
}

/** Of the `result.json` of `evaluate` and of `audit`. */
export const RESULT_VERSION = 1;

export type ResultFolder = RunFolder<"result.json" | "report.html">;

export function claimResults(out: string, force: boolean | undefined): Promise<ResultFolder> {
  return RunFolder.claim(out, ["result.json", "report.html"], force);
}

/** A trial of one agent, or of a team. */
type Played = Omit<Trial, "simulator"> & { readonly simulator: Pick<Simulator, "param"> };

/** The fields of a result that say what was played. */
export function settingOf({ path, env, policy, simulator, flags }: Played): object {
  return {
    policy: path,
    env,
    param: simulator.param,
    seed: flags.seed,
    randomized: policy.randomized,
  };
}

export function factsOf({ path, env, policy, flags }: Played): [policy: Fact, env: Fact] {
  const changes = Object.entries(flags.param ?? {}).map(([name, value]) => `, ${name} = ${value}`);
  return [
    ["Policy", `${path}, ${policy.randomized ? "sampling its actions" : "without exploration"}`],
    ["Environment", `${env}${changes.join("")}, from seed ${flags.seed}`],
  ];
}
