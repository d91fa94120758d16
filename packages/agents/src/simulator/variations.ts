/** Changes to the environments that a method trains in. It is judged without them. */

import {
  type Env,
  InputError,
  observationNoise,
  randomParameters,
  stressed,
  stressOptions,
} from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { option, type SettingsOf, withDefault } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";

type Ranges = NonNullable<Env["parameterRanges"]>;

const settings = v.array(v.record(v.string(), v.number()));
const ranges = v.record(v.string(), v.pipe(v.strictTuple([v.number(), v.number()]), v.readonly()));

export const variationOptions = {
  randomize: option(
    v.union([v.string(), settings, ranges], "all, or a list such as gravity,poleLength:0.25:1"),
    undefined,
    "Domain randomisation: the parameters to draw anew for each training episode, as all, as a list such as gravity,poleLength:0.25:1, or as a JSON list of settings to draw from.",
  ),
  ...stressOptions,
  observationNoise: option(
    stressOptions.sensorBias.wrapped,
    undefined,
    "Standard deviation of Gaussian noise on observations, in their own units, for all entries or for each.",
  ),
  actionNoise: withDefault(stressOptions.actionNoise, 0),
  randomActions: withDefault(stressOptions.randomActions, 0),
};

/** Domain randomisation, delays, and faults of sensors and actuators. */
export type Variations = SettingsOf<typeof variationOptions>;

/** The environment with these variations. */
export function varied(
  env: Env,
  { randomize, observationNoise: noise, ...stresses }: Partial<Variations>,
): Env {
  const from = typeof randomize === "string" ? rangesIn(randomize, env) : randomize;
  const changed = stressed(from ? randomParameters(env, from) : env, stresses);
  return noise ? observationNoise(changed, noise) : changed;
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
