import type { StationaryTable } from "@ballast-rl/core-mdp";
import { pairProbabilities } from "@ballast-rl/core-mdp/bellman";
import { type ErmModel, ermModelOf } from "../erm-model.js";
import type { EntropicTask } from "../task.js";
import type { Stage } from "./induction.js";
import { RowRisk } from "./row-risk.js";

/** Each state's first pair, or −1 where an episode terminates. The draw of the first state is left out. */
export function firstPairs({ stateCount, pairStart }: ErmModel): Int32Array {
  return pairStart
    .slice(0, stateCount - 1)
    .map((first, state) => (first < pairStart[state + 1] ? first : -1));
}

/**
 * The stage of a table, or without one the stage that has every choice. Deterministic tables share
 * that model, and a randomised one has its own. Each call may overwrite the stage of the last.
 */
export function stagesOf(task: EntropicTask): (table?: StationaryTable) => Stage {
  const { mdp } = task;
  const checked = new Set<StationaryTable>();
  let whole: Required<Stage> | undefined;
  let latest: (Stage & { table: StationaryTable }) | undefined;
  const stageOf = (ermModel: ErmModel): Required<Stage> => ({
    rows: new RowRisk(ermModel),
    fixed: firstPairs(ermModel),
  });

  return (table) => {
    if (table && table === latest?.table) return latest;
    if (table && table.kind !== "deterministic") {
      latest = { ...stageOf(ermModelOf(task, pairProbabilities(mdp, table))), table };
      return latest;
    }
    whole ??= stageOf(ermModelOf(task));
    const { rows, fixed } = whole;
    if (!table) return { rows };
    if (!checked.has(table)) pairProbabilities(mdp, table);
    checked.add(table);
    const { pairStart, source } = rows.ermModel;
    const { actions } = table;
    for (let state = 0; state < fixed.length; state++) {
      if (fixed[state] < 0 || mdp.pairAction[source[fixed[state]]] === actions[state]) continue;
      fixed[state] = pairStart[state];
      while (mdp.pairAction[source[fixed[state]]] !== actions[state]) fixed[state]++;
    }
    latest = { rows, fixed, table };
    return latest;
  };
}
