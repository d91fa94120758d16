import { InputError, type Model } from "@ballast-rl/core-mdp";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import {
  type AmbiguitySet,
  chi2Ball,
  contaminationSet,
  klBall,
  l1Ball,
  linfBall,
  type Radius,
  wassersteinBall,
} from "@ballast-rl/rmdp-ambiguity";
import type { SideTables } from "../../models/side-tables.js";
import type { SolveFlags } from "../flags.js";
import { ANY_BALL, BALLS, type Ball, requireApplicable, setNameOf } from "./set-choice.js";

const SUPPORTS = {
  nominal: "among the successors of positive probability",
  listed: "among the listed successors",
  all: "to any state",
};

/** A kind of ball, at any radius. */
export interface BallFamily {
  readonly name: Ball;
  /** The ball that was asked for, in words. */
  readonly description: string;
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

export async function familyOf(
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
      `where unlisted transitions pay ${unlistedReward ?? "their pair's lowest reward, or the model's highest cost"}`,
  ]
    .filter(Boolean)
    .join(", ");
  return { name, description, ball };
}
