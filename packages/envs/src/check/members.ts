import { type Env, isFiniteVector, type Random } from "@ballast-rl/core-mdp";
import { describeValue } from "@ballast-rl/core-mdp/format";
import { isObject, spaceError } from "./spaces.js";

/** What is wrong with the members of something that should be an environment, before it is run. */
export function memberErrors(env: unknown, random: Random): string[] {
  if (env instanceof Promise) {
    env.catch(() => {});
    return [
      "The factory returned a promise. It must not be async: load what it needs beforehand, at the top of the module.",
    ];
  }
  if (!isObject(env)) return [`The factory must return an environment, not ${describeValue(env)}.`];

  const errors = [spaceError(env, "observationSpace"), spaceError(env, "actionSpace")];
  if (env.random !== random) {
    errors.push(
      "random must be the stream that the factory was given, so that a run can be saved and resumed.",
    );
  }
  for (const name of ["reset", "step", "actionMask", "close"]) {
    const optional = name === "actionMask" || name === "close";
    if (typeof env[name] === "function" || (optional && env[name] === undefined)) continue;
    errors.push(`${name} must be a function, not ${describeValue(env[name])}.`);
  }
  if (
    env.actionMask &&
    isObject(env.actionSpace) &&
    env.actionSpace.kind === "box" &&
    !env.actionSpace.integer
  ) {
    errors.push("actionMask is for discrete actions, but actionSpace is a box.");
  }
  if (isObject(env.actionSpace) && env.actionSpace.parts !== undefined)
    errors.push("parts are for observations, but actionSpace has them.");
  for (const name of ["state", "parameters"]) {
    const part = env[name];
    if (part === undefined) continue;
    if (isObject(part) && typeof part.get === "function" && typeof part.set === "function")
      continue;
    errors.push(
      `${name} must be { get(), set(value) }, not ${describeValue(part)}. If it is a field of your own, rename it.`,
    );
  }
  if (env.returnRange !== undefined) errors.push(rangeError("returnRange", env.returnRange));
  return errors.filter((error) => error !== undefined);
}

/** As `memberErrors`, for a team's environment. */
export function teamMemberErrors(env: unknown, random: Random): string[] {
  const errors = memberErrors(env, random);
  if (!isObject(env) || env instanceof Promise) return errors;
  const { agents, globalState } = env;
  if (!(Array.isArray(agents) && agents.length > 0))
    errors.push(`agents must be a list of names, not ${describeValue(agents)}.`);
  if (typeof globalState !== "function")
    errors.push(`globalState must be a function, not ${describeValue(globalState)}.`);
  for (const name of ["observationSpace", "globalSpace"] as const) {
    const space = env[name];
    if (!(isObject(space) && space.kind === "box")) errors.push(`${name} must be a box.`);
  }
  return errors;
}

/** What is wrong with the values and ranges of an environment's parameters. */
export function parameterErrors({ parameters, parameterRanges = {} }: Env): string[] {
  const values: unknown = parameters ? parameters.get() : {};
  if (!isObject(values) || Array.isArray(values)) {
    return [`parameters.get() must return numbers by name, not ${describeValue(values)}.`];
  }
  return [
    ...Object.entries(values).map(([name, value]) =>
      Number.isFinite(value)
        ? undefined
        : `The parameter ${name} must be a finite number, not ${describeValue(value)}.`,
    ),
    ...Object.entries(parameterRanges).map(([name, range]) =>
      Object.hasOwn(values, name)
        ? rangeError(`parameterRanges.${name}`, range)
        : `parameterRanges names ${name}, which parameters.get() does not return.`,
    ),
  ].filter((error) => error !== undefined);
}

function rangeError(name: string, range: unknown): string | undefined {
  if (Array.isArray(range) && isFiniteVector(range, 2) && range[0] <= range[1]) return undefined;
  return `${name} must be [low, high], finite and in order, not ${describeValue(range)}.`;
}
