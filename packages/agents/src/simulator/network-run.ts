import type { Random, TrainingRun, TrainingTask } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import type { NeuralLearner } from "../learner.js";
import { type About, type NeuralPolicy, policyOf } from "../policy/policy.js";
import { type Effort, figuresOf, returnsOf, scoreOf, THOROUGH } from "./returns.js";
import type { Simulator } from "./simulator.js";

/** The `details` of a network's training: the returns of its final evaluation. */
export interface EpisodeDetails {
  readonly kind: "episodes";
  readonly returns: readonly number[];
}

/** For each point of the learning curve, which must cost little beside even a short training. */
function glanceAfter(steps: number): Effort {
  return { least: 1, most: 10, steps: Math.min(1000, steps / 10) };
}

export function warnIfUntrained(
  learner: NeuralLearner,
  { warn }: Pick<TrainingTask, "warn">,
): void {
  if (Object.keys(learner.metrics()).some((name) => name.endsWith("Loss"))) return;
  warn("The run ended before its first update, so the policy is untrained. Give it more steps.");
}

/** Evaluates a learner's policy in an environment apart from those that it learns in. */
export function networkRun(
  learner: NeuralLearner,
  task: Pick<Simulator, "makeEnv"> & Pick<TrainingTask, "warn">,
  about: About,
  random: Random,
): TrainingRun<NeuralPolicy> {
  const env = task.makeEnv(random.split("env"));
  return {
    learner,
    goal: "The best mean return",
    assess() {
      const { steps } = learner;
      const returns = returnsOf(learner.policy(), env, random.split(steps), glanceAfter(steps));
      return { return: meanOf(returns) };
    },
    conclude() {
      warnIfUntrained(learner, task);
      const { actor, critic, noise, about: own } = learner.policy();
      const policy = policyOf(actor, { critic, noise, about: { ...about, ...own } });
      const costs: number[] = [];
      const returns = returnsOf(policy, env, random.split("final"), THOROUGH, { costs });
      const score = scoreOf(returns, costs, env.returnRange);
      const { interval, meanCost } = score;
      const details: EpisodeDetails = { kind: "episodes", returns };
      return {
        policy,
        finalReturn: score.meanReturn,
        fields: { interval, meanCost, episodes: returns.length, backend: actor.nn.backend },
        figures: figuresOf(score),
        details,
      };
    },
  };
}
