import type { Random } from "../random.js";

/** Acts on the present observation alone. */
export interface StationaryPolicy<Observation, Action> {
  readonly kind: "stationary";
  readonly randomized: boolean;
  /** @param mask - The environment's `actionMask`, for a policy that does not know it already. */
  act(observation: Observation, random: Random, mask?: Uint8Array): Action;
}

/** Acts on the observation and the number of steps taken so far. */
export interface StepwisePolicy<Observation, Action> {
  readonly kind: "by-step";
  readonly randomized: boolean;
  act(observation: Observation, step: number, random: Random): Action;
}

/** Carries a memory through each episode. */
export interface RecurrentPolicy<Observation, Action, Memory = unknown> {
  readonly kind: "recurrent";
  readonly randomized: boolean;
  initialMemory(): Memory;
  act(
    observation: Observation,
    memory: Memory,
    random: Random,
    mask?: Uint8Array,
  ): { action: Action; memory: Memory };
}

/** A way of acting. It holds no state of its own, so one policy can drive many episodes at once. */
export type Policy<Observation, Action> =
  | StationaryPolicy<Observation, Action>
  | StepwisePolicy<Observation, Action>
  | RecurrentPolicy<Observation, Action>;

/** Acts for one episode, keeping whatever clock or memory the policy needs. */
export function episodeActor<Observation, Action>(
  policy: Policy<Observation, Action>,
  random: Random,
): (observation: Observation, mask?: Uint8Array) => Action {
  switch (policy.kind) {
    case "stationary":
      return (observation, mask) => policy.act(observation, random, mask);
    case "by-step": {
      let step = 0;
      return (observation) => policy.act(observation, step++, random);
    }
    case "recurrent": {
      let memory = policy.initialMemory();
      return (observation, mask) => {
        const decision = policy.act(observation, memory, random, mask);
        memory = decision.memory;
        return decision.action;
      };
    }
  }
}
