import {
  type FormatOptions,
  InputError,
  type Log,
  type Mdp,
  mdpFromRows,
  withPositiveCosts,
} from "@ballast-rl/core-mdp";
import { readTransitions } from "@ballast-rl/core-mdp/internal";
import { withFiles } from "@ballast-rl/core-mdp/internal/node";
import { openModel } from "@ballast-rl/core-mdp/node";

export interface Structure {
  readonly mdp: Mdp;
  readonly hasRewards: boolean;
  /** Whether it lists costs. They are then its rewards, to be minimised. */
  readonly costs?: boolean | undefined;
  readonly notes: readonly string[];
}

/** Reads `--structure`. A table's probabilities may be absent or anything, so it is read as a list of transitions. */
export async function loadStructure(
  path: string,
  options: Pick<FormatOptions, "decimal" | "distinctIds">,
): Promise<Structure> {
  if (!/\.([ct]sv|txt|xls[xm]|parquet|pq|jsonl?|ndjson)(\.gz|\.zip)?$/i.test(path)) {
    const { mdp, rewardNames, costs, notes } = withPositiveCosts(await openModel([path], options));
    return { mdp, hasRewards: rewardNames.length > 0, costs, notes };
  }
  const list = await withFiles([path], ([{ chunks }]) =>
    readTransitions(chunks, { ...options, name: path }, true),
  );
  const hasRewards = !list.reward.every(Number.isNaN);
  const gap = list.next.findIndex(
    (next, row) => next < 0 || (hasRewards && Number.isNaN(list.reward[row])),
  );
  if (gap >= 0) {
    throw new InputError(
      `${path}, line ${list.line[gap]}: a next state or a reward is missing. Fill it in, or remove all rewards to take the log's.`,
    );
  }
  const acting = new Set(list.state);
  const open = list.next.findIndex((next, row) => list.ended[row] === 1 && acting.has(next));
  if (open >= 0) {
    throw new InputError(
      `${path}, line ${list.line[open]}: play ends in a state that has actions. In a structure, lead it to a state that has none, such as "end".`,
    );
  }
  return { mdp: uniformModel(list), hasRewards, costs: list.costs, notes: list.notes };
}

function uniformModel({ stateIds, actionIds, state, action, next, reward, costs }: Log): Mdp {
  const keyOf = (row: number): number => state[row] * actionIds.length + action[row];
  const sizes = new Map<number, number>();
  for (const row of state.keys()) sizes.set(keyOf(row), (sizes.get(keyOf(row)) ?? 0) + 1);
  return mdpFromRows(
    Array.from(state, (from, row) => ({
      state: stateIds[from],
      action: actionIds[action[row]],
      nextState: stateIds[next[row]],
      probability: 1 / (sizes.get(keyOf(row)) ?? 1),
      reward: (costs ? -reward[row] : reward[row]) || 0,
    })),
  );
}
