/** AQ-BRMDP and posterior sampling with a network, for the one simulator that has a posterior. */

import { InputError } from "@ballast-rl/core-mdp";
import { type Declarations, omitOptions } from "@ballast-rl/core-mdp/options";
import { lakePosterior } from "@ballast-rl/envs";
import { fittedAqBrmdp } from "@ballast-rl/robust-control/aq-brmdp";
import { fittedAqSchema } from "@ballast-rl/robust-control/internal";
import { envsOf } from "../../simulators/streams.js";
import type { NeuralMethod } from "../neural/method.js";

const LAKE = "continuous-lake";

function online(
  description: string,
  entries: Declarations,
  fixed: { draws?: number },
): NeuralMethod {
  return {
    description,
    entries,
    goal: () => "The most reward while it learns",
    preset(envId) {
      if (envId === LAKE) return { steps: 1000, options: {} };
      throw new InputError(
        `This method needs a tabular model or ${LAKE}. For ${envId}, give fittedAqBrmdp a posterior in a program.`,
      );
    },
    create: (nn, make, options, random) =>
      fittedAqBrmdp(nn, envsOf(make, 1, random)[0], lakePosterior(), {
        ...options,
        ...fixed,
        random: random.split("learner"),
      }),
  };
}

export const LAKE_METHODS = {
  "aq-brmdp": online("Online fitted Q iteration by posterior quantiles", fittedAqSchema, {}),
  psrl: online(
    "Online fitted Q iteration by posterior sampling",
    omitOptions(fittedAqSchema, ["draws", "delta", "floor"]),
    { draws: 1 },
  ),
};
