import { InputError } from "../errors.js";
import { quote } from "../format.js";
import {
  type ColumnMap,
  findHeading,
  headingsByRole,
  keyOf,
  simplifyHeading,
  withHeadings,
} from "../text/headings.js";
import { COLUMNS, type Column, words } from "../text/vocabulary.js";
import { type Feature, requireEdges } from "./features.js";

/** What each of a log's columns holds, with the headings that it is known by. */
const ROLES = {
  state: COLUMNS.state,
  action: COLUMNS.action,
  next_state: { ...COLUMNS.next_state, optional: true },
  reward: COLUMNS.reward,
  cost: COLUMNS.cost,
  count: {
    names: ["count", "counts"],
    doubtful: ["n", "freq", "frequency", "occurrences", "sample_weight", "weight"],
    coveredBy: ["episode"],
    numeric: true,
    optional: true,
  },
  terminated: COLUMNS.terminated,
  done: COLUMNS.done,
  truncated: COLUMNS.truncated,
  episode: COLUMNS.episode,
  step: { ...COLUMNS.step, needs: "episode" },
  time: { ...COLUMNS.time, needs: "episode" },
  date: { names: ["date"], coveredBy: ["step"], needs: "episode", optional: true },
  propensity: {
    names: words("propensity propensities propensity_score pscore action_prob action_probability"),
    numeric: true,
    optional: true,
  },
} as const satisfies Record<string, Column>;

export type LogRole = keyof typeof ROLES;
/** The heading for a role. `state`, `next_state` and `action` may join several, and "" leaves a role unused. */
export type LogColumns = ColumnMap<LogRole>;
/** The edges at which a column's readings are cut. An empty list says that its numbers are labels. */
export type Bins = Readonly<Record<string, readonly number[]>>;

/** The columns behind a state, a next state or an action. */
export interface Composite {
  /** Of each feature, in the table. */
  readonly keys: readonly string[];
  readonly features: readonly Feature[];
}

/** The columns to look for in a log's header, given the user's headings. */
export interface LogSchema {
  readonly columns: Record<string, Column>;
  /** The keys of the features that are also the step or the time. */
  readonly shared: Readonly<Record<string, string | undefined>>;
  readonly state: Composite;
  readonly next_state: Composite;
  readonly action: Composite;
}

const COMPOSITES = ["state", "next_state", "action"] as const;

export function logSchemaOf(given: LogColumns, bins: Bins): LogSchema {
  const mapped = headingsByRole(given, Object.keys(ROLES) as LogRole[], COMPOSITES);
  const shared: Record<string, string> = {};
  for (const role of ["step", "time"] as const) {
    const names = (mapped.get(role) ?? ROLES[role].names).map(simplifyHeading);
    const index = mapped.get("state")?.findIndex((own) => names.includes(simplifyHeading(own)));
    if (index === undefined || index < 0) continue;
    shared[role] = keyOf("state", index);
    mapped.set(role, []);
  }
  const probability = { names: COLUMNS.probability.names, optional: true, chosen: true };
  const columns: Record<string, Column> = withHeadings<string>({ ...ROLES, probability }, mapped);

  const unused = new Set(Object.keys(bins));
  function compositeOf(role: (typeof COMPOSITES)[number]): Composite {
    const headings = mapped.get(role) ?? [role];
    const features = headings.map((column) => {
      const meant = headings.length === 1 ? [column, role] : [column];
      const name = Object.keys(bins).find((key) =>
        meant.includes(findHeading([...headings, role], key) ?? ""),
      );
      const own = name === undefined ? [] : bins[name];
      unused.delete(name ?? "");
      requireEdges(column, own);
      return own.length > 0 ? { column, edges: own } : { column };
    });
    return { keys: headings.map((_, i) => keyOf(role, i)), features };
  }
  const [state, action] = [compositeOf("state"), compositeOf("action")];
  const nextKeys = (mapped.get("next_state") ?? [""]).map((_, i) => keyOf("next_state", i));
  const [stray] = unused;
  if (stray !== undefined)
    throw new InputError(
      `--bins names ${quote(stray)}, which is no part of the state or the action. Make it one with --columns state=${stray}.`,
    );
  const schema = { columns, shared, state, action, next_state: { ...state, keys: nextKeys } };
  for (const role of COMPOSITES)
    for (const [i, key] of schema[role].keys.entries())
      if (schema[role].features[i]?.edges && key in columns)
        columns[key] = { ...columns[key], numeric: true };
  return schema;
}
