import { type About, encodePolicy, type NeuralLearner, policyOf } from "@ballast-rl/agents";
import { type EpisodeBudget, scorePolicy } from "@ballast-rl/agents/seams";
import type { Random } from "@ballast-rl/core-mdp";
import { meanOf, scoreFigures } from "@ballast-rl/core-mdp/statistics";
import { tell } from "../../cli/terminal.js";
import type { OpenedSimulator } from "../../simulators/open.js";
import type { Trainee } from "../method.js";

/** For each point of the learning curve, which must cost little beside even a short training. */
function glanceAfter(steps: number): EpisodeBudget {
  return { least: 1, most: 10, steps: Math.min(1000, steps / 10) };
}

export function noteIfUntrained(learner: NeuralLearner): void {
  if ("criticLoss" in learner.metrics() || "imitationLoss" in learner.metrics()) return;
  tell(
    "Note: the run ended before its first update, so the policy is untrained. Give it more --steps.",
  );
}

/** Judges a learner's policy in an environment apart from those that it learns in. */
export function neuralTrainee(
  learner: NeuralLearner,
  { makeEnv: make }: OpenedSimulator,
  about: About,
  random: Random,
): Trainee {
  const env = make(random.split("env"));
  return {
    learner,
    goal: "The best mean return",
    assess() {
      const { steps } = learner;
      const { returns } = scorePolicy(learner.policy(), env, {
        random: random.split(steps),
        episodes: glanceAfter(steps),
      });
      return { return: meanOf(returns) };
    },
    conclude() {
      noteIfUntrained(learner);
      const { actor, critic, noise, about: own } = learner.policy();
      const policy = policyOf(actor, { critic, noise, about: { ...about, ...own } });
      const score = scorePolicy(policy, env, { random: random.split("final") });
      return {
        policy: encodePolicy(policy),
        finalReturn: score.meanReturn,
        fields: {
          interval: score.interval,
          meanCost: score.meanCost,
          episodes: score.returns.length,
          backend: policy.actor.nn.backend,
        },
        figures: scoreFigures(score),
        sections: async (history) =>
          (await import("@ballast-rl/report/charts")).networkSections(score.returns, history),
      };
    },
  };
}
