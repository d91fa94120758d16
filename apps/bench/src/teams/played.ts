import {
  type NeuralPolicy,
  scoreTeam,
  type TeamPlayOptions,
  type TeamScore,
  type TeamSimulator,
} from "@ballast-rl/agents";
import { withTeamEnvs } from "@ballast-rl/agents/seams";
import type { ParameterValues } from "@ballast-rl/core-mdp";

/** A team's score in new environments, with any `changes` to their parameters. */
export function played(
  policy: NeuralPolicy,
  simulator: TeamSimulator,
  { changes, ...options }: TeamPlayOptions & { readonly changes?: ParameterValues | undefined },
): Promise<TeamScore> {
  return withTeamEnvs(simulator, options.episodes, options.random, (envs) => {
    if (changes) for (const env of envs) env.parameters?.set(changes);
    return scoreTeam(policy, envs, options);
  });
}
