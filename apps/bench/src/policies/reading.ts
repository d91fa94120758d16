import type { LoadPolicyOptions } from "@ballast-rl/agents/node";
import { pickOptions } from "@ballast-rl/core-mdp/options";

export type PolicyFlags = Omit<LoadPolicyOptions, "spaces">;

/** The flags that say how to read a Stable-Baselines3 zip, and another program's ONNX model. */
export const READING_FLAGS = {
  zip: ["normalizer", "frameStack", "timeFeature"],
  onnx: ["output", "scaleActions"],
} as const;

/** Those of the flags that say how to read a policy, and that were given. */
export function readingIn(flags: PolicyFlags): PolicyFlags {
  const given = Object.values(READING_FLAGS)
    .flat()
    .filter((name) => flags[name] !== undefined);
  return pickOptions(flags, given);
}
