import { InputError, type Log, type Transition } from "@ballast-rl/core-mdp";
import { requireNextStates } from "@ballast-rl/core-mdp/internal";
import { groupBy } from "@ballast-rl/core-mdp/statistics";

/** What a log shows of one state and action. */
export interface LoggedPair {
  readonly visits: number;
  /** With their frequencies as probabilities. */
  readonly transitions: readonly Transition[];
}

/** A name like `stem` that no state has. */
export function freshId(stem: string, taken: readonly string[]): string {
  return taken.includes(stem) ? freshId(`${stem}′`, taken) : stem;
}

/** The pairs that a log visits. Where an episode terminated, the next state is a new one without actions. */
export function loggedPairs(log: Log): LoggedPair[] {
  const { stateIds, actionIds } = log;
  requireNextStates(log, "a tabular model");
  const end = freshId("END", stateIds);
  const unpaid = log.reward.findIndex(Number.isNaN);
  if (unpaid >= 0)
    throw new InputError(`${log.name}, line ${log.line[unpaid]}: the reward is missing.`);
  const pairOf = (row: number): number | undefined =>
    log.count[row] === 0 ? undefined : log.state[row] * actionIds.length + log.action[row];
  return groupBy(log.state.keys(), pairOf).map(([, rows]) => {
    const visits = rows.reduce((total, row) => total + log.count[row], 0);
    const transitions = rows.map((row) => ({
      state: stateIds[log.state[row]],
      action: actionIds[log.action[row]],
      nextState: log.ended[row] ? end : stateIds[log.next[row]],
      probability: log.count[row] / visits,
      reward: log.reward[row],
    }));
    return { visits, transitions };
  });
}

/** The pairs' transitions. A state that was reached and never left is not terminal, so it pays `reward` for ever. */
export function closedRows(
  pairs: readonly LoggedPair[],
  { stateIds, actionIds }: Log,
  reward: number,
): Transition[] {
  const rows = pairs.flatMap(({ transitions }) => transitions);
  const left = new Set(rows.map(({ state }) => state));
  const reached = new Set(rows.map(({ nextState }) => nextState));
  const unknown = stateIds.filter((id) => reached.has(id) && !left.has(id));
  return [...rows, ...unknown.map((state) => selfLoop(state, actionIds[0], reward))];
}

export function selfLoop(state: string, action: string, reward: number): Transition {
  return { state, action, nextState: state, probability: 1, reward };
}
