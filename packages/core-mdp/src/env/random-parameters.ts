import { InputError } from "../errors.js";
import { describeValue, quote } from "../format.js";
import type { Env, ParameterRanges, ParameterValues } from "./env.js";
import { isFiniteVector } from "./require-action.js";
import type { Space } from "./spaces.js";
import { wrapped } from "./wrapped.js";

/**
 * Draws parameters before each episode: domain randomisation. The draw can be read from
 * `parameters`, and those that `from` does not name are left alone.
 *
 * @param from - A range for each parameter to draw uniformly, or a list of equally likely settings.
 * By default, the environment's `parameterRanges`.
 * @example
 * randomParameters(env, { poleLength: [0.25, 1] });
 * randomParameters(env, [{ poleLength: 0.5 }, { poleLength: 1.9 }]);
 */
export function randomParameters<Observations extends Space, Actions extends Space>(
  env: Env<Observations, Actions>,
  from: ParameterRanges | readonly ParameterValues[] = env.parameterRanges ?? {},
): Env<Observations, Actions> {
  const { parameters, random } = env;
  if (!parameters) throw new InputError("This environment has no parameters to randomise.");
  const names = new Set((isList(from) ? from : [from]).flatMap(Object.keys));
  const nominal = parameters.get([...names]);
  const known = `The parameters are: ${Object.keys(nominal).join(", ")}.`;
  if (Object.keys(nominal).length + names.size === 0)
    throw new InputError(
      "This environment has no ranges of its own. Name parameters with theirs, as in --vary mass=0.5:2.",
    );
  if (names.size === 0) throw new InputError(`Name a parameter to randomise. ${known}`);
  for (const name of names) {
    if (Object.hasOwn(nominal, name)) continue;
    throw new InputError(`There is no parameter ${quote(name)}. ${known}`);
  }

  let extremes: readonly ParameterValues[];
  let draw: () => ParameterValues;
  if (isList(from)) {
    // What one setting leaves out must not linger from the episode before.
    const base = Object.fromEntries([...names].map((name) => [name, nominal[name]]));
    const settings = from.map((setting) => ({ ...base, ...setting }));
    extremes = settings;
    draw = () => settings[settings.length > 1 ? random.integer(settings.length) : 0];
  } else {
    const pick = picker(from);
    extremes = [pick((low) => low), pick((_, high) => high)];
    const between = (low: number, high: number, name: string): number =>
      parameters.isWhole?.(name) ? low + random.integer(high - low + 1) : random.uniform(low, high);
    draw = () => pick((low, high, name) => (low < high ? between(low, high, name) : low));
  }

  // A value that the physics refuses should fail now, not hours into training.
  try {
    for (const values of extremes) parameters.set(values);
  } finally {
    parameters.set(nominal);
  }

  return {
    ...wrapped(env),
    reset() {
      parameters.set(draw());
      return env.reset();
    },
  };
}

function isList(
  from: ParameterRanges | readonly ParameterValues[],
): from is readonly ParameterValues[] {
  return Array.isArray(from);
}

/** Checks ranges, and returns a way to choose one value from each. */
function picker(
  ranges: ParameterRanges,
): (choose: (low: number, high: number, name: string) => number) => ParameterValues {
  const entries = Object.entries(ranges);
  for (const [name, range] of entries) {
    if (isFiniteVector(range, 2) && range[0] <= range[1]) continue;
    throw new InputError(
      `The range of ${name} must be [low, high], finite and in order, not ${describeValue(range)}.`,
    );
  }
  return (choose) =>
    Object.fromEntries(entries.map(([name, [low, high]]) => [name, choose(low, high, name)]));
}
