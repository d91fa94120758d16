/** What the columns of a table, or the arrays of an archive, hold. */

import { type ColumnMap, InputError } from "@ballast-rl/core-mdp";
import { quoteSome } from "@ballast-rl/core-mdp/format";
import type { OptionsOf } from "@ballast-rl/core-mdp/options";
import type { csvOptions } from "../data-options.js";
import { entryNames, type Layout, layoutOf, VECTOR_ROLES } from "./families.js";
import {
  COLUMNS,
  type Column,
  columnsFlag,
  headingsByRole,
  keyOf,
  simplifyHeading,
  withHeadings,
} from "./shared.js";

const BOUNDARIES = ["episode", "episode_start", "episode_end"];
const FLAGS = {
  // A `done` that is not `terminated` is a time limit, so naming one does not displace the other.
  terminated: { ...COLUMNS.terminated, rival: "" },
  done: { ...COLUMNS.done, rival: "" },
  truncated: { ...COLUMNS.truncated, doubtful: [...COLUMNS.truncated.doubtful, "last"] },
  episode_start: {
    names: ["episode_starts", "episode_start", "is_first"],
    coveredBy: BOUNDARIES,
    optional: true,
  },
  /** d3rlpy's, which alone decides where an episode ends. */
  episode_end: { names: ["episode_terminals"], coveredBy: BOUNDARIES, optional: true },
} as const satisfies Record<string, Column>;
export type FlagRole = keyof typeof FLAGS;
export const FLAG_ROLES = Object.keys(FLAGS) as FlagRole[];

const SCALARS = {
  reward: COLUMNS.reward,
  cost: COLUMNS.cost,
  episode: { ...COLUMNS.episode, coveredBy: BOUNDARIES },
  step: COLUMNS.step,
  time: COLUMNS.time,
  date: { names: ["date"], coveredBy: ["step", "time"], optional: true },
} as const satisfies Record<string, Column>;

const PARTS = new Set(
  [...Object.values(FLAGS), COLUMNS.step].flatMap(({ names }) => names.map(simplifyHeading)),
);
const OWNER =
  /^(patient|subject|stay|user|customer|session|run|trial|rollout|demo|unit|machine|env)(id|no|number|index)?$/;

export type DatasetRole = keyof typeof SCALARS | keyof typeof FLAGS | (typeof VECTOR_ROLES)[number];
const ROLES = [...VECTOR_ROLES, ...Object.keys(SCALARS), ...FLAG_ROLES] as DatasetRole[];

export type VectorColumns = Pick<OptionsOf<typeof csvOptions>, "observations" | "actions">;

/** How to understand a table, or the arrays of an NPZ or HDF5 file. */
export interface CsvOptions extends Omit<OptionsOf<typeof csvOptions>, "columns"> {
  /**
   * The file's own headings, as in `{ state: ["temperature", "flow"], action: "valve" }`. The name
   * "sensor" stands for `sensor_0`, `sensor_1` and so on, and "" leaves a role unused.
   */
  readonly columns?: ColumnMap<DatasetRole> | undefined;
}

export type Chosen = ReadonlyMap<DatasetRole, readonly string[]>;

export function chosenIn({ columns = {}, observations, actions }: CsvOptions): Chosen {
  const chosen = headingsByRole(columns, ROLES, [...VECTOR_ROLES, "episode"]);
  for (const [role, headings] of [
    ["state", observations],
    ["action", actions],
  ] as const) {
    if (headings && chosen.has(role))
      throw new InputError(`The columns of the ${role} are named twice. Name them once.`);
    if (headings) chosen.set(role, headings);
  }
  return chosen;
}

/** The columns other than the vectors, once the user has had their say. */
export function scalarColumns(chosen: Chosen): Record<string, Column> {
  return withHeadings<string>({ ...SCALARS, ...FLAGS }, chosen);
}

/** Where to find each part of a step. */
export interface ColumnPlan {
  /** For `positionsOf`. A role's second and later headings have the keys that `keyOf` gives. */
  readonly columns: Record<string, Column>;
  readonly layout: Layout;
  /** The keys of the columns that together are an episode's id. */
  readonly episodeKeys: readonly string[];
  readonly entries: readonly string[] | undefined;
}

export function columnPlanFor(headings: readonly string[], chosen: Chosen): ColumnPlan {
  const scalars = scalarColumns(chosen);
  const taken = new Set(Object.values(scalars).flatMap(({ names }) => names.map(simplifyHeading)));
  const layout = layoutOf(
    headings.filter((heading) => heading !== "" && !taken.has(simplifyHeading(heading))),
    chosen,
  );
  const lacking = (["state", "action"] as const).find((role) => layout[role].length === 0);
  if (lacking)
    throw new InputError(
      `It lacks ${lacking === "state" ? '"observations"' : '"actions"'}. It has ${quoteSome(headings, 12) || "nothing"}. Say which is which, as in --columns ${lacking}=HEADING+HEADING.`,
    );
  const vectors = VECTOR_ROLES.flatMap((role) =>
    layout[role].map((heading, i) => [
      keyOf(role, i),
      { names: [heading], numeric: true, chosen: true },
    ]),
  );
  // Where nothing else parts the episodes, an id of a patient or a run may be what does.
  const isParted =
    layout.next_state.length > 0 || headings.some((heading) => PARTS.has(simplifyHeading(heading)));
  const doubtful = headings.filter((heading) => !isParted && OWNER.test(simplifyHeading(heading)));
  if (!scalars.episode.chosen)
    scalars.episode = { ...scalars.episode, doubtful: [...COLUMNS.episode.doubtful, ...doubtful] };
  const names = [layout.state, layout.action].flatMap((own) => entryNames(own) ?? []);
  return {
    columns: { ...scalars, ...Object.fromEntries(vectors) },
    layout,
    episodeKeys: (chosen.get("episode") ?? [""]).map((_, i) => keyOf("episode", i)),
    entries: names.length > 0 ? names : undefined,
  };
}

/** Which column pays. A cost is a negated reward. */
export function payoffOf(
  positions: Readonly<Record<string, number>>,
  headings: readonly string[],
): "reward" | "cost" {
  const [reward, cost] = [positions.reward, positions.cost].map((at) => headings[at]);
  if (reward !== undefined && cost !== undefined)
    throw new InputError(
      `It has both rewards and costs. Choose one, with ${columnsFlag("reward", reward)} or ${columnsFlag("cost", cost)}.`,
    );
  if (reward === undefined && cost === undefined)
    throw new InputError(
      `It lacks "reward" or "cost". It has ${quoteSome(headings, 12)}. Name one, as in --columns reward=HEADING.`,
    );
  return reward === undefined ? "cost" : "reward";
}
