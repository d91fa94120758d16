/** What an audit's folder tells `harden`. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { aboutSetting, trainingSetting } from "@ballast-rl/agents/seams";
import { hardenOptions } from "@ballast-rl/audit/options";
import { InputError, stressOptions } from "@ballast-rl/core-mdp";
import { is, ownOptions, pickOptions } from "@ballast-rl/core-mdp/options";
import { namesController } from "@ballast-rl/envs/node";
import * as v from "valibot";
import { readJson } from "../cli/json.js";
import { isBuiltIn } from "../simulators/open.js";
import type { HardenFlags } from "./run.js";

const STRESSES = { ...stressOptions, ...pickOptions(hardenOptions, ["vary", "sigma", "epsilon"]) };

const auditRecord = v.object({
  env: v.string(),
  param: v.nullish(is.record),
  horizon: v.nullish(v.number()),
  units: v.nullish(v.string()),
  policies: v.tupleWithRest(
    [v.object({ policy: v.string(), remedy: v.nullish(is.record) })],
    v.unknown(),
  ),
});

/** Whether a folder holds a result and no policy, as an audit's does. */
export function isAuditFolder(path: string): boolean {
  return existsSync(join(path, "result.json")) && !existsSync(join(path, "config.json"));
}

/**
 * The audit's first policy, with its setting and its weaknesses under the given flags.
 *
 * @param named - The policy, if the user named one.
 */
export async function fromAudit(
  folder: string,
  named: string | undefined,
  flags: HardenFlags,
): Promise<{ policy: string; flags: HardenFlags }> {
  const record = v.safeParse(auditRecord, await readJson(join(folder, "result.json")));
  if (!record.success) throw new InputError(`${folder} does not hold an audit of one agent.`);
  const {
    env,
    param,
    horizon,
    units,
    policies: [{ policy, remedy }],
  } = record.output;
  if (!remedy)
    throw new InputError(
      `The audit in ${folder} names no weakness of ${policy}. Name the stresses yourself.`,
    );
  // A file never chooses code to run.
  if (flags.env === undefined && !isBuiltIn(env))
    throw new InputError(
      `Name an --env, since a file never chooses code to run: ballast harden ${folder} --env ${env}`,
    );
  if (named === undefined && namesController(policy))
    throw new InputError(
      `Name the policy, since it is code: ballast harden ${policy} --audit ${folder}`,
    );
  // It refuses text that Python might take for code.
  trainingSetting(aboutSetting(env, { param: param ?? {} }), env, flags.param);
  const setting = {
    env,
    ...(horizon && { horizon }),
    ...(units === "raw" && { units: "raw" as const }),
  };
  const parameters = { ...param, ...flags.param };
  return {
    policy: named ?? policy,
    flags: {
      ...setting,
      ...ownOptions(STRESSES, remedy),
      ...flags,
      ...(Object.keys(parameters).length > 0 && { param: parameters }),
    },
  };
}
