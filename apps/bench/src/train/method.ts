import type { Learner, Metrics, Random } from "@ballast-rl/core-mdp";
import type { Fact } from "@ballast-rl/core-mdp/format";
import type { Declarations } from "@ballast-rl/core-mdp/options";
import type { Content } from "@ballast-rl/report/blocks";
import type { Config } from "./config.js";

/** A method of `ballast train`. */
export interface TrainMethod {
  readonly description: string;
  /** Checks its options, fills in their defaults, and describes them. */
  readonly schema: Declarations;
  /** Opens the environment, and fills in the method's defaults. */
  open(config: Config & { readonly env: string }): Promise<Problem>;
}

/** One that learns from `--data`. Any `--env` only judges the result. */
export interface OfflineTrainMethod extends Omit<TrainMethod, "open"> {
  openData(config: Config & { readonly data: string }): Promise<Problem>;
}

/** A method and an environment that are known to suit each other. */
export interface Problem {
  readonly settled: Required<Pick<Config, "steps" | "options">> & Pick<Config, "param">;
  /** A few words on the environment, or on the data set. */
  readonly summary: string;
  readonly notes: readonly string[];
  readonly policyFile: "policy.csv" | "policy.safetensors";
  /** What a checkpoint must not outlive a change to, beside the options, parameters and seed. Its hash is stored, so it must stay the same in every release. */
  readonly identity: readonly (string | NodeJS.ArrayBufferView)[];
  /** @param dynamicsFile - Where a run that is being resumed kept its learned model. */
  prepare(random: Random, dynamicsFile?: string): Trainee | Promise<Trainee>;
}

/** A learner, and the means to judge it. Judging draws nothing from its random streams. */
export interface Trainee {
  readonly learner: Learner;
  /** What is being learned, in words. */
  readonly goal: string;
  /** How the present policy really does. It joins each line of metrics. */
  assess(): Metrics;
  conclude(): Conclusion | Promise<Conclusion>;
  /** The model that it learns in, as a file. */
  readonly dynamics?: Uint8Array | undefined;
}

/** What a finished run has to show. */
export interface Conclusion {
  /** The content of the policy's file. */
  readonly policy: Iterable<string> | Uint8Array;
  /** The policy's mean return, if there is an environment to measure it in. */
  readonly finalReturn: number | null;
  /** Further fields of the JSON. */
  readonly fields: object;
  readonly figures: readonly Fact[];
  /** Why the policy is not what was asked for. The results are still saved, and the exit status is 1. */
  readonly shortfall?: string | undefined;
  /** The body of the report, given every line of metrics. */
  sections(history: readonly Metrics[]): Promise<Content>;
}
