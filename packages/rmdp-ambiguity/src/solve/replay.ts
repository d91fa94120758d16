import type { Solution } from "@ballast-rl/core-mdp";
import type { RobustBackup } from "./robust-backup.js";

/** Repeats each non-terminal state's deciding backup at a step, and calls `visit` right after it. */
export type Replay = (step: number, visit: (backup: RobustBackup, state: number) => void) => void;

/** This is no property of the solution, which is plain data for users. */
const replays = new WeakMap<Solution, Replay>();

export function withReplay<Solved extends Solution>(solution: Solved, replay: Replay): Solved {
  replays.set(solution, replay);
  return solution;
}

/** Nature's choices behind a solution that `solveRobust` or `evaluateRobust` returned. */
export function replayOf(solution: Solution): Replay {
  return replays.get(solution) as Replay;
}
