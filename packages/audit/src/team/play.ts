/** How an evaluation and an audit play a team. */

import {
  type MakeTeamEnv,
  type NeuralPolicy,
  type Opponent,
  scoreTeam,
  type TeamFrame,
  type TeamPlayOptions,
  type TeamSimulator,
  teamSimulatorOf,
} from "@ballast-rl/agents";
import { type EnvSetting, TEAM_EPISODES, withTeamEnvs } from "@ballast-rl/agents/seams";
import { InputError, type ParameterValues, Random } from "@ballast-rl/core-mdp";
import type { TeamScore } from "@ballast-rl/core-mdp/statistics";
import { prepareTeamAttack, type TeamAttack } from "@ballast-rl/marl-adversarial/teams";
import { inSetting, type Testbed } from "../testbed.js";

/** What `loadTeamEnv` and `openTeamEnv` return, or a `TeamSimulator`, whose parameters are already fixed. */
export type TeamEnvSource = MakeTeamEnv | TeamSimulator;

/** One episode from one initial state, without and with an attack. */
export interface TeamReplay {
  readonly clean: readonly TeamFrame[];
  readonly attacked: readonly TeamFrame[];
}

const ONE_AGENT_OPTIONS = [
  "horizon",
  "units",
  "norm",
  "pushEvery",
  "sigma",
  "actionNoise",
  "randomActions",
  "returnRange",
  "attacks",
  "actionDelay",
  "observationDelay",
  "sensorBias",
  "sensorDropout",
  "actuatorLoss",
  "require",
] as const;

export type OneAgentOption = (typeof ONE_AGENT_OPTIONS)[number];

export function teamSimulatorFor(
  policy: NeuralPolicy,
  source: TeamEnvSource,
  settings: Partial<Record<OneAgentOption, unknown>> & Pick<EnvSetting, "param">,
): TeamSimulator {
  const stray = ONE_AGENT_OPTIONS.find((name) => settings[name] !== undefined);
  if (stray) throw new InputError(`\`${stray}\` is for one agent, and this policy is a team.`);
  const { param } = settings;
  return inSetting(policy, source, { param }, (setting) => teamSimulatorOf(source, setting));
}

export function opponentIn(
  { policy, simulator, seed }: Testbed<TeamSimulator>,
  attack: TeamAttack,
  onProgress?: (share: number) => void,
): Promise<Opponent> {
  return prepareTeamAttack(policy, simulator, attack, new Random(seed).split("attack"), onProgress);
}

/** Every call meets the same initial states. `changes` are to the environment's parameters. */
export function scoreIn(
  { policy, simulator, seed }: Testbed<TeamSimulator>,
  { episodes = TEAM_EPISODES, ...options }: Partial<Omit<TeamPlayOptions, "random">>,
  changes?: ParameterValues,
): Promise<TeamScore> {
  const random = new Random(seed);
  const changed = { ...simulator, makeEnv: (stream: Random) => simulator.makeEnv(stream, changes) };
  return withTeamEnvs(changed, episodes, random, (envs) => {
    // A caller's function may not pass the parameters on.
    if (changes) for (const env of envs) env.parameters?.set(changes);
    return scoreTeam(policy, envs, { ...options, episodes, random });
  });
}

/** There is none without an attack, or if the environment has no markers. */
export async function replayIn(
  testbed: Testbed<TeamSimulator>,
  opponent: Opponent | undefined,
): Promise<TeamReplay | undefined> {
  if (!(opponent && testbed.simulator.hasMarkers)) return undefined;
  const [clean, attacked]: TeamFrame[][] = [[], []];
  await scoreIn(testbed, { episodes: 1, onFrame: (frame) => clean.push(frame) });
  await scoreIn(testbed, { episodes: 1, opponent, onFrame: (frame) => attacked.push(frame) });
  return { clean, attacked };
}
