import { InputError, withContext } from "../../errors.js";
import { quote } from "../../format.js";
import { readPolicyRows, readTabularPolicy, type Switch } from "../../log/read-policy.js";
import type { ActionTable, TabularPolicy } from "../../log/tabular-policy.js";
import { canonicalId, hasActions, idLookup, type Mdp } from "../../mdp/mdp.js";
import {
  type PolicyTable,
  pairProbabilities,
  type StationaryTable,
  tableOf,
} from "../../mdp/policy-table.js";
import {
  TOTAL_HEADINGS,
  type TrackingPolicy,
  type TrackingRule,
  type TrackingTable,
  trackingTableOf,
} from "../../mdp/tracking-policy.js";
import type { Source } from "../../text/source.js";
import { REPEATED, type SideTableOptions } from "./rows.js";

/** Reads a policy for a model from a table of `state`, `action` and perhaps `probability` and `step`, as `policyLines` writes it. */
export async function readPolicyTable(
  source: Source,
  mdp: Mdp,
  { name = "The policy", decimal }: SideTableOptions = {},
): Promise<PolicyTable> {
  return fitted(mdp, await readTabularPolicy(source, { name, decimal }), name);
}

/**
 * As `readPolicyTable`, but the table may have a column `reward_so_far_at_least` or
 * `cost_so_far_at_least`. Of a state's rows, that with the highest total reached applies, and else
 * the one that leaves it empty. A table without any total gives an ordinary policy.
 */
export async function readTrackingPolicy(
  source: Source,
  mdp: Mdp,
  { name = "The policy", decimal }: SideTableOptions = {},
): Promise<TrackingPolicy | PolicyTable> {
  const lookup = idLookup(mdp);
  const switches = new Map<string, Map<number, number>>();
  let paid: Switch["paid"] | undefined;
  const plain = await readPolicyRows(source, { name, decimal }, (row) => {
    const key = `${row.step} ${lookup.state(row.state)}`;
    const rules = switches.get(key) ?? new Map<number, number>();
    if (rules.has(row.from)) throw new InputError(REPEATED);
    switches.set(key, rules.set(row.from, mdp.pairAction[lookup.pair(row.state, row.action)]));
    paid = row.paid;
  });
  if (!paid) return fitted(mdp, plain, name);

  const heading = TOTAL_HEADINGS[paid];
  const tableFor = (rows: ActionTable, step: number): TrackingTable => {
    for (const id of rows.keys()) lookup.state(id);
    return trackingTableOf(mdp, (state): TrackingRule[] => {
      const id = mdp.stateIds[state];
      const actions = Object.keys(rows.get(canonicalId(id)) ?? {});
      if (actions.length === 0 && !hasActions(mdp, state)) return [];
      if (actions.length !== 1)
        throw new InputError(
          `State ${quote(id)} needs one row${step < Infinity ? ` at step ${step}` : ""} that leaves ${heading} empty, for the action below any total.`,
        );
      const later = [...(switches.get(`${step} ${state}`) ?? [])].sort(([a], [b]) => a - b);
      return [[-Infinity, mdp.pairAction[lookup.pair(id, actions[0])]], ...later];
    });
  };
  const goesOn =
    plain.table.size > 0 || [...switches.keys()].some((key) => key.startsWith("Infinity"));
  const tables = withContext(`${name} does not fit the model.`, () => ({
    steps: plain.steps.map(tableFor),
    thereafter: goesOn ? tableFor(plain.table, Infinity) : undefined,
  }));
  return { kind: "tracking", paid, ...tables };
}

function fitted(mdp: Mdp, { table, steps }: TabularPolicy, name: string): PolicyTable {
  const { pair } = idLookup(mdp);
  function tableFor(rows: ActionTable): StationaryTable {
    const probabilities = new Float64Array(mdp.pairCount);
    for (const [state, actions] of rows)
      for (const [action, share] of Object.entries(actions))
        probabilities[pair(state, action)] = share;
    const idle = mdp.stateIds.find(
      (id, state) => hasActions(mdp, state) && !rows.has(canonicalId(id)),
    );
    if (idle !== undefined)
      throw new InputError(`It has no action for state ${quote(idle)}. Add one.`);
    return tableOf(mdp, pairProbabilities(mdp, { kind: "randomized", probabilities }));
  }
  return withContext(`${name} does not fit the model.`, (): PolicyTable => {
    if (steps.length === 0) return tableFor(table);
    const thereafter = table.size > 0 ? tableFor(table) : undefined;
    return { kind: "by-step", steps: steps.map(tableFor), thereafter };
  });
}
