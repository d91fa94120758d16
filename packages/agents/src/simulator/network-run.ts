import type { Random, TrainingRun, TrainingTask } from "@ballast-rl/core-mdp";
import { meanOf, scoreFigures } from "@ballast-rl/core-mdp/statistics";
import type { NeuralLearner } from "../learner.js";
import { type About, type NeuralPolicy, policyOf } from "../policy/policy.js";
import { type EpisodeBudget, scorePolicy } from "./returns.js";
import type { Simulator } from "./simulator.js";

/** The `details` of a network's training: the returns of its final evaluation. */
export interface EpisodeDetails {
  readonly kind: "episodes";
  readonly returns: readonly number[];
}

/** For each point of the learning curve, which must cost little beside even a short training. */
function curveBudget(steps: number): EpisodeBudget {
  return { least: 1, most: 10, steps: Math.min(1000, steps / 10) };
}

/** Not just any loss: an adversary or an auxiliary model may start to learn before the policy does. */
const POLICY_LOSS = /^(actor|critic|imitation|policy)Loss$/;

export function warnIfUntrained(
  learner: NeuralLearner,
  { warn, init }: Pick<TrainingTask, "warn"> & { readonly init?: unknown },
): void {
  if (Object.keys(learner.metrics()).some((name) => POLICY_LOSS.test(name))) return;
  const state = init ? "as it started" : "untrained";
  warn(`The run ended before its first update, so the policy is ${state}. Give it more steps.`);
}

/** Evaluates a learner's policy in an environment apart from those that it learns in. */
export function networkRun(
  learner: NeuralLearner,
  task: Pick<Simulator, "makeEnv"> & Pick<TrainingTask, "warn">,
  about: About,
  random: Random,
): TrainingRun<NeuralPolicy> {
  const env = task.makeEnv(random.split("env"));
  function snapshot(): NeuralPolicy {
    const { actor, critic, noise, about: own } = learner.policy();
    return policyOf(actor, { critic, noise, about: { ...about, ...own } });
  }
  return {
    learner,
    snapshot,
    goal: "The best mean return",
    assess() {
      const { steps } = learner;
      const { returns } = scorePolicy(learner.policy(), env, {
        random: random.split(steps),
        episodes: curveBudget(steps),
      });
      return { return: meanOf(returns) };
    },
    conclude() {
      warnIfUntrained(learner, task);
      const policy = snapshot();
      const score = scorePolicy(policy, env, { random: random.split("final") });
      const { interval, meanCost, returns } = score;
      const details: EpisodeDetails = { kind: "episodes", returns };
      return {
        policy,
        finalReturn: score.meanReturn,
        fields: { interval, meanCost, episodes: returns.length, backend: policy.actor.nn.backend },
        figures: scoreFigures(score),
        details,
      };
    },
  };
}
