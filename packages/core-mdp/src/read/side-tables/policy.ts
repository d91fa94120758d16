import { InputError, withContext } from "../../errors.js";
import { quote } from "../../format.js";
import { readTabularPolicy } from "../../log/read-policy.js";
import type { ActionTable } from "../../log/tabular-policy.js";
import { canonicalId, hasActions, idLookup, type Mdp } from "../../mdp/mdp.js";
import {
  type PolicyTable,
  pairProbabilities,
  type StationaryTable,
  tableOf,
} from "../../mdp/policy-table.js";
import type { Source } from "../../text/source.js";
import type { SideTableOptions } from "./rows.js";

/** Reads a policy for a model from a table of `state`, `action` and perhaps `probability` and `step`, as `policyLines` writes it. */
export async function readPolicyTable(
  source: Source,
  mdp: Mdp,
  { name = "The policy", decimal }: SideTableOptions = {},
): Promise<PolicyTable> {
  const { pair } = idLookup(mdp);
  const { table, steps } = await readTabularPolicy(source, { name, decimal });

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
