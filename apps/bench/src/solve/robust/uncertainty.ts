import { InputError, type Intervals, idLookup, type Model } from "@ballast-rl/core-mdp";
import {
  type AmbiguitySet,
  blendedSet,
  chi2Ball,
  contaminationSet,
  intervalSet,
  klBall,
  l1Ball,
  linfBall,
  modelSet,
  type Radius,
  wassersteinBall,
} from "@ballast-rl/rmdp-ambiguity";
import type { SideTables } from "../../models/side-tables.js";
import { counted, formatNumber } from "../../report/format.js";
import type { SetName, SolveFlags } from "../flags.js";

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

const BALLS = {
  l1: "L1",
  linf: "L∞",
  kl: "KL",
  chi2: "χ²",
  wasserstein: "Wasserstein",
  contamination: "Contamination",
} as const;
type Ball = keyof typeof BALLS;

const ANY_BALL = Object.keys(BALLS);
/** The sets to which each flag applies. */
const APPLIES_TO: Partial<Record<keyof SolveFlags, readonly string[]>> = {
  radius: ANY_BALL,
  radii: ANY_BALL,
  weights: ["l1", "linf"],
  distances: ["wasserstein"],
};
const SUPPORTS = {
  nominal: "among the successors of positive probability",
  listed: "among the listed successors",
  all: "to any state",
};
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

function setNameOf(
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

function requireApplicable(name: SetName, flags: SolveFlags): void {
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

/** A kind of ball, at any radius. */
export interface BallFamily extends Pick<Uncertainty, "name" | "description"> {
  ball(radius: Radius): AmbiguitySet;
}

/** The ball that the flags ask for, for a method that reads the radii itself. */
export function ballFamilyOf(
  model: Model,
  flags: SolveFlags,
  tables: SideTables,
  onNote: (note: string) => void,
): Promise<BallFamily> {
  const name = setNameOf(model, flags, onNote);
  if (!(name in BALLS)) {
    throw new InputError(
      `--method ${flags.method} needs --radius or --radii, for a ball around plain probabilities: ${ANY_BALL.join(", ")}.`,
    );
  }
  requireApplicable(name, flags);
  return familyOf(name as Ball, flags, tables, onNote);
}

async function familyOf(
  name: Ball,
  flags: SolveFlags,
  tables: SideTables,
  onNote: (note: string) => void,
): Promise<BallFamily> {
  const { radius = 0, radii, rect, unlistedReward } = flags;
  let { support = "nominal" } = flags;
  if ((name === "kl" || name === "chi2") && support !== "nominal") {
    onNote(
      `A ${BALLS[name]} ball holds nothing outside the nominal support, so --support ${support} changes nothing.`,
    );
    support = "nominal";
  }
  const weights = flags.weights === undefined ? undefined : await tables.weights(flags.weights);
  const distance =
    flags.distances === undefined ? undefined : await tables.distances(flags.distances);
  const common = { support, unlistedReward };
  const ball: (radius: Radius) => AmbiguitySet = {
    l1: (size: Radius) => l1Ball(size, { ...common, weights, rect }),
    linf: (size: Radius) => linfBall(size, { ...common, weights }),
    kl: klBall,
    chi2: chi2Ball,
    // A table has as many entries as a search of all states would read, so it need not be a metric.
    wasserstein: (size: Radius) =>
      wassersteinBall(size, { ...common, distance, metric: !distance }),
    contamination: (size: Radius) => contaminationSet(size, common),
  }[name];

  const description = [
    `${BALLS[name]} ${radii ? `radii from ${radii}` : `radius ${formatNumber(radius)}`}`,
    weights && `weighted by ${flags.weights}`,
    name === "wasserstein" &&
      (distance ? `with distances from ${flags.distances}` : "with distances between numeric ids"),
    rect === "s" ? "shared by each state's actions" : "for each state and action",
    SUPPORTS[support],
    support === "all" &&
      `where unlisted transitions pay ${unlistedReward ?? "their pair's lowest reward"}`,
  ]
    .filter(Boolean)
    .join(", ");
  return { name, description, ball };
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
  const largest = Math.max(1, Math.min(2, most / radii.reduce((a, b) => Math.max(a, b))));
  const at = (size: number): AmbiguitySet =>
    ball((state, action) => size * radii[lookup.pair(state, action)]);
  return { name, description, sizeLabel: "Multiple of the given radii", size: 1, largest, at };
}
