import { InputError, idLookup } from "@ballast-rl/core-mdp";
import type { AmbiguitySet } from "../ambiguity-set.js";
import { blendedSet } from "../sets/blended.js";
import { l1Ball } from "../sets/l1.js";
import { radiusByPair } from "../sets/parameters.js";
import { AMBIGUITY_SETS } from "../sets/registry.js";
import type { Note, PlanningProblem } from "./problem.js";
import { type ChosenBall, chooseBall, chooseSet, requireApplicable } from "./set-choice.js";

/** The ambiguity set that was asked for, as one of a family of growing sets. */
export interface SetFamily {
  readonly name: string;
  readonly description: string;
  /** What measures a set's size. */
  readonly sizeLabel: string;
  /** The size that was asked for, and the largest worth plotting. */
  readonly size: number;
  readonly largest: number;
  /** Present if the set has a radius. */
  readonly ball?: ChosenBall;
  at(size: number): AmbiguitySet;
}

/** The plot's range when the radius asked for is 0. */
const DEFAULT_LARGEST = 0.4;

/** Without a set, the comparison grows an L1 ball. */
const NO_SET: SetFamily = {
  name: "none",
  description: "None: the model is taken as exact",
  sizeLabel: "L1 radius",
  size: 0,
  largest: DEFAULT_LARGEST,
  at: l1Ball,
};

export function setFamilyOf(problem: PlanningProblem, note: Note): SetFamily {
  const { model, options } = problem;
  const chosen = chooseSet(problem, note);
  if (typeof chosen === "object") {
    requireApplicable(chosen.name, undefined, options);
    const sizeLabel = "Share of the way from the nominal model to the set";
    return blends(chosen, `The set "${chosen.name}"`, sizeLabel);
  }
  const definition = AMBIGUITY_SETS.find(({ name }) => name === chosen);
  if (definition && "create" in definition) {
    requireApplicable(chosen, definition, options);
    if (model.models) note(`The set is centred on the mean of ${model.models.length} models.`);
    return balls(chooseBall(definition, problem, note), problem);
  }
  const given = definition?.fromModel(model);
  requireApplicable(chosen, undefined, options);
  if (definition && given) return blends(given.set, given.description, definition.sizeLabel);

  if (model.models)
    note(
      `Solved the mean of ${model.models.length} models. For the worst of them, add \`ambiguity: models\`.`,
    );
  if (model.intervals)
    note(
      "Solved one model inside the intervals: the point the same share of the way through each.",
    );
  if (options.nature) note("Nature has no choices here, so `nature` changes nothing.");
  return NO_SET;
}

/** A set without a radius grows by blending with the nominal model. */
function blends(set: AmbiguitySet, description: string, sizeLabel: string): SetFamily {
  const at = (size: number): AmbiguitySet => (size === 1 ? set : blendedSet(set, size));
  return { name: set.name, description, sizeLabel, size: 1, largest: 1, at };
}

function balls(ball: ChosenBall, { model: { mdp }, options }: PlanningProblem): SetFamily {
  const { label, maxRadius = Infinity } = ball;
  const named = { name: ball.name, description: ball.description, ball };
  const { radius = 0, radii } = options;
  if (!radii) {
    const largest = Math.min(maxRadius, 2 * radius || DEFAULT_LARGEST);
    return { ...named, sizeLabel: `${label} radius`, size: radius, largest, at: ball.at };
  }
  if (typeof radii[0] === "object")
    throw new InputError("Radii by source go with `method: transfer-avg` or transfer-max.");
  const radiusOf = radiusByPair(mdp, radii as ArrayLike<number>, maxRadius);
  const widest = mdp.pairAction.reduce((most, _, pair) => Math.max(most, radiusOf(pair)), 0);
  const largest = Math.max(1, Math.min(2, maxRadius / widest));
  const { pair } = idLookup(mdp);
  const at = (size: number): AmbiguitySet =>
    ball.at((state, action) => size * radiusOf(pair(state, action)));
  return { ...named, sizeLabel: "Multiple of the given radii", size: 1, largest, at };
}
