/** Which ambiguity set the options name, and whether the other options suit it. */

import { InputError } from "@ballast-rl/core-mdp";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import type { AmbiguitySet } from "../ambiguity-set.js";
import type { BallDefinition } from "../sets/definition.js";
import type { Radius } from "../sets/parameters.js";
import { type AmbiguityName, BALLS, type BallName } from "../sets/registry.js";
import { namesOf } from "./methods.js";
import type { PlanningOptions } from "./options.js";
import type { Note, PlanningProblem } from "./problem.js";

const SUPPORTS = {
  nominal: "among the successors of positive probability",
  listed: "among the listed successors",
  all: "to any state",
};

/** The ball that was asked for, at any radius. */
export interface ChosenBall extends BallDefinition<BallName> {
  readonly description: string;
  readonly support: keyof typeof SUPPORTS;
  at(radius: Radius): AmbiguitySet;
}

export function chooseSet(
  { model, options }: PlanningProblem,
  note: Note,
): AmbiguityName | "none" | AmbiguitySet {
  const { ambiguity, radius, radii } = options;
  if (model.intervals) {
    if (typeof ambiguity !== "string" || ambiguity === "interval" || ambiguity === "none")
      return ambiguity ?? "interval";
    throw new InputError(
      `The model has intervals, which are its ambiguity set. Leave out \`ambiguity: ${ambiguity}\`.`,
    );
  }
  if (ambiguity || (radius === undefined && radii === undefined)) return ambiguity ?? "none";
  note("Took the radius to be of an L1 ball. `ambiguity` chooses another set.");
  return "l1";
}

/** Refuses the options that do not apply to a set. `ball` is its definition, if it has a radius. */
export function requireApplicable(
  name: string,
  ball: BallDefinition | undefined,
  options: PlanningOptions,
): void {
  const { radius, radii, rect, support = "nominal", unlistedReward } = options;
  const taking = (option: BallDefinition["takes"][number]): BallDefinition[] =>
    BALLS.filter(({ takes }) => takes.includes(option));
  const suited = {
    radius: BALLS,
    radii: BALLS,
    weights: taking("weights"),
    distances: taking("distances"),
  };
  for (const [option, balls] of Object.entries<readonly BallDefinition[]>(suited)) {
    if (options[option as keyof typeof suited] !== undefined && !(ball && balls.includes(ball)))
      throw new InputError(
        `\`${option}\` goes with \`ambiguity: ${namesOf(balls).join(", ")}\`, and the set here is ${name}.`,
      );
  }
  if (rect === "s" && !ball?.takes.includes("rect"))
    throw new InputError(
      `\`rect: s\` goes with \`ambiguity: ${namesOf(taking("rect")).join(", ")}\` only.`,
    );
  if (support !== "nominal" && !ball)
    throw new InputError(
      `\`support: ${support}\` goes with a set that has a radius, and the set here is ${name}.`,
    );
  if (unlistedReward !== undefined && support !== "all")
    throw new InputError("`unlistedReward` goes with `support: all`.");
  if (ball && radius === undefined && radii === undefined)
    throw new InputError(`\`ambiguity: ${name}\` needs \`radius\` or \`radii\`.`);
}

export function chooseBall(
  ball: BallDefinition<BallName>,
  { options, names }: PlanningProblem,
  note: Note,
): ChosenBall {
  const { radius = 0, radii, rect, unlistedReward, weights, distances } = options;
  const { label, takes } = ball;
  let { support = "nominal" } = options;
  if (support !== "nominal" && !takes.includes("support")) {
    note(
      `A ${label} ball holds nothing outside the nominal support, so \`support: ${support}\` changes nothing.`,
    );
    support = "nominal";
  }
  const table = "a table";
  const description = [
    `${label} ${radii ? `radii from ${names.radii ?? table}` : `radius ${formatNumber(radius)}`}`,
    weights && `weighted by ${names.weights ?? table}`,
    takes.includes("distances") &&
      `with distances ${distances ? `from ${names.distances ?? table}` : "between numeric ids"}`,
    rect === "s" ? "shared by each state's actions" : "for each state and action",
    SUPPORTS[support],
    support === "all" &&
      `where unlisted transitions pay ${unlistedReward ?? "their pair's lowest reward, or the model's highest cost"}`,
  ]
    .filter(Boolean)
    .join(", ");
  const shape = { support, unlistedReward, weights, rect, distances };
  return { ...ball, description, support, at: (size) => ball.create(size, shape) };
}
