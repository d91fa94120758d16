import type { PolicyTable, Solution } from "@ballast-rl/core-mdp";
import { describeChoice } from "@ballast-rl/core-mdp";
import { attempt } from "@ballast-rl/core-mdp/bellman";
import { isRobust, play, type RobustTask } from "./task.js";

/** Returns against the set of one size. NaN where there is none, or none could be proved. */
interface Price {
  readonly size: number;
  /** Of the policy that was found or given. */
  readonly policy: number;
  /** Of the policy that is best if the model is exact. */
  readonly nominalPolicy: number;
  /** Of the policy that is best at this size. */
  readonly best: number;
}

/** A solution beside the nominal one. */
export interface Comparison {
  /** The solution if the model is exact. Under an undiscounted criterion there may be none. */
  readonly nominal: Solution | undefined;
  /** The nominal policy under the task's own conditions, unless it is the policy that was found. */
  readonly rival: Solution | undefined;
  /** The states in which the two policies differ at the first step, by how much that matters. */
  readonly differing: readonly number[];
  readonly prices: readonly Price[];
}

const INTERVALS = 8;

export function compare(
  task: RobustTask,
  solution: Solution,
  report: (share: number) => void,
): Comparison {
  const { mdp, uncertainty } = task;
  const isNominal = !isRobust(task) && !task.policy;
  const nominal = isNominal ? solution : attempt(() => play(task, undefined));
  const rival =
    nominal && !isNominal
      ? attempt(() => play(task, isRobust(task) ? uncertainty.size : undefined, nominal.policy))
      : undefined;

  const gap = (state: number): number =>
    Math.abs(solution.values[state] - (rival?.values[state] ?? 0)) || 0;
  const differing = [...mdp.stateIds.keys()]
    .filter(
      (state) =>
        rival &&
        describeChoice(mdp, solution.policy, state) !== describeChoice(mdp, rival.policy, state),
    )
    .sort((a, b) => gap(b) - gap(a) || 0);

  /** Follows one policy, or the best, from each size to the next. */
  function follower(policy?: PolicyTable): (size: number) => number {
    let warmStart = nominal?.values;
    return (size) => {
      const played = attempt(() => play(task, size, policy, { warmStart }));
      warmStart = played?.values ?? warmStart;
      return played?.converged ? played.return : Number.NaN;
    };
  }
  const [found, trusting, best] = [
    follower(solution.policy),
    nominal && follower(nominal.policy),
    follower(),
  ];
  const grid = Array.from({ length: INTERVALS + 1 }, (_, i) =>
    Number(((i * uncertainty.largest) / INTERVALS).toPrecision(12)),
  );
  const sizes = [...new Set([...grid, uncertainty.size])]
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const prices = sizes.map((size, index) => {
    report(index / sizes.length);
    const policy = found(size);
    return {
      size,
      policy,
      nominalPolicy: isNominal ? policy : (trusting?.(size) ?? Number.NaN),
      best: best(size),
    };
  });
  return { nominal, rival, differing, prices };
}
