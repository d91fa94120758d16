import {
  checkpointOf,
  type Env,
  InputError,
  isContinuous,
  joinedState,
  sampleSpace,
} from "@ballast-rl/core-mdp";
import {
  Adam,
  type Layer,
  linearSchedule,
  parameterState,
  polyakUpdate,
  type Runtime,
  Sequential,
  type Tensor,
} from "@ballast-rl/nn";
import { momentsFor } from "../experience/moments.js";
import type { NeuralLearner } from "../learner.js";
import { penalised } from "../learner.js";
import { bellmanTarget, type OffPolicyAgent, type OffPolicySeams } from "../off-policy/agent.js";
import { offPolicyLearner } from "../off-policy/learner.js";
import type { AgentSettings } from "../off-policy/options.js";
import { decayOf, settingsOf } from "../options.js";
import { actorFor } from "../policy/actor.js";
import { type ChoiceHead, headOutputs } from "../policy/choices.js";
import type { Network } from "../policy/network.js";
import { mlpLayers, type Spaces } from "../policy/spec.js";
import { type DqnOptions, dqnOptions } from "./options.js";
import { dqnPreset } from "./preset.js";

const MOST_JOINT_ACTIONS = 1024;

/**
 * Mnih and others, "Human-level Control through Deep Reinforcement Learning", by default with the
 * target of van Hasselt, Guez and Silver, "Deep Reinforcement Learning with Double Q-learning".
 */
export function dqn(nn: Runtime, env: Env, options: DqnOptions): NeuralLearner {
  const settings = settingsOf(dqnOptions, options, dqnPreset(env).options);
  return offPolicyLearner(dqnAgent(nn, env, settings), env, settings);
}

export interface DqnSeams extends OffPolicySeams {
  /** A network as it is trained, with any weights and noise that the policy will not have. */
  trained?(network: Network): Layer;
}

/** DQN's networks and update rule, for `offPolicyLearner` or batches of your own. */
export function dqnAgent(
  nn: Runtime,
  spaces: Spaces,
  settings: AgentSettings<DqnOptions>,
  seams: DqnSeams = {},
): OffPolicyAgent {
  const { observationSpace, actionSpace } = spaces;
  if (isContinuous(actionSpace))
    throw new InputError(
      "DQN needs discrete actions, and these are continuous. Use SAC, TD3 or PPO.",
    );
  const outputs = headOutputs(actionSpace, "values");
  if (actionSpace.kind === "box" && outputs > MOST_JOINT_ACTIONS)
    throw new InputError(
      `DQN values every combination of multi-discrete choices, up to ${MOST_JOINT_ACTIONS}, and these have ${outputs}. Use PPO.`,
    );
  const random = settings.random.split("dqn");
  const moments = momentsFor(observationSpace, settings.normalizeObservations && !settings.init);
  const layers = mlpLayers(settings.hidden, settings.activation, outputs);
  const fresh = actorFor(nn, spaces, { layers, head: "values" }, moments, { random });
  const actor = settings.init?.adopt(fresh) ?? fresh;
  const choices = actor.choices as ChoiceHead;
  const [online, target] = [actor.network, actor.network.copy()].map(
    (network) => seams.trained?.(network) ?? new Sequential(network.layers),
  );
  const adam = new Adam(online.parameters, { maxGradientNorm: settings.maxGradientNorm });
  const decay = decayOf(settings.decaySteps);
  const exploration = linearSchedule({
    from: 1,
    to: settings.finalExploration,
    steps: settings.explorationSteps,
  });
  const latest = { criticLoss: 0 };

  function nextValueOf(observations: Tensor, masks?: Tensor): Tensor {
    const features = actor.features(observations);
    const values = target.forward(features, random);
    return values.pick(
      choices.indexOf(
        actor.greedy(settings.double ? online.forward(features, random) : values, masks),
      ),
    );
  }

  return {
    actor,
    moments,
    nextValueOf,
    explore(observation, steps, mask) {
      if (random.uniform() < exploration(steps))
        return nn.tensor(sampleSpace(actionSpace, random, mask?.toArray()));
      return actor.greedy(online.forward(actor.features(observation), random), mask);
    },
    update(batch, steps) {
      const targets = (seams.target ?? bellmanTarget)(batch, nextValueOf, settings.discount);
      const features = actor.features(batch.observations);
      const taken = choices.indexOf(batch.actions);
      adam.learningRate = settings.learningRate * decay(steps);
      latest.criticLoss = adam.minimize(() => {
        const errors = online.forward(features, random).pick(taken).sub(targets);
        return penalised(errors.huber(settings.huberDelta).mean(), seams.criticPenalty?.(batch));
      });
      if (adam.steps % settings.targetEvery === 0)
        polyakUpdate(target.parameters, online.parameters, settings.targetRate);
    },
    metrics: () => (adam.steps > 0 ? { ...latest } : {}),
    state: joinedState({
      online: parameterState(online.parameters),
      target: parameterState(target.parameters),
      adam: adam.state,
      own: checkpointOf({}, latest, [random]),
    }),
  };
}
