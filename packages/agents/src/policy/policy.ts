import {
  type Env,
  InputError,
  type Member,
  type Random,
  type RecurrentPolicy,
  type Space,
  type StationaryPolicy,
  type TeamEnv,
} from "@ballast-rl/core-mdp";
import { isArrayLike, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Actor } from "./actor.js";
import type { Critic } from "./critic.js";
import { deviationsOf, noiseEntries, type SensorNoise, withNoise } from "./noise.js";
import { ownObservations, widthOf } from "./spec.js";

/** Text kept with a policy, such as its `method` and its `env`. */
export type About = Readonly<Record<string, string>>;

/** A policy that acts through a network. `actor` is the same policy as a differentiable function. */
export type NeuralPolicy = (
  | StationaryPolicy<Member<Space>, Member<Space>>
  | RecurrentPolicy<Member<Space>, Member<Space>, Float32Array>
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
    observation: Member<Space>,
    memory: Float32Array | undefined,
    random: Random,
    available?: Uint8Array,
  ): { action: Member<Space>; memory: Float32Array } {
    const row = rowOf(spec.observationSpace, observation);
    let action: Member<Space> = 0;
    const next = nn.scope(() => {
      const seen = withNoise(actor, nn.tensor(row), noise, random);
      const { output, state } = network.forward(actor.features(seen), {
        state: memory && nn.tensor(memory),
      });
      const mask = available && nn.tensor(usableMask(available));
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

/** An observation as a row of finite numbers. */
export function rowOf(space: Space, observation: Member<Space>): ArrayLike<number> {
  const row = space.kind === "discrete" ? [observation as number] : observation;
  if (!isArrayLike(row) || row.length !== widthOf(space)) {
    const found = isArrayLike(row) ? `${row.length} numbers` : String(row);
    throw new InputError(`An observation must be ${widthOf(space)} numbers, not ${found}.`);
  }
  for (let i = 0; i < row.length; i++) {
    if (!Number.isFinite(row[i]))
      throw new InputError(`Entry ${i} of an observation is ${row[i]}, not a finite number.`);
  }
  return row;
}

/** Where no action is available, an episode is over whichever is taken. */
export function usableMask(mask: Uint8Array): Uint8Array {
  return mask.includes(1) ? mask : mask.map(() => 1);
}

/** Checks that a policy can act in an environment. */
export function requireFit(
  { actor: { spec }, about }: NeuralPolicy,
  env: Pick<Env, "observationSpace" | "actionSpace"> & Partial<Pick<TeamEnv, "agents">>,
): void {
  const team = env.agents?.length;
  if (spec.team !== team) {
    const [own, other] = [spec.team, team].map((size) =>
      size ? `a team of ${size}` : "one agent",
    );
    throw new InputError(`The policy is for ${own}, and the environment is for ${other}.`);
  }
  for (const [name, own, other] of [
    ["observations", ownObservations(spec), env.observationSpace],
    ["actions", spec.actionSpace, env.actionSpace],
  ] as const) {
    if (describe(own) === describe(other)) continue;
    throw new InputError(
      `The policy does not fit the environment: its ${name} are ${describe(own)}, and the environment's are ${describe(other)}.`,
    );
  }
  const [own, other] = [spec.actionSpace, env.actionSpace];
  if (own.kind !== "box" || other.kind !== "box") return;
  // A log seldom states its bounds, and the range of its actions only comes near them.
  if (about.actionBounds === "estimated") return;
  // Bounds that came from a file are float32, and a policy with none leaves clipping to the caller.
  const differs = (a: number, b: number): boolean =>
    Number.isFinite(a) && Math.fround(a) !== Math.fround(b);
  const i = own.low.findIndex(
    (low, i) => differs(low, other.low[i]) || differs(own.high[i], other.high[i]),
  );
  if (i < 0) return;
  throw new InputError(
    `The policy does not fit the environment: its action ${i} is from ${own.low[i]} to ${own.high[i]}, and the environment's is from ${other.low[i]} to ${other.high[i]}.`,
  );
}

function describe(space: Space): string {
  return space.kind === "discrete" ? `one of ${space.size}` : `vectors of ${space.low.length}`;
}
