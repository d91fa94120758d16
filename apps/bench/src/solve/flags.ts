import type { FormatOptions, SolveOptions } from "@ballast-rl/core-mdp";
import type { Support } from "@ballast-rl/rmdp-ambiguity";

export const SET_NAMES = [
  "l1",
  "linf",
  "kl",
  "chi2",
  "wasserstein",
  "contamination",
  "interval",
  "models",
  "none",
] as const;
export type SetName = (typeof SET_NAMES)[number];

export const MULTI_MODEL_METHODS = ["cadp", "wsu", "mvp"] as const;
export type MultiModelMethod = (typeof MULTI_MODEL_METHODS)[number];

/** The flags of `ballast solve`. */
export interface SolveFlags
  extends FormatOptions,
    Omit<SolveOptions, "initial" | "method" | "warmStart" | "onProgress"> {
  readonly ambiguity?: SetName;
  readonly radius?: number;
  readonly radii?: string;
  readonly rect?: "sa" | "s";
  readonly support?: Support;
  readonly unlistedReward?: number;
  readonly weights?: string;
  readonly distances?: string;
  readonly nature?: "min" | "max";
  readonly initial?: string;
  readonly start?: readonly string[];
  readonly policy?: string;
  readonly method?: SolveOptions["method"] | MultiModelMethod;
  readonly test?: string;
  readonly out?: string;
  readonly force?: boolean;
  readonly json?: boolean;
}
