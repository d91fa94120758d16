import { InputError, type Intervals, idLookup, type Mdp } from "@ballast-rl/core-mdp";
import type { AmbiguitySet } from "../ambiguity-set.js";
import { blendedSet } from "../sets/blended.js";
import { exceptPair } from "../sets/except-pair.js";
import { intervalSet } from "../sets/intervals.js";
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
  /** The set that was asked for, except that one pair keeps its nominal row. */
  except(pair: number): AmbiguitySet;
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
  except: () => l1Ball(0),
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
  if (definition && given) {
    const family = blends(given.set, given.description, definition.sizeLabel);
    const { intervals, mdp } = model;
    return intervals ? { ...family, except: (pair) => closedAt(mdp, intervals, pair) } : family;
  }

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
  const except = (pair: number): AmbiguitySet => exceptPair(set, pair);
  return { name: set.name, description, sizeLabel, size: 1, largest: 1, at, except };
}

/** Intervals of no width are still intervals, which solve faster than a set with an exception. */
function closedAt(
  { rowStart, probability }: Mdp,
  intervals: Intervals,
  pair: number,
): AmbiguitySet {
  const [lower, upper] = [intervals.lower, intervals.upper].map((bounds) => {
    const closed = Float64Array.from(bounds);
    closed.set(probability.subarray(rowStart[pair], rowStart[pair + 1]), rowStart[pair]);
    return closed;
  });
  return intervalSet({ lower, upper });
}

function balls(ball: ChosenBall, { model: { mdp }, options }: PlanningProblem): SetFamily {
  const { label, maxRadius = Infinity } = ball;
  const { radius = 0, radii, rect, weights, distances } = options;
  if (typeof radii?.[0] === "object")
    throw new InputError("Radii by source go with `method: transfer-avg` or transfer-max.");
  const radiusOf = radiusByPair(mdp, (radii as ArrayLike<number> | undefined) ?? radius, maxRadius);
  const named = { name: ball.name, description: ball.description, ball };
  // A radius of 0 solves faster, but does not stop a move that is free, or paid for by another action.
  const exceptIn = (set: () => AmbiguitySet) => (pair: number) =>
    rect === "s" || weights || distances
      ? exceptPair(set(), pair)
      : ball.at(
          new Float64Array(mdp.pairCount).map((_, own) => (own === pair ? 0 : radiusOf(own))),
        );
  if (!radii) {
    const largest = Math.min(maxRadius, 2 * radius || DEFAULT_LARGEST);
    const except = exceptIn(() => ball.at(radius));
    return { ...named, sizeLabel: `${label} radius`, size: radius, largest, at: ball.at, except };
  }
  const widest = mdp.pairAction.reduce((most, _, pair) => Math.max(most, radiusOf(pair)), 0);
  const largest = Math.max(1, Math.min(2, maxRadius / widest));
  const { pair } = idLookup(mdp);
  const at = (size: number): AmbiguitySet =>
    ball.at((state, action) => size * radiusOf(pair(state, action)));
  return {
    ...named,
    sizeLabel: "Multiple of the given radii",
    size: 1,
    largest,
    at,
    except: exceptIn(() => at(1)),
  };
}
