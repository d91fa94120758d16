/** Changes to the environments that a method trains in. It is judged without them. */

import {
  actionNoise,
  type Env,
  InputError,
  randomActions,
  randomParameters,
} from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { is, option, type SettingsOf } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { halfRangesOf } from "./spaces.js";

type Ranges = NonNullable<Env["parameterRanges"]>;

const settings = v.array(v.record(v.string(), v.number()));
const ranges = v.record(v.string(), v.strictTuple([v.number(), v.number()]));

export const variationOptions = {
  randomize: option(
    v.union([v.string(), settings, ranges], "all, or a list such as gravity,poleLength:0.25:1"),
    undefined,
    "Domain randomisation: the parameters to draw anew for each training episode, as all, as a list such as gravity,poleLength:0.25:1, or as a JSON list of settings to draw from.",
  ),
  actionNoise: option(
    is.nonNegative,
    0,
    "Standard deviation of the noise on continuous actions in training, as a share of half their range.",
  ),
  randomActions: option(
    is.share,
    0,
    "Probability that an action in training is replaced by a random one.",
  ),
};

/** Domain randomisation, action noise and random actions. */
export type Variations = SettingsOf<typeof variationOptions>;

/** The environment with these variations. */
export function varied(
  plain: Env,
  { randomize, actionNoise: noise = 0, randomActions: probability = 0 }: Partial<Variations>,
): Env {
  let env = plain;
  if (randomize !== undefined)
    env = randomParameters(
      env,
      typeof randomize === "string" ? rangesIn(randomize, env) : randomize,
    );
  if (noise > 0) {
    const space = env.actionSpace;
    env = actionNoise(
      env,
      space.kind === "box" ? halfRangesOf(space).map((half) => noise * half) : noise,
    );
  }
  return probability > 0 ? randomActions(env, probability) : env;
}

/** A name alone has the environment's own range. */
function rangesIn(text: string, { parameters, parameterRanges = {} }: Env): Ranges {
  if (text === "all" || !parameters) return parameterRanges;
  return Object.fromEntries(
    text.split(",").map((item) => {
      const [name, ...ends] = item.split(":").map((part) => part.trim());
      if (ends.length === 0 && Object.hasOwn(parameterRanges, name))
        return [name, parameterRanges[name]];
      if (ends.length === 2 && ends.every((end) => end !== "" && Number.isFinite(Number(end))))
        return [name, ends.map(Number)];
      throw new InputError(
        `randomize cannot read ${quote(item)}. Write NAME:LOW:HIGH, or one of these names alone: ${Object.keys(parameterRanges).join(", ")}.`,
      );
    }),
  );
}
