import { is, parseOptions } from "@ballast-rl/core-mdp/options";
import type { AmbiguitySet } from "../ambiguity-set.js";
import { chi2Definition } from "./chi2.js";
import { contaminationDefinition } from "./contamination.js";
import type { BallDefinition, BallShape } from "./definition.js";
import { intervalDefinition } from "./intervals.js";
import { klDefinition } from "./kl.js";
import { l1Definition } from "./l1.js";
import { linfDefinition } from "./linf.js";
import { modelsDefinition } from "./models.js";
import type { Radius } from "./parameters.js";
import { wassersteinDefinition } from "./wasserstein.js";

/** Every ambiguity set that can be chosen by name. Options, flags, their checks and sweeps all follow this list. */
export const AMBIGUITY_SETS = [
  l1Definition,
  linfDefinition,
  klDefinition,
  chi2Definition,
  wassersteinDefinition,
  contaminationDefinition,
  intervalDefinition,
  modelsDefinition,
] as const;

export type AmbiguityName = (typeof AMBIGUITY_SETS)[number]["name"];
export type BallName = Extract<(typeof AMBIGUITY_SETS)[number], BallDefinition>["name"];

/** The sets that have a radius. */
export const BALLS: readonly BallDefinition<BallName>[] = AMBIGUITY_SETS.filter(
  (set) => "create" in set,
);
/** The names of the sets that have a radius. */
export const BALL_NAMES: readonly BallName[] = BALLS.map(({ name }) => name);

/**
 * The ball of this name. Options that do not apply to it are ignored.
 *
 * @example
 * namedBall("kl", 0.05);
 */
export function namedBall(name: BallName, radius: Radius, shape: BallShape = {}): AmbiguitySet {
  parseOptions({ ambiguity: is.oneOf(BALL_NAMES) }, { ambiguity: name });
  return BALLS[BALL_NAMES.indexOf(name)].create(radius, shape);
}
