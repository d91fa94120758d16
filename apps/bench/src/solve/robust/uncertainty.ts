import { type Intervals, idLookup, type Model } from "@ballast-rl/core-mdp";
import { counted } from "@ballast-rl/core-mdp/format";
import { extentOf } from "@ballast-rl/core-mdp/statistics";
import {
  type AmbiguitySet,
  blendedSet,
  intervalSet,
  l1Ball,
  modelSet,
} from "@ballast-rl/rmdp-ambiguity";
import type { SideTables } from "../../models/side-tables.js";
import type { SetName, SolveFlags } from "../flags.js";
import { familyOf } from "./ball-family.js";
import { BALLS, type Ball, requireApplicable, setNameOf } from "./set-choice.js";

/** The ambiguity set that the flags ask for, as one of a family of growing sets. */
export interface Uncertainty {
  readonly name: SetName;
  /** The set that was asked for, in words. */
  readonly description: string;
  /** What measures a set's size. */
  readonly sizeLabel: string;
  /** The size that was asked for, and the largest worth plotting. */
  readonly size: number;
  readonly largest: number;
  at(size: number): AmbiguitySet;
}

/** The plot's range when the radius asked for is 0. */
const DEFAULT_LARGEST = 0.4;

export async function uncertaintyOf(
  model: Model,
  flags: SolveFlags,
  tables: SideTables,
  onNote: (note: string) => void,
): Promise<Uncertainty> {
  const name = setNameOf(model, flags, onNote);
  requireApplicable(name, flags);
  if (name === "none") {
    if (model.models)
      onNote(
        `Solved the mean of ${model.models.length} models. For the worst of them, add --ambiguity models.`,
      );
    if (model.intervals)
      onNote(
        "Solved one model inside the intervals: the point the same share of the way through each.",
      );
    const description = "None: the model is taken as exact";
    return {
      name,
      description,
      sizeLabel: "L1 radius",
      size: 0,
      largest: DEFAULT_LARGEST,
      at: (size) => l1Ball(size),
    };
  }
  if (name === "interval") {
    return dialled(
      name,
      intervalSet(model.intervals as Intervals),
      "The model's intervals",
      "Share of each interval's width",
    );
  }
  if (name === "models") {
    const { models = [] } = model;
    const description = `The worst of ${counted(models.length, "model")}, for each state and action apart`;
    return dialled(
      name,
      modelSet(models),
      description,
      "Share of the way from the mean model to the worst",
    );
  }
  return ballAround(model, name, flags, tables, onNote);
}

/** A set without a radius grows by blending with the nominal model. */
function dialled(
  name: SetName,
  set: AmbiguitySet,
  description: string,
  sizeLabel: string,
): Uncertainty {
  return {
    name,
    description,
    sizeLabel,
    size: 1,
    largest: 1,
    at: (size) => (size === 1 ? set : blendedSet(set, size)),
  };
}

async function ballAround(
  { mdp, models }: Model,
  name: Ball,
  flags: SolveFlags,
  tables: SideTables,
  onNote: (note: string) => void,
): Promise<Uncertainty> {
  if (models) onNote(`The set is centred on the mean of ${models.length} models.`);
  const { description, ball } = await familyOf(name, flags, tables, onNote);
  const { radius = 0 } = flags;
  const radii =
    flags.radii === undefined ? undefined : await tables.radii(flags.radii, flags.radius);
  const most = name === "contamination" ? 1 : Infinity;
  if (!radii) {
    const largest = Math.min(most, 2 * radius || DEFAULT_LARGEST);
    return {
      name,
      description,
      sizeLabel: `${BALLS[name]} radius`,
      size: radius,
      largest,
      at: ball,
    };
  }
  const lookup = idLookup(mdp);
  const largest = Math.max(1, Math.min(2, most / extentOf(radii)[1]));
  const at = (size: number): AmbiguitySet =>
    ball((state, action) => size * radii[lookup.pair(state, action)]);
  return { name, description, sizeLabel: "Multiple of the given radii", size: 1, largest, at };
}
