import type { Actor } from "@ballast-rl/agents";
import { Critics, decayOf, widthOf } from "@ballast-rl/agents/seams";
import { joinedState, type Random } from "@ballast-rl/core-mdp";
import {
  Adam,
  concat,
  Gaussian,
  type Layer,
  mlp,
  parameterState,
  parametersOf,
  polyakUpdate,
  type Tensor,
} from "@ballast-rl/nn";
import { byMember } from "../dynamics/world.js";
import { FIXED } from "../options.js";
import type { BatchConstrainedQ } from "./backbone.js";
import type { FqiSettings } from "./options.js";

const [KL_WEIGHT, LATENT_CLIP, LOG_STD_RANGE] = [0.5, 0.5, [-4, 15]] as const;
/** The weight of the smaller of the two critics. */
const CAUTION = 0.75;

/**
 * Fujimoto, Meger and Precup, "Off-Policy Deep Reinforcement Learning without Exploration": an
 * autoencoder proposes actions, and a second network moves them a little.
 *
 * @param actor - Gives the spaces and the features.
 */
export function continuousBcq(
  actor: Actor,
  settings: FqiSettings,
  random: Random,
): BatchConstrainedQ {
  const { nn, spec } = actor;
  const { hidden, candidates } = settings;
  const [states, dimensions] = [spec.observationSpace, spec.actionSpace].map(widthOf);
  const latents = 2 * dimensions;
  const encoder = mlp(nn, { inputs: states + dimensions, hidden, outputs: 2 * latents, random });
  const toActions = (inputs: number, name: string): Layer =>
    mlp(nn, {
      inputs: states + inputs,
      hidden,
      outputs: dimensions,
      outputActivation: "tanh",
      random: random.split(name),
    });
  const decoder = toActions(latents, "decoder");
  const [mover, slowMover] = [0, 1].map(() => toActions(dimensions, "mover"));
  const critics = new Critics(nn, spec, { ...settings, ...FIXED }, 2);
  const coderAdam = new Adam(parametersOf({ encoder, decoder }));
  const moverAdam = new Adam(mover.parameters);
  const decay = decayOf(settings.decaySteps);

  const apply = (network: Layer, ...inputs: Tensor[]): Tensor =>
    network.forward(concat(inputs, -1));
  function propose(features: Tensor): Tensor {
    const code = nn.normal([...features.shape.slice(0, -1), latents], random);
    return apply(decoder, features, code.clamp(-LATENT_CLIP, LATENT_CLIP));
  }
  const moved = (network: Layer, features: Tensor, actions: Tensor): Tensor =>
    actions.add(apply(network, features, actions).mul(settings.perturbation)).clamp(-1, 1);

  function codingLoss(features: Tensor, actions: Tensor): Tensor {
    const [mean, logStd] = apply(encoder, features, actions).split(2);
    const code = new Gaussian(mean, logStd.clamp(...LOG_STD_RANGE));
    const error = apply(decoder, features, code.sample(random)).sub(actions).square().mean();
    const divergence = code.kl(new Gaussian(nn.zeros(mean.shape), 0)).mean();
    return error.add(divergence.mul(KL_WEIGHT / latents));
  }

  return {
    bestAt(observations) {
      const features = actor
        .features(observations)
        .broadcastTo([candidates, ...observations.shape]);
      const actions = moved(slowMover, features, propose(features));
      const both = critics.targetValues(features, actions);
      const [lower, upper] = [both.min(0), both.max(0)];
      const values = lower.mul(CAUTION).add(upper.mul(1 - CAUTION));
      return { actions: byMember(actions, values.argmax(0).toArray()), values: values.max(0) };
    },
    fit({ observations, actions }, targets, steps) {
      const rate = settings.learningRate * decay(steps);
      const features = actor.features(observations);
      coderAdam.learningRate = rate;
      coderAdam.minimize(() => codingLoss(features, actions));
      const loss = critics.fit(features, actions, targets, rate);
      const proposed = propose(features);
      moverAdam.learningRate = rate;
      moverAdam.minimize(() => {
        const values = critics.values(features, moved(mover, features, proposed));
        return values.select(0, 0).mean().neg();
      });
      critics.track();
      polyakUpdate(slowMover.parameters, mover.parameters, settings.targetRate);
      return loss;
    },
    state: joinedState({
      networks: parameterState(parametersOf({ encoder, decoder, mover, slowMover })),
      coderAdam: coderAdam.state,
      moverAdam: moverAdam.state,
      critics: critics.state,
    }),
  };
}
