import { UNREACHABLE } from "../backup.js";
import type { BellmanProblem, Witness } from "../problem.js";

/** The states from which the minimiser can make sure of the target, and how it fails elsewhere. */
export interface AlmostSure {
  readonly winning: Int32Array;
  /** The states that fell in each round. */
  readonly losing: readonly Int32Array[];
  /** The agent's choices in those states. */
  readonly policy: Float64Array;
  witnesses(): Iterable<Witness>;
}

/** Makes progress count for more than any reward, and for less than any risk of losing. */
const PROGRESS = -1e101;

/**
 * Finds where the target can be reached with probability 1, by the nested fixed point of
 * de Alfaro, Henzinger and Kupferman, "Concurrent Reachability Games". Each round grows the set
 * of states that can move towards the target without risking a lost state, and the rest are lost.
 * One backup asks that question of any ambiguity set.
 */
export function almostSure(problem: BellmanProblem): AlmostSure {
  const { mdp, free, start } = problem;
  const backup = problem.backup(1, false);
  const policy = backup.policy.slice();
  const losing: Int32Array[] = [];
  const ended = (): Float64Array =>
    start.map((value) => (value === Infinity ? UNREACHABLE : PROGRESS));

  const values = ended();
  let winning = free;
  for (;;) {
    for (const state of winning) values[state] = 0;
    let waiting = winning;
    for (let before = Infinity; waiting.length < before; ) {
      before = waiting.length;
      backup.read(values);
      waiting = waiting.toReversed().filter((state) => {
        if (backup.improve(state) < 0) values[state] = PROGRESS;
        return values[state] === 0;
      });
    }
    if (waiting.length === 0) break;

    losing.push(waiting);
    for (const state of waiting) {
      values[state] = UNREACHABLE;
      const first = mdp.pairStart[state];
      policy.set(backup.policy.subarray(first, mdp.pairStart[state + 1]), first);
    }
    winning = winning.filter((state) => values[state] === PROGRESS);
  }

  function* witnesses(): Iterable<Witness> {
    const values = ended();
    for (const states of losing) {
      for (const state of states) values[state] = 0;
      yield { values, states };
      for (const state of states) values[state] = UNREACHABLE;
    }
  }
  return { winning, losing, policy, witnesses };
}
