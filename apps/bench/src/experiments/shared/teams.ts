import {
  type NeuralLearner,
  type NeuralPolicy,
  type Opponent,
  scoreTeam,
} from "@ballast-rl/agents";
import { withTeamEnvs } from "@ballast-rl/agents/seams";
import { type OptionValues, type Random, resolveMethod, train } from "@ballast-rl/core-mdp";
import type { TeamScore } from "@ballast-rl/core-mdp/statistics";
import { loadTeamEnv } from "@ballast-rl/envs";
import { qmixMethod } from "@ballast-rl/marl-adversarial/methods";
import { prepareTeamAttack, type TeamAttack } from "@ballast-rl/marl-adversarial/teams";

/** A trained team, and the means to evaluate it. */
export interface TestedTeam {
  readonly policy: NeuralPolicy;
  /** Trained from scratch against this team, if it learns. */
  opponent(attack: TeamAttack): Promise<Opponent>;
  score(opponent?: Opponent): Promise<TeamScore>;
}

/** QMIX at its preset. The first half of the steps is clean, and so the same for all the arms of a seed. */
export async function trainedTeam(
  envId: string,
  defence: OptionValues,
  { steps, episodes }: { readonly steps: number; readonly episodes: number },
  random: Random,
): Promise<TestedTeam> {
  const options = { cleanSteps: steps / 2, decaySteps: 1.25 * steps, ...defence };
  const makeEnv = await loadTeamEnv(envId);
  const { task, start } = await resolveMethod(qmixMethod, makeEnv, { steps, options });
  const { learner } = await start(random);
  await train(learner, { steps });
  const policy = (learner as NeuralLearner).policy();
  const test = random.split("test");
  return {
    policy,
    opponent: (attack) => prepareTeamAttack(policy, task, attack, random.split("attack")),
    score: (opponent) =>
      withTeamEnvs(task, episodes, test, (envs) =>
        scoreTeam(policy, envs, { episodes, random: test, opponent }),
      ),
  };
}
