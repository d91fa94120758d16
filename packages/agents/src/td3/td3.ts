import { checkpointOf, type Env, joinedState } from "@ballast-rl/core-mdp";
import { Adam, parameterState, polyakUpdate, type Runtime, type Tensor } from "@ballast-rl/nn";
import { momentsFor } from "../experience/moments.js";
import type { NeuralLearner } from "../learner.js";
import { penalised } from "../learner.js";
import { bellmanTarget, type OffPolicyAgent, type OffPolicySeams } from "../off-policy/agent.js";
import { boundedActions, Critics } from "../off-policy/critics.js";
import { offPolicyLearner } from "../off-policy/learner.js";
import { decayOf, settingsOf, type WarmStarted } from "../options.js";
import { actorFor } from "../policy/actor.js";
import { mlpLayers, type Spaces } from "../policy/spec.js";
import { actorPace } from "../warm-start/warm-start.js";
import {
  type DdpgOptions,
  ddpgOptions,
  type Td3Options,
  td3Options,
  td3Preset,
} from "./options.js";

/** DDPG is TD3 without its three changes. */
const AS_DDPG = { critics: 1, actorEvery: 1, targetNoise: 0, targetNoiseClip: 0 };

/** Fujimoto, van Hoof and Meger, "Addressing Function Approximation Error in Actor-Critic Methods". */
export function td3(nn: Runtime, env: Env, options: Td3Options): NeuralLearner {
  const settings = settingsOf(td3Options, options, td3Preset(env).options);
  return offPolicyLearner(td3Agent(nn, env, settings), env, settings);
}

/** Lillicrap and others, "Continuous Control with Deep Reinforcement Learning", with Gaussian noise. */
export function ddpg(nn: Runtime, env: Env, options: DdpgOptions): NeuralLearner {
  const settings = settingsOf(ddpgOptions, options, td3Preset(env).options);
  return offPolicyLearner(ddpgAgent(nn, env, settings), env, settings);
}

/** DDPG's networks and update rule, for `offPolicyLearner` or batches of your own. */
export function ddpgAgent(
  nn: Runtime,
  spaces: Spaces,
  settings: Required<DdpgOptions>,
  seams: OffPolicySeams = {},
): OffPolicyAgent {
  boundedActions("DDPG", spaces);
  return td3Agent(nn, spaces, { ...settings, ...AS_DDPG }, seams);
}

/** TD3's networks and update rule, for `offPolicyLearner` or batches of your own. */
export function td3Agent(
  nn: Runtime,
  spaces: Spaces,
  settings: Required<Td3Options> & WarmStarted,
  seams: OffPolicySeams = {},
): OffPolicyAgent {
  const random = settings.random.split("td3");
  const moments = momentsFor(
    spaces.observationSpace,
    settings.normalizeObservations && !settings.init,
  );
  const dimensions = boundedActions("TD3", spaces);
  const layers = mlpLayers(settings.hidden, settings.activation, dimensions, "tanh");
  const fresh = actorFor(nn, spaces, { layers, head: "action" }, moments, { random });
  const actor = settings.init?.adopt(fresh) ?? fresh;
  const [online, target] = [actor.network, actor.network.copy()];
  const critics = new Critics(nn, spaces, settings, settings.critics);
  const adam = new Adam(actor.parameters);
  const decay = decayOf(settings.decaySteps);
  const latest = { criticLoss: 0, actorLoss: 0 };
  const counts = { updates: 0 };

  function noisy(actions: Tensor, deviation: number, clip: number): Tensor {
    if (deviation === 0) return actions;
    return actions
      .add(nn.normal(actions.shape, random).mul(deviation).clamp(-clip, clip))
      .clamp(-1, 1);
  }

  function nextValueOf(observations: Tensor): Tensor {
    const features = actor.features(observations);
    const actions = noisy(
      target.forward(features).output,
      settings.targetNoise,
      settings.targetNoiseClip,
    );
    return critics.targetValues(features, actions).min(0);
  }

  return {
    actor,
    critics,
    moments,
    nextValueOf,
    explore: (observation) =>
      noisy(
        online.forward(actor.features(observation)).output,
        settings.explorationNoise,
        Infinity,
      ),
    update(batch, steps) {
      const rate = settings.learningRate * decay(steps);
      const features = actor.features(batch.observations);
      const targets = (seams.target ?? bellmanTarget)(batch, nextValueOf, settings.discount);
      latest.criticLoss = critics.fit(features, batch.actions, targets, rate, () =>
        seams.criticPenalty?.(batch),
      );
      if (++counts.updates % settings.actorEvery !== 0) return;

      adam.learningRate = rate * actorPace(settings.init, steps);
      latest.actorLoss = adam.minimize(() => {
        const value = critics.values(features, online.forward(features).output).select(0, 0);
        return penalised(value.mean().neg(), seams.actorPenalty?.(batch));
      });
      polyakUpdate(target.parameters, online.parameters, settings.targetRate);
      critics.track();
    },
    metrics: () => (adam.steps > 0 ? { ...latest } : {}),
    state: joinedState({
      online: parameterState(online.parameters),
      target: parameterState(target.parameters),
      adam: adam.state,
      critics: critics.state,
      latest: checkpointOf({}, latest, []),
      own: checkpointOf({}, counts, [random]),
    }),
  };
}
