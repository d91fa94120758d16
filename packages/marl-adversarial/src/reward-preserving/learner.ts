import { type NeuralLearner, policyOf } from "@ballast-rl/agents";
import {
  Actor,
  type Critics,
  offPolicyLearner,
  requireVectors,
  sacAgent,
  sacPreset,
  settingsOf,
} from "@ballast-rl/agents/seams";
import { type Checkpoint, type Env, joinedState } from "@ballast-rl/core-mdp";
import {
  copyParameters,
  parameterState,
  parametersOf,
  polyakUpdate,
  type Runtime,
} from "@ballast-rl/nn";
import { Attacker } from "./attacker.js";
import { directedAttack } from "./directions.js";
import { attackedDynamics } from "./dynamics.js";
import { attackedObservations } from "./observations.js";
import { type RewardPreservingOptions, rewardPreservingOptions } from "./options.js";

/** Steps between two moves of the reference policy, and the share of the way that each goes. */
const CYCLE = 100;
const REFERENCE_RATE = 0.1;

/**
 * SAC under attacks whose size adapts to each state, so that a share α of its value stays within reach
 * (Schott and others, "Reward-Preserving Attacks for Robust Reinforcement Learning"). The actor sees
 * the attacked observations, and the critics see the clean ones. It applies SAC's preset, and
 * attacks from the first step unless you give `pretrainSteps`.
 */
export function rewardPreserving(
  nn: Runtime,
  env: Env,
  options: RewardPreservingOptions,
): NeuralLearner {
  const settings = settingsOf(rewardPreservingOptions, options, sacPreset(env).options);
  const { direction, radius, discount, pretrainSteps } = settings;
  requireVectors("A reward-preserving attack", env);
  const agent = sacAgent(nn, env, settings);
  const { actor } = agent;
  const critics = agent.critics as Critics;
  const [lagging, critic] = [new Actor(nn, actor.spec, actor.normalizer), critics.first(actor)];
  copyParameters(lagging.parameters, actor.parameters);

  const attacker = new Attacker(policyOf(lagging, { critic }), settings, actor);
  const attacked =
    settings.target === "dynamics"
      ? attackedDynamics(env, attacker, direction, discount)
      : attackedObservations(env, attacker, directedAttack({ epsilon: radius, direction }));
  const learner = offPolicyLearner(agent, attacked, settings);
  // The attacker comes first, since an environment without a state is reset, and so attacked, as it is restored.
  const state = joinedState({
    reference: parameterState(parametersOf({ actor: lagging, critic: critic.network })),
    attacker: attacker.state,
    sac: learner.state,
  });

  return {
    get steps() {
      return learner.steps;
    },
    advanceTo(steps) {
      while (learner.steps < steps) {
        learner.advanceTo(Math.min(steps, CYCLE * (Math.floor(learner.steps / CYCLE) + 1)));
        if (learner.steps % CYCLE !== 0) return;
        const rate = learner.steps <= pretrainSteps ? 1 : REFERENCE_RATE;
        polyakUpdate(lagging.parameters, actor.parameters, rate);
        critics.first(actor, critic);
      }
    },
    metrics: () => ({ ...learner.metrics(), ...attacker.metrics() }),
    policy: () => learner.policy(),
    state: { get: state.get, set: (checkpoint) => state.set(migrated(checkpoint)) },
  };
}

/** Release 0.1 had other names for the replay buffers' clean observations. */
function migrated(checkpoint: Checkpoint): Checkpoint {
  const renamed = (key: string): string =>
    key
      .replace("/truths.", "/cleanObservations.")
      .replace("/nextTruths.", "/nextCleanObservations.");
  return Object.fromEntries(
    Object.entries(checkpoint).map(([key, array]) => [renamed(key), array]),
  );
}
