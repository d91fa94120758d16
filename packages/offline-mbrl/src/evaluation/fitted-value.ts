import type { NeuralPolicy } from "@ballast-rl/agents";
import { bellmanTarget, decayOf, type Seeded, settingsOf, unitsOf } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option, withDefault } from "@ballast-rl/core-mdp/options";
import { Adam, concat, mlp, polyakUpdate, type Tensor } from "@ballast-rl/nn";
import type { Dataset } from "../data/dataset.js";
import { momentsOf } from "../learner.js";
import { offlineOptions, signalOption } from "../options.js";
import { actingFor, repeat, thinned, transitionsFor } from "./policy-actions.js";

const fittedValueOptions = {
  discount: offlineOptions.discount,
  steps: option(
    is.positiveWhole,
    undefined,
    "Gradient steps. By default 100 / (1 - discount), and at least 2,000.",
  ),
  hidden: withDefault(offlineOptions.hidden, [64, 64]),
  signal: signalOption,
};

export type FittedValueOptions = OptionsOf<typeof fittedValueOptions> & Seeded;

/** With the default steps, the target network is renewed ten times for each step of the horizon. */
const FITTING = { batchSize: 256, learningRate: 2e-3, targetRate: 0.1 };

/**
 * A policy's discounted value at the logged start states, by fitted Q evaluation (Le, Voloshin and
 * Yue, "Batch Policy Learning under Constraints"). It is empirical, with no guarantee: where the
 * policy leaves the data, it rests on what a network extrapolates.
 *
 * @example
 * const value = await fittedValue(learner.policy(), data, { random });
 */
export async function fittedValue(
  policy: NeuralPolicy,
  data: Dataset,
  options: FittedValueOptions,
): Promise<number> {
  const settings = settingsOf(fittedValueOptions, options);
  const { discount, hidden, steps = Math.round(Math.max(2000, 100 / (1 - discount))) } = settings;
  const transitions = transitionsFor(policy, data);
  const { nn } = policy.actor;
  const { observationSpace, actionSpace } = data;
  const random = settings.random.split("fitted value");
  const act = actingFor(data, policy, random);
  const moments = momentsOf(data);
  const inputs = unitsOf(observationSpace) + unitsOf(actionSpace);
  const [online, target] = [0, 1].map(() =>
    mlp(nn, { inputs, hidden, outputs: 1, random: random.split("weights") }),
  );
  const decay = decayOf(steps);
  const adam = new Adam(online.parameters, {
    learningRate: (step) => FITTING.learningRate * decay(step),
  });
  const range = transitions.valueRange(discount);

  function valueBy(network: typeof online, observations: Tensor, actions: Tensor): Tensor {
    const features = observations.sub(nn.tensor(moments.mean)).div(nn.tensor(moments.std));
    const encoded = actionSpace.kind === "box" ? actions : nn.oneHot(actions, actionSpace.size);
    return network.forward(concat([features, encoded], -1)).squeeze(-1);
  }

  const targetValue = (observations: Tensor): Tensor =>
    valueBy(target, observations, act(observations)).clamp(...range);

  function update(): void {
    const batch = transitions.sample(nn, FITTING.batchSize, random);
    const targets = bellmanTarget(batch, targetValue, discount);
    adam.minimize(() =>
      valueBy(online, batch.observations, batch.actions).sub(targets).square().mean(),
    );
    polyakUpdate(target.parameters, online.parameters, FITTING.targetRate);
  }

  await repeat(nn, update, { steps, signal: options.signal });
  return nn.scope(() => {
    const starts = transitions.observationsAt(nn, thinned(transitions.starts));
    return transitions.rewardScale * targetValue(starts).mean().item();
  });
}
