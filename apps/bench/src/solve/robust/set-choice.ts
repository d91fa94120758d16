/** Which ambiguity set the flags name, and whether the other flags suit it. */
import { InputError, type Model } from "@ballast-rl/core-mdp";
import type { SetName, SolveFlags } from "../flags.js";

export const BALLS = {
  l1: "L1",
  linf: "L∞",
  kl: "KL",
  chi2: "χ²",
  wasserstein: "Wasserstein",
  contamination: "Contamination",
} as const;
export type Ball = keyof typeof BALLS;

export const ANY_BALL = Object.keys(BALLS);
/** The sets to which each flag applies. */
const APPLIES_TO: Partial<Record<keyof SolveFlags, readonly string[]>> = {
  radius: ANY_BALL,
  radii: ANY_BALL,
  weights: ["l1", "linf"],
  distances: ["wasserstein"],
};

export function setNameOf(
  { intervals, models }: Model,
  flags: SolveFlags,
  onNote: (note: string) => void,
): SetName {
  const { ambiguity } = flags;
  if (intervals) {
    if (ambiguity === undefined || ambiguity === "interval" || ambiguity === "none")
      return ambiguity ?? "interval";
    throw new InputError(
      `The model has intervals, which are its ambiguity set. Leave out --ambiguity ${ambiguity}.`,
    );
  }
  if (ambiguity === "interval") {
    throw new InputError(
      "The model has no intervals. Give it columns lower and upper, or use --ambiguity linf --radius R.",
    );
  }
  if (ambiguity === "models" && !models) {
    throw new InputError(
      "A set of models needs several model files, or one with a column idoutcome.",
    );
  }
  if (ambiguity || (flags.radius === undefined && flags.radii === undefined))
    return ambiguity ?? "none";
  onNote("Took the radius to be of an L1 ball. --ambiguity chooses another set.");
  return "l1";
}

export function requireApplicable(name: SetName, flags: SolveFlags): void {
  for (const [flag, sets] of Object.entries(APPLIES_TO)) {
    if (flag in flags && !sets.includes(name)) {
      throw new InputError(
        `--${flag} goes with --ambiguity ${sets.join(", ")}, and the set here is ${name}.`,
      );
    }
  }
  if (flags.rect === "s" && name !== "l1")
    throw new InputError("--rect s goes with --ambiguity l1 only.");
  if (flags.support && flags.support !== "nominal" && !(name in BALLS)) {
    throw new InputError(
      `--support ${flags.support} goes with a set that has a radius, and the set here is ${name}.`,
    );
  }
  if (flags.unlistedReward !== undefined && flags.support !== "all") {
    throw new InputError("--unlisted-reward goes with --support all.");
  }
  if (name in BALLS && flags.radius === undefined && flags.radii === undefined) {
    throw new InputError(`--ambiguity ${name} needs --radius or --radii.`);
  }
}
