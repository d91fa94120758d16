import type { SolveOptions } from "@ballast-rl/core-mdp";
import type { OpenModelOptions } from "@ballast-rl/core-mdp/node";
import type { RiskChoice } from "@ballast-rl/risk-measures/registry";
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

export const MULTI_MODEL_METHODS = ["cadp", "wsu", "mvp", "mirror", "projected"] as const;
export type MultiModelMethod = (typeof MULTI_MODEL_METHODS)[number];

export const TRANSFER_METHODS = ["transfer-avg", "transfer-max"] as const;
export type TransferMethod = (typeof TRANSFER_METHODS)[number];
export const TRANSFER_LEARNERS = ["federated", "model-free"] as const;

export const ERM_METHODS = ["policy-iteration", "linear-program"] as const;

/** The flags that describe an ambiguity set, and those that describe a risk. */
export const SET_FLAGS = [
  "ambiguity",
  "radius",
  "radii",
  "rect",
  "support",
  "unlistedReward",
  "weights",
  "distances",
  "nature",
] as const;
export const RISK_FLAGS = ["risk", "level", "beta", "nested", "over"] as const;

/** The flags of `ballast solve`. */
export interface SolveFlags
  extends OpenModelOptions,
    Partial<RiskChoice>,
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
  readonly policy?: string;
  readonly method?:
    | SolveOptions["method"]
    | "reduction"
    | MultiModelMethod
    | TransferMethod
    | (typeof ERM_METHODS)[number];
  readonly span?: number | "bias" | "mixing";
  readonly test?: string;
  readonly learner?: (typeof TRANSFER_LEARNERS)[number];
  readonly option?: Readonly<Record<string, unknown>>;
  readonly seed?: number;
  readonly out?: string;
  readonly force?: boolean;
  readonly json?: boolean;
}
