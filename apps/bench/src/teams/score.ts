import {
  type NeuralPolicy,
  type Opponent,
  opponentFor,
  playTeam,
  type TeamPlayed,
  type TeamPlayOptions,
} from "@ballast-rl/agents";
import type { Random, TeamEnv } from "@ballast-rl/core-mdp";
import type { Fact } from "@ballast-rl/core-mdp/format";
import { formatShare } from "@ballast-rl/core-mdp/format";
import { parseOptions, wholeFromZero } from "@ballast-rl/core-mdp/options";
import {
  type Estimate,
  estimateShare,
  type Score,
  scoreFigures,
  scoreOf,
  sum,
} from "@ballast-rl/core-mdp/statistics";
import type { ParameterValues } from "@ballast-rl/envs";
import * as v from "valibot";
import { teamAttackNamed } from "./adversaries.js";
import { type TeamSimulator, withTeams } from "./open.js";

export interface TeamScore extends Score {
  /** Where the task can be won. */
  readonly winRate?: number;
  /** 95%, binomial. */
  readonly winInterval?: Estimate["interval"];
}

/** An attack by its name. Its options may have the `steps` of its practice. */
export interface TeamAttack {
  readonly name: string;
  readonly options?: Readonly<Record<string, unknown>>;
}

/** Enough to judge a finished team by. */
export const TEAM_EPISODES = 200;
/** The attackers' settings suit rounds of so many episodes. */
const PRACTICE_LANES = 8;

/** Sets an attack against this very policy, and trains it afresh if it learns. */
export function opponentOf(
  policy: NeuralPolicy,
  { make, lanes }: TeamSimulator,
  { name, options = {} }: TeamAttack,
  random: Random,
  report?: (share: number) => void,
): Promise<Opponent> {
  const { create, practice } = teamAttackNamed(name);
  const { steps: asked, ...rest } = options;
  const { steps = practice ?? 0 } = parseOptions(
    { steps: v.optional(wholeFromZero) },
    { steps: asked },
  );
  const adversary = create(practice ? rest : options);
  const progress = {
    every: Math.max(1, Math.ceil(steps / 100)),
    onMetrics: (line: Readonly<Record<string, number>>) => report?.(line.steps / steps),
  };
  return withTeams(make, Math.min(lanes, PRACTICE_LANES), random, (envs) =>
    opponentFor(policy, envs, { adversary, steps, random, ...progress }),
  );
}

/** Each episode has a stream of its own, so one `random` gives the same starts whatever the policy and the opponent. */
export function playedIn(
  policy: NeuralPolicy,
  envs: readonly TeamEnv[],
  options: TeamPlayOptions,
): TeamPlayed {
  const { episodes, random } = options;
  const [starts, actions] = ["env", "actions"].map((name) => random.split(name));
  const rounds: TeamPlayed[] = [];
  for (let first = 0; first < episodes; first += envs.length) {
    for (const [lane, env] of envs.entries()) env.random.state = starts.split(first + lane).state;
    rounds.push(
      playTeam(policy, envs, {
        ...options,
        episodes: Math.min(envs.length, episodes - first),
        random: actions,
      }),
    );
  }
  return {
    returns: rounds.flatMap(({ returns }) => returns),
    wins: rounds.some(({ wins }) => wins)
      ? rounds.flatMap(({ wins, returns }) => wins ?? returns.map(() => false))
      : undefined,
    steps: sum(rounds.map(({ steps }) => steps)),
  };
}

/** As `playedIn`, in new environments. */
export function played(
  policy: NeuralPolicy,
  { make, lanes }: TeamSimulator,
  { changes, ...options }: TeamPlayOptions & { readonly changes?: ParameterValues | undefined },
): Promise<TeamPlayed> {
  const { episodes, random } = options;
  return withTeams(
    (stream) => make(stream, changes),
    Math.min(lanes, episodes),
    random,
    (envs) => playedIn(policy, envs, options),
  );
}

export function teamScoreOf({ returns, wins }: TeamPlayed): TeamScore {
  const won = wins && estimateShare(wins.filter(Boolean).length, wins.length);
  return { ...scoreOf(returns), ...(won && { winRate: won.value, winInterval: won.interval }) };
}

export const percent = (share: number): string => formatShare(share, 3);

export function teamFiguresOf(score: TeamScore): Fact[] {
  const { winRate, winInterval = [] } = score;
  const figures = scoreFigures(score);
  if (winRate === undefined) return figures;
  figures.push(["Episodes won", percent(winRate)]);
  if (!winInterval.some(Number.isNaN))
    figures.push(["That share's 95% interval", winInterval.map(percent).join(" to ")]);
  return figures;
}
