import { InputError, quote } from "../errors.js";
import { COLUMNS } from "../read/formats/csv.js";
import { type Column, simplifyHeading } from "../text/header.js";
import { type Feature, requireEdges } from "./features.js";

/** What each of a log's columns holds, with the headings that it is known by. */
const ROLES = {
  state: COLUMNS.state,
  action: COLUMNS.action,
  next_state: { ...COLUMNS.next, optional: true },
  reward: COLUMNS.reward,
  cost: COLUMNS.cost,
  count: { names: ["count", "counts"], numeric: true, optional: true },
  terminated: COLUMNS.terminated,
  truncated: { names: ["truncated", "timeout", "timeouts", "truncations"], optional: true },
  episode: { names: ["episode", "episode_id", "trajectory", "trajectory_id"], optional: true },
  step: { names: ["step", "timestep", "step_id"], numeric: true, optional: true },
  time: { names: ["time", "timestamp", "datetime", "t"], numeric: true, optional: true },
  date: { names: ["date"], optional: true },
  propensity: {
    names: [
      "propensity",
      "propensities",
      "propensity_score",
      "pscore",
      "action_prob",
      "action_probability",
    ],
    numeric: true,
    optional: true,
  },
} as const satisfies Record<string, Column>;

export type LogRole = keyof typeof ROLES;
/** The heading for a role. `state`, `next_state` and `action` may join several, and "" leaves a role unused. */
export type LogColumns = Readonly<Partial<Record<LogRole, string | readonly string[]>>>;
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
  const mapped = headingsByRole(given);
  const shared: Record<string, string> = {};
  for (const role of ["step", "time"] as const) {
    const names = (mapped.get(role) ?? ROLES[role].names).map(simplifyHeading);
    const index = mapped.get("state")?.findIndex((own) => names.includes(simplifyHeading(own)));
    if (index === undefined || index < 0) continue;
    shared[role] = keyOf("state", index);
    mapped.set(role, []);
  }
  const taken = [...mapped.values()].flat().map(simplifyHeading);
  const twice = taken.find((heading, i) => taken.indexOf(heading) < i);
  if (twice !== undefined)
    throw new InputError(`--columns gives the heading ${quote(twice)} two roles.`);
  const free = (column: Column): Column => ({
    ...column,
    names: column.names.filter((name) => !taken.includes(simplifyHeading(name))),
  });
  const columns: Record<string, Column> = {
    probability: free({ ...COLUMNS.probability, optional: true }),
    n: free({ names: ["n"], optional: true }),
  };
  const rivals: Partial<Record<LogRole, LogRole>> = {
    reward: "cost",
    cost: "reward",
    step: "time",
    time: "step",
  };
  for (const [role, column] of Object.entries(ROLES) as [LogRole, Column][]) {
    const headings = mapped.get(role);
    const displaced = mapped.get(rivals[role] ?? role)?.length;
    if (!headings && !displaced) columns[role] = free(column);
    for (const [i, heading] of headings?.entries() ?? [])
      columns[keyOf(role, i)] = { names: [heading], numeric: column.numeric ?? false };
  }

  const edges = new Map(Object.entries(bins).map(([name, own]) => [simplifyHeading(name), own]));
  const unused = new Set(edges.keys());
  function compositeOf(role: (typeof COMPOSITES)[number]): Composite {
    const headings = mapped.get(role) ?? [role];
    const features = headings.map((column) => {
      const name = [column, ...(headings.length === 1 ? [role] : [])]
        .map(simplifyHeading)
        .find((known) => edges.has(known));
      const own = edges.get(name ?? "") ?? [];
      unused.delete(name ?? "");
      requireEdges(column, own);
      return own.length > 0 ? { column, edges: own } : { column };
    });
    return { keys: headings.map((_, i) => keyOf(role, i)), features };
  }
  const [state, action] = [compositeOf("state"), compositeOf("action")];
  const nextKeys = (mapped.get("next_state") ?? [""]).map((_, i) => keyOf("next_state", i));
  const stray = Object.keys(bins).find((name) => unused.has(simplifyHeading(name)));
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

function keyOf(role: LogRole, index: number): string {
  return index === 0 ? role : `${role}${index}`;
}

function headingsByRole(given: LogColumns): Map<LogRole, readonly string[]> {
  const mapped = new Map<LogRole, readonly string[]>();
  for (const [name, value] of Object.entries(given)) {
    const role = (Object.keys(ROLES) as LogRole[]).find(
      (known) => simplifyHeading(known) === simplifyHeading(name),
    );
    if (!role)
      throw new InputError(
        `--columns has no role ${quote(name)}. Write ROLE=HEADING, where the roles are: ${Object.keys(ROLES).join(", ")}.`,
      );
    const headings = [value].flat().filter((heading) => heading !== "");
    if (headings.length > 1 && !COMPOSITES.some((known) => known === role))
      throw new InputError(`Only a state or an action joins several columns, not the ${role}.`);
    if (headings.length === 0 && (role === "state" || role === "action"))
      throw new InputError(`--columns needs a heading for the ${role}.`);
    mapped.set(role, headings);
  }
  return mapped;
}
