import { type NeuralPolicy, type Opponent, teamPresetFor } from "@ballast-rl/agents";
import { type Random, train } from "@ballast-rl/core-mdp";
import { createRuntime } from "@ballast-rl/nn";
import { openTeamSimulator } from "../../teams/open.js";
import {
  opponentOf,
  played,
  type TeamAttack,
  type TeamScore,
  teamScoreOf,
} from "../../teams/score.js";
import { type TeamRecipe, teamLearnerOf } from "../../train/teams/methods.js";

/** A trained team, and the means to test it. */
export interface TestedTeam {
  readonly policy: NeuralPolicy;
  /** Trained afresh against this team, if it learns. */
  opponent(attack: TeamAttack): Promise<Opponent>;
  score(opponent?: Opponent): Promise<TeamScore>;
}

/** QMIX at its preset. The first half of the steps is clean, and so the same for all the arms of a seed. */
export async function trainedTeam(
  envId: string,
  { adversary, options }: Partial<Omit<TeamRecipe, "base">>,
  { steps, episodes }: { readonly steps: number; readonly episodes: number },
  random: Random,
): Promise<TestedTeam> {
  const simulator = await openTeamSimulator(envId, {});
  const { envs, options: usual } = teamPresetFor("qmix", envId);
  const all = { ...usual, envs, cleanSteps: steps / 2, decaySteps: 1.25 * steps, ...options };
  const learner = teamLearnerOf(
    await createRuntime(),
    simulator,
    { base: "qmix", adversary, options: all },
    random,
  );
  await train(learner, { steps });
  const policy = learner.policy();
  return {
    policy,
    opponent: (attack) => opponentOf(policy, simulator, attack, random.split("attack")),
    score: async (opponent) =>
      teamScoreOf(
        await played(policy, simulator, { episodes, random: random.split("test"), opponent }),
      ),
  };
}
