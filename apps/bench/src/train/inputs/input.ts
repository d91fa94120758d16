import type { SourceTypes } from "@ballast-rl/core-mdp";
import type { Config } from "../config.js";

/** What a run's flags name, opened for a method's source. */
export interface TrainInput<Types extends SourceTypes = SourceTypes> {
  readonly input: Types["input"];
  /** The environment's parameters, with every default filled in. */
  readonly param: Config["param"];
  /** The policy to start from. */
  readonly init?: object | undefined;
  readonly notes: readonly string[];
  readonly policyFile: "policy.csv" | "policy.safetensors";
  /** What a checkpoint must not outlive a change to, beside the options, parameters and seed. Its hash is stored, so it must stay the same in every release. */
  identity(task: Types["task"]): readonly (string | NodeJS.ArrayBufferView)[];
  /** The content of the policy's file. */
  encode(policy: Types["policy"], task: Types["task"]): Iterable<string> | Uint8Array;
}

/** @param dynamicsFile - Where a run that is being resumed kept its learned model. */
export type OpenInput = (config: Config, dynamicsFile?: string) => Promise<TrainInput>;
