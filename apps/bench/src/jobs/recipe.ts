import { stressOptions, varyOption } from "@ballast-rl/core-mdp";
import { is } from "@ballast-rl/core-mdp/options";
import { BALL_NAMES } from "@ballast-rl/rmdp-ambiguity";
import * as v from "valibot";

export const named = v.custom<Record<string, unknown>>(
  (value) => typeof value === "object" && value !== null && !Array.isArray(value),
  "names with their values",
);

/** One stress test. Its parts apply together, and each is named as the flag that does the same. */
export const stressSchema = v.strictObject({
  param: v.optional(named),
  attack: v.optional(v.string("a name")),
  epsilon: v.optional(is.nonNegative),
  norm: v.optional(is.oneOf(["linf", "l2"])),
  options: v.optional(named),
  sigma: v.optional(is.nonNegative),
  vary: varyOption,
  ...stressOptions,
  ambiguity: v.optional(is.oneOf(BALL_NAMES)),
  radius: v.optional(is.nonNegative),
});
export type Stress = v.InferOutput<typeof stressSchema>;

/** One job of a sweep: train a policy, and score it. Whatever is a file is among the job's inputs instead. */
export const trainingSchema = v.strictObject({
  kind: v.literal("training"),
  method: v.string(),
  env: v.optional(v.string()),
  /** The digest of the user's own code, with all that it imports. */
  code: v.optional(v.string()),
  param: v.optional(named),
  options: named,
  steps: v.optional(is.positiveWhole),
  seed: is.positiveWhole,
  scoring: v.strictObject({
    episodes: v.optional(is.positiveWhole),
    horizon: v.optional(is.positiveWhole),
    /** By the name of the metric that each gives. */
    tests: v.record(v.string(), stressSchema),
  }),
});
export type Training = v.InferOutput<typeof trainingSchema>;

/** The options of `ballast train` that can name a file. */
export const FILE_OPTIONS = ["costs", "dynamics", "termination"] as const;

export function needsPython(env: string | undefined): boolean {
  return /^(gym|pettingzoo):/.test(env ?? "");
}
