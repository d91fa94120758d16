/** D4RL's layout, in HDF5 or NPZ: named arrays with a row for each step. */

import { box, InputError } from "@ballast-rl/core-mdp";
import { quoteSome } from "@ballast-rl/core-mdp/format";
import type { Stated } from "../data/builder.js";
import type { Dataset } from "../data/dataset.js";
import { requireRoom } from "../data/rows.js";
import { readLabels } from "./array-labels.js";
import { VECTOR_ROLES } from "./families.js";
import { EpisodeIds } from "./labels.js";
import { type CsvOptions, chosenIn, columnPlanFor, FLAG_ROLES, payoffOf } from "./roles.js";
import { positionsOf } from "./shared.js";
import { datasetOfSteps, type Steps } from "./steps.js";
import { type ArrayStore, type StoredArray, sideBySide } from "./stored-array.js";

/** Those that describe the file, and say nothing of a step. */
const ABOUT = [
  "action_low",
  "action_high",
  "action_count",
  "action_start",
  "discrete_action",
  "ballast_format",
  "ballast_masked",
  "version",
  "metadata",
];
export const FORMAT_VERSION = 1;

export async function readFlat(
  store: ArrayStore,
  name: string,
  options: CsvOptions,
): Promise<Dataset> {
  const stated = await statedIn(store);
  const chosen = chosenIn(options);
  const names = store.names.filter((own) => !ABOUT.includes(own));
  const plan = columnPlanFor(names, chosen);
  let at: Record<string, number>;
  try {
    at = positionsOf(names, plan.columns, true);
  } catch (cause) {
    throw new InputError(`Among its arrays, ${(cause as Error).message}`, { cause });
  }
  const payoff = payoffOf(at, names);
  const paid = await store.open(names[at[payoff]]);
  const count = paid.rows;

  function fitted(array: StoredArray, key: string, width = array.width): StoredArray {
    const own = names[at[key]];
    if (array.rows !== count)
      throw new InputError(
        `It has ${array.rows} rows of ${own} for ${count} ${payoff}s. Each step needs one.`,
      );
    if (array.width !== width)
      throw new InputError(`Each row of its ${own} has ${array.width} numbers, not ${width}.`);
    return array;
  }
  fitted(paid, payoff, 1);
  const [observations, successors, actions] = await Promise.all(
    VECTOR_ROLES.map(async (role) => {
      const parts = await Promise.all(plan.layout[role].map((own) => store.open(own)));
      // In arrays, obs1 beside obs2 is a usual way to write a successor.
      if (parts.length > 1 && !chosen.has(role) && !chosen.has("state") && !plan.entries)
        if (parts.some(({ width }) => width > 1))
          throw new InputError(
            `Its arrays ${quoteSome(plan.layout[role])} may or may not be one vector. Say which they are, as in --columns ${role}=${plan.layout[role].join("+")}.`,
          );
      return parts.length > 0 ? fitted(sideBySide(parts, `the ${role}`), role) : undefined;
    }),
  );
  if (!observations || !actions) throw new InputError("It has no steps.");
  if (successors) fitted(successors, "next_state", observations.width);
  requireRoom(count * (observations.width + actions.width + 1));

  const flags: Partial<Record<string, Float32Array>> = {};
  for (const role of FLAG_ROLES.filter((own) => at[own] >= 0)) {
    const values = fitted(await store.open(names[at[role]]), role, 1).read(0, count);
    const stray = values.findIndex((value) => value !== 0 && value !== 1);
    if (stray >= 0)
      throw new InputError(
        `Row ${stray} of its ${names[at[role]]} is ${values[stray]}, which is not true or false.`,
      );
    flags[role] = values;
  }
  const ids = new EpisodeIds(options.distinctIds);
  const times = await readLabels(store, { names, at, count, episodeKeys: plan.episodeKeys }, ids);
  const episodes = ids.finish(name);
  const used = new Set(Object.values(at));
  const unread = names.filter((_, position) => !used.has(position));
  const steps: Steps = {
    observations,
    actions,
    successors,
    payoffs: paid.read(0, count),
    payoff,
    flags,
    episodes,
    clock: times.finish(name, names[at[times.keys[0]]], chosen, episodes),
    placeOf: (row) => `row ${row}`,
  };
  return datasetOfSteps(steps, {
    ...stated,
    origin: {
      ...(plan.entries && { entries: plan.entries }),
      ...(store.names.includes("ballast_masked") && { masked: true }),
    },
    notes: unread.length > 0 ? [`ignored ${quoteSome(unread)}`] : [],
  });
}

/** What the file says of its actions. */
async function statedIn(store: ArrayStore): Promise<Stated> {
  const [low, high, sizes, starts, isDiscrete, format] = await Promise.all(
    ABOUT.slice(0, 6).map(async (name) => {
      const array = store.names.includes(name) ? await store.open(name) : undefined;
      return array && Array.from(array.read(0, array.rows));
    }),
  );
  if ((format?.[0] ?? 0) > FORMAT_VERSION)
    throw new InputError("A later release wrote it. Upgrade to read it.");
  if (isDiscrete && !format && !store.names.includes("version"))
    throw new InputError(
      'It is from an early d3rlpy, which may keep each reward one row after its action. Line the rewards up with their actions, and add an array "version".',
    );
  return {
    actionSpace: low && high && box(low, high),
    choices: sizes && { sizes, starts: starts ?? sizes.map(() => 0) },
    actionKind: isDiscrete && (isDiscrete[0] === 0 ? "box" : "discrete"),
  };
}
