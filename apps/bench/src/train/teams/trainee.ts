import {
  type About,
  encodePolicy,
  type NeuralLearner,
  policyOf,
  type TeamPlayed,
} from "@ballast-rl/agents";
import type { Random } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { envsOf } from "../../simulators/streams.js";
import type { TeamSimulator } from "../../teams/open.js";
import { playedIn, TEAM_EPISODES, teamFiguresOf, teamScoreOf } from "../../teams/score.js";
import type { Trainee } from "../method.js";
import { noteIfUntrained } from "../neural/trainee.js";

/** For each point of the learning curve. */
const GLANCE = 10;

/** Judges a team, undisturbed, in environments apart from those that it learns in. */
export function teamTrainee(
  learner: NeuralLearner,
  { make, lanes }: TeamSimulator,
  about: About,
  random: Random,
): Omit<Trainee, "goal"> {
  const envs = envsOf(make, Math.min(lanes, GLANCE), random);

  const play = (episodes: number, stream: Random): TeamPlayed =>
    playedIn(learner.policy(), envs, { episodes, random: stream });

  return {
    learner,
    assess: () => ({ return: meanOf(play(GLANCE, random.split(learner.steps)).returns) }),
    conclude() {
      noteIfUntrained(learner);
      const { actor } = learner.policy();
      const score = teamScoreOf(play(TEAM_EPISODES, random.split("final")));
      const { meanReturn, interval, winRate, returns } = score;
      return {
        policy: encodePolicy(policyOf(actor, { about })),
        finalReturn: meanReturn,
        fields: { interval, winRate, episodes: returns.length, backend: actor.nn.backend },
        figures: teamFiguresOf(score),
        sections: async (history) =>
          (await import("@ballast-rl/report/charts")).networkSections(returns, history),
      };
    },
  };
}
