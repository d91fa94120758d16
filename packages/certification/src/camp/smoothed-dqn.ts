import { type MakeEnv, type Network, type NeuralLearner, simulatorOf } from "@ballast-rl/agents";
import { dqnAgent, offPolicyLearner, settingsOf } from "@ballast-rl/agents/seams";
import type { Random } from "@ballast-rl/core-mdp";
import { type Layer, NoisyLinear, type Runtime, Sequential, uniformWeights } from "@ballast-rl/nn";
import { type SmoothedDqnOptions, smoothedDqnOptions } from "./options.js";
import { smoothedDqnPreset } from "./preset.js";
import { smoothedLearner } from "./smoothed.js";

/**
 * DQN on observations with Gaussian noise: the usual way to train for policy smoothing.
 *
 * @param make - Makes an environment. One is for training and one for validation.
 */
export function gaussianDqn(
  nn: Runtime,
  make: MakeEnv,
  options: SmoothedDqnOptions,
): NeuralLearner {
  const preset = smoothedDqnPreset(simulatorOf(make));
  const settings = settingsOf(smoothedDqnOptions, options, preset.options);
  return smoothedLearner(make, settings, (env) =>
    offPolicyLearner(dqnAgent(nn, env, settings), env, settings),
  );
}

/**
 * As `gaussianDqn`, with learned noise on the last layer's weights (Fortunato and others, "Noisy
 * Networks for Exploration"). The policy has their means.
 */
export function noisyDqn(nn: Runtime, make: MakeEnv, options: SmoothedDqnOptions): NeuralLearner {
  const preset = smoothedDqnPreset(simulatorOf(make));
  const settings = settingsOf(smoothedDqnOptions, options, preset.options);
  const trained = (network: Network): Layer =>
    withNoisyOutput(network, settings.random.split("noise"));
  return smoothedLearner(make, settings, (env) =>
    offPolicyLearner(dqnAgent(nn, env, settings, { trained }), env, settings),
  );
}

function withNoisyOutput({ nn, layers, parameters }: Network, random: Random): Layer {
  const hidden = new Sequential(layers.slice(0, -1));
  const mean = layers[layers.length - 1];
  const [inputs, outputs] = mean.parameters.weight.shape;
  // Its own means stay at 0, since the network's last layer holds them.
  const noise = new NoisyLinear(nn, { inputs, outputs, random, initializer: uniformWeights(0) });
  const { weightStd, biasStd } = noise.parameters;
  return {
    parameters: { ...parameters, weightStd, biasStd },
    forward(features, stream) {
      const last = hidden.forward(features);
      return mean.forward(last).add(noise.forward(last, stream));
    },
  };
}
