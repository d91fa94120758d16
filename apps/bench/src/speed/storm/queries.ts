import { dirname, resolve } from "node:path";
import { InputError } from "@ballast-rl/core-mdp";
import { is, parseOptions, type SettingsOf } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { readJson } from "../../cli/json.js";
import type { SpeedFlags } from "../flags.js";

const querySchema = {
  file: v.string(),
  target: v.string(),
  criterion: v.optional(is.oneOf(["reach", "reach-reward"]), "reach"),
  agent: v.optional(is.oneOf(["max", "min"]), "max"),
  rewards: v.optional(v.string()),
  /** Storm's value from an earlier run, to check ours against where Storm gives none. */
  storm: v.optional(v.number()),
};

export type Query = SettingsOf<typeof querySchema>;

/** The queries in the file of `--queries`, and the one that `--drn` and its flags make. */
export async function queriesOf(flags: SpeedFlags): Promise<Query[]> {
  const { queries, drn, target, criterion, agent, rewards } = flags;
  const listed = queries === undefined ? [] : await readQueries(queries);
  if (drn === undefined) {
    if (target ?? criterion ?? agent ?? rewards)
      throw new InputError("--target, --criterion, --agent and --rewards need a model from --drn.");
    return listed;
  }
  if (target === undefined) throw new InputError("--drn needs --target, the label to reach.");
  const file = resolve(drn);
  return [...listed, parseOptions(querySchema, { file, target, criterion, agent, rewards })];
}

async function readQueries(path: string): Promise<Query[]> {
  const entries = await readJson(path);
  if (!Array.isArray(entries) || entries.length === 0) {
    throw new InputError(
      `${path} must hold a list of queries, such as [{"file": "brp.drn", "target": "goal"}].`,
    );
  }
  return entries.map((entry, index) => {
    try {
      const query = parseOptions(querySchema, entry);
      return { ...query, file: resolve(dirname(path), query.file) };
    } catch (error) {
      throw new InputError(`${path}, query ${index + 1}: ${(error as Error).message}`);
    }
  });
}
