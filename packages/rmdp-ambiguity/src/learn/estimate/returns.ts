import { InputError } from "@ballast-rl/core-mdp";
import { type LogProblem, mirrored } from "../problem/problem.js";
import type { StagedPolicy } from "./values.js";

/** What one episode earned, up to the horizon. */
export interface EpisodeReturn {
  /** With a best guess at any missing reward, or with a structure's rewards if it has them. */
  readonly earned: number;
  /** The part of `earned` that was guessed, and the discounted number of rewards that it stands for. */
  readonly guessed: number;
  readonly missing: number;
  /** The steps that it had left when it was cut off, and their discount. Both are 0 if it was not. */
  readonly stepsLeft: number;
  readonly tail: number;
  /** The importance weight Π π(a|s)/propensity, or 1 for current practice. */
  readonly weight: number;
  /** Whether it passes a state in which the policy copies the log. Such a step has the ratio 1, which suits an estimate but proves nothing. */
  readonly borrows: boolean;
}

export function returnsOf(
  problem: LogProblem,
  episodes: Int32Array,
  policy: StagedPolicy | "logged",
  borrowed?: ReadonlySet<number>,
): EpisodeReturn[] {
  const { log, layout, outcomes, rewards, pairOfRow, discount, horizon = Infinity } = problem;
  const starts = log.episodeStart as Int32Array;
  return Array.from(episodes, (episode) => {
    const first = starts[episode];
    const end = Math.min(starts[episode + 1], first + horizon);
    let [earned, guessed, missing, tail, weight] = [0, 0, 0, 1, 1];
    let borrows = false;
    for (let row = first; row < end; row++, tail *= discount) {
      const logged = !Number.isNaN(log.reward[row]);
      const reward = rewards.ofOutcome[outcomes.ofRow[row]] ?? (log.reward[row] || 0);
      earned += tail * reward;
      if (!logged) [guessed, missing] = [guessed + tail * reward, missing + tail];
      if (policy === "logged") continue;
      if (borrowed?.has(layout.stateOf[log.state[row]])) borrows = true;
      else
        weight *=
          policy[Math.min(row - first, policy.length - 1)][pairOfRow[row]] /
          (log.propensity as Float64Array)[row];
    }
    const last = layout.transitionOf[outcomes.ofRow[end - 1]];
    const whole = end - first === horizon || layout.terminal.has(layout.mdp.successor[last]);
    const stepsLeft = whole ? 0 : horizon - (end - first);
    return { earned, guessed, missing, weight, borrows, stepsLeft, tail: whole ? 0 : tail };
  });
}

export function requireReturnsWithin(problem: LogProblem, episodes: Int32Array): void {
  const { log, returnRange, sign } = problem;
  if (!returnRange || problem.rewards.source === "structure") return;
  const slack = 1e-9 * Math.max(-returnRange[0], returnRange[1]);
  const returns = returnsOf(problem, episodes, "logged");
  for (const [i, { earned, missing, stepsLeft }] of returns.entries()) {
    if (missing > 0 || stepsLeft > 0) continue;
    if (earned >= returnRange[0] - slack && earned <= returnRange[1] + slack) continue;
    const line = log.line[(log.episodeStart as Int32Array)[episodes[i]]];
    const what = `line ${line}: the episode that starts here has the ${sign > 0 ? "return" : "total cost"}`;
    throw outsideReturnRange(problem, what, earned);
  }
}

export function outsideReturnRange(problem: LogProblem, what: string, value: number): InputError {
  const { log, returnRange = [0, 0], sign } = problem;
  const [low, high] = sign > 0 ? returnRange : mirrored(returnRange);
  return new InputError(
    `${log.name}, ${what} ${Number((sign * value).toPrecision(6))}, which is outside --return-range ${low},${high}. Widen that, or correct the log.`,
  );
}
