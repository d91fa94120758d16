import {
  InputError,
  type Member,
  type Random,
  type RecurrentPolicy,
  type Space,
  type StationaryPolicy,
} from "@ballast-rl/core-mdp";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import type { Actor } from "./actor.js";
import { usableMask } from "./choices.js";
import type { Critic } from "./critic.js";
import { deviationsOf, noiseEntries, type SensorNoise, withNoise } from "./noise.js";
import { type Observation, rowOf } from "./observation.js";

/** Text kept with a policy, such as its `method` and its `env`. */
export type About = Readonly<Record<string, string>>;

/** A policy that acts through a network. `actor` is the same policy as a differentiable function. */
export type NeuralPolicy = (
  | StationaryPolicy<Observation, Member<Space>>
  | RecurrentPolicy<Observation, Member<Space>, Float32Array>
) & {
  readonly actor: Actor;
  readonly critic: Critic | undefined;
  readonly noise: SensorNoise | undefined;
  readonly about: About;
};

export interface PolicyOptions {
  /** Samples each action, as in training, rather than taking the likeliest. @defaultValue false */
  readonly randomized?: boolean;
  /** Kept beside the actor, for attacks. */
  readonly critic?: Critic | undefined;
  /** Added to each observation before the network sees it, as a smoothing certificate needs. */
  readonly noise?: SensorNoise | undefined;
  readonly about?: About;
}

/** Acts with an actor, on observations and actions in the environment's units. */
export function policyOf(
  actor: Actor,
  { randomized = false, critic, noise: asked, about = {} }: PolicyOptions = {},
): NeuralPolicy {
  const { nn, network, spec } = actor;
  if (randomized && (spec.head === "values" || spec.head === "action")) {
    throw new InputError("This policy is deterministic, so its actions cannot be sampled.");
  }
  const noise = asked && checkedNoise(actor, asked);

  function decide(
    observation: Observation,
    memory: Float32Array | undefined,
    random: Random,
    available?: Uint8Array,
  ): { action: Member<Space>; memory: Float32Array } {
    const row = rowOf(spec.observationSpace, observation);
    let action: Member<Space> = 0;
    const next = nn.scope(() => {
      const mask = available && nn.tensor(usableMask(available, spec.actionSpace));
      const seen = withNoise(actor, nn.tensor(row), noise, random);
      const { output, state } = network.forward(actor.features(seen), {
        state: memory && nn.tensor(memory),
        mask,
      });
      [action] = actor.toMembers(
        randomized ? actor.distribution(output, mask).sample(random) : actor.greedy(output, mask),
      );
      return state?.toArray();
    });
    return { action, memory: next as Float32Array };
  }

  const shared = { actor, critic, noise, about, randomized };
  if (network.stateSize > 0) {
    return {
      ...shared,
      kind: "recurrent",
      initialMemory: () => new Float32Array(network.stateSize),
      act: decide,
    };
  }
  return {
    ...shared,
    kind: "stationary",
    act: (observation, random, mask) => decide(observation, undefined, random, mask).action,
  };
}

function checkedNoise(actor: Actor, asked: SensorNoise): SensorNoise | undefined {
  const noise = parseOptions(noiseEntries, asked);
  if (noise.sigma === 0) return undefined;
  if (actor.spec.team)
    throw new InputError("Noise is for one agent's policy, and this is a team's.");
  // Throws if the observations are discrete, or the units do not fit them.
  deviationsOf(actor, noise);
  return noise;
}
