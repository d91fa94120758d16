import { InputError } from "../errors.js";
import { mdpFromRows } from "../mdp/build.js";
import type { Mdp } from "../mdp/mdp.js";
import type { Model } from "../read/model.js";
import type { Source } from "../text/source.js";
import type { Log } from "./log.js";
import { type LogOptions, readTransitions } from "./read-log.js";

/** Reads a table of possible transitions, whose probabilities may be absent or anything. From disk, use `loadStructure`. */
export async function readStructure(
  source: Source,
  { name = "The structure", ...options }: Pick<LogOptions, "name" | "decimal" | "distinctIds"> = {},
): Promise<Model> {
  const list = await readTransitions(source, { ...options, name }, true);
  const hasRewards = !list.reward.every(Number.isNaN);
  const gap = list.next.findIndex(
    (next, row) => next < 0 || (hasRewards && Number.isNaN(list.reward[row])),
  );
  if (gap >= 0) {
    throw new InputError(
      `${name}, line ${list.line[gap]}: a next state or a reward is missing. Fill it in, or remove all rewards to take the log's.`,
    );
  }
  const acting = new Set(list.state);
  const open = list.next.findIndex((next, row) => list.ended[row] === 1 && acting.has(next));
  if (open >= 0) {
    throw new InputError(
      `${name}, line ${list.line[open]}: an episode terminates in a state that has actions. In a structure, lead it to a state that has none, such as "end".`,
    );
  }
  const { costs = false, notes } = list;
  const rewardNames = hasRewards ? [costs ? "cost" : "reward"] : [];
  return { format: "csv", mdp: uniformModel(list), rewardNames, costs, notes };
}

function uniformModel({ stateIds, actionIds, state, action, next, reward }: Log): Mdp {
  const keyOf = (row: number): number => state[row] * actionIds.length + action[row];
  const sizes = new Map<number, number>();
  for (const row of state.keys()) sizes.set(keyOf(row), (sizes.get(keyOf(row)) ?? 0) + 1);
  return mdpFromRows(
    Array.from(state, (from, row) => ({
      state: stateIds[from],
      action: actionIds[action[row]],
      nextState: stateIds[next[row]],
      probability: 1 / (sizes.get(keyOf(row)) ?? 1),
      reward: reward[row] || 0,
    })),
  );
}
