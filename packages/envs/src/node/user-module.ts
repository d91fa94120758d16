import { type Env, InputError, Random } from "@ballast-rl/core-mdp";
import { describeValue, quote } from "@ballast-rl/core-mdp/format";
import { importUserModule } from "@ballast-rl/core-mdp/internal/node";
import { checkEnv, DEFAULT_STEPS, type EnvReport } from "../check/check-env.js";
import { teamMemberErrors } from "../check/members.js";
import { isObject } from "../check/spaces.js";
import { describeThrown } from "../check/thrown.js";
import type { EnvFactory, ParameterValues } from "../definition.js";
import type { TeamEnvFactory } from "../teams/game.js";
import { guarded, guardedCall } from "./guarded.js";
import { openMjcf } from "./mjcf-file.js";

const PILOT_STEPS = 20;
const MJCF_STEPS = 50;
const CHECK_MILLISECONDS = 3000;

/** Imports, and so runs, the user's own module, and checks the factory that it exports. */
export async function openModule(
  path: string,
  onWarning?: (message: string) => void,
): Promise<EnvFactory> {
  const exported = await importUserModule(path, describeThrown);
  if (isObject(exported) && ("mjcf" in exported || "reward" in exported)) {
    const factory = await openMjcf(path, exported);
    // Most of such an environment is ours, so a short check will do.
    refuse(checkEnv(factory, { steps: MJCF_STEPS }).errors, `${path} is not a valid task:`);
    return strictAboutParameters(path, factory);
  }
  const factory = asFactory<EnvFactory>(path, exported);
  const { errors, warnings } = checkInTime(factory);
  refuse(errors, `${path} is not a valid environment:`);
  for (const warning of warnings) onWarning?.(`${path}: ${warning}`);
  return strictAboutParameters(path, factory);
}

/** As `openModule`, for a team. Learning and playing check each step that it takes. */
export async function openTeamModule(path: string): Promise<TeamEnvFactory> {
  const factory = asFactory<TeamEnvFactory>(path, await importUserModule(path, describeThrown));
  const random = new Random(0);
  const env = guardedCall(path, factory)(random, {});
  refuse(teamMemberErrors(env, random), `${path} is not a valid environment for a team:`);
  env.close?.();
  return strictAboutParameters(path, factory);
}

function refuse(errors: readonly string[], heading: string): void {
  if (errors.length > 0) throw new InputError([heading, ...errors].join("\n- "));
}

/** A misspelt or ignored parameter would pass the nominal environment off as a changed one. */
function strictAboutParameters<World extends Pick<Env, "parameters" | "close">>(
  path: string,
  own: (random: Random, parameters?: ParameterValues) => World,
): typeof own {
  // The path replaces any id, so a module that wraps a built-in task is never taken for that task.
  const factory: typeof own = (...args) =>
    Object.defineProperty(guarded(path, guardedCall(path, own)(...args)), "id", {
      value: path,
      enumerable: true,
    });
  let known: string[] = [];

  return (random, parameters = {}) => {
    if (Object.keys(parameters).some((name) => !known.includes(name))) {
      const nominal = factory(new Random(0), {});
      try {
        known = Object.keys(nominal.parameters?.get(Object.keys(parameters)) ?? {});
      } finally {
        nominal.close?.();
      }
    }
    for (const [name, value] of Object.entries(parameters)) {
      if (!known.includes(name)) {
        const others =
          known.length > 0 ? `The parameters are: ${known.join(", ")}.` : "It has none.";
        throw new InputError(`${path} has no parameter ${quote(name)}. ${others}`);
      }
      if (!Number.isFinite(value)) {
        throw new InputError(`${name} must be a finite number, not ${describeValue(value)}.`);
      }
    }
    const env = factory(random, parameters);
    if (Object.keys(parameters).length > 0) env.parameters?.set(parameters);
    return env;
  };
}

/** The whole check, or as much of it as a slow simulator can do in a few seconds. */
function checkInTime(factory: EnvFactory): EnvReport {
  const began = performance.now();
  const pilot = checkEnv(factory, { steps: PILOT_STEPS });
  const steps = Math.floor((PILOT_STEPS * CHECK_MILLISECONDS) / (performance.now() - began));
  if (steps <= PILOT_STEPS) return pilot;
  return checkEnv(factory, { steps: Math.min(steps, DEFAULT_STEPS) });
}

function asFactory<Factory>(path: string, factory: unknown): Factory {
  if (typeof factory === "function") return factory as Factory;
  throw new InputError(
    `The default export of ${path} must be a function: export default (random, parameters) => environment. For a MuJoCo model it may be { mjcf, reward }.`,
  );
}
