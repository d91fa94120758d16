/** The game between an agent and an adversary, as an ordinary environment for each of them. */
import type { NeuralPolicy, Threat } from "@ballast-rl/agents";
import { rowOf, scaleOf } from "@ballast-rl/agents/seams";
import {
  type Box,
  box,
  type Env,
  type Member,
  type Random,
  type Space,
  wrapped,
} from "@ballast-rl/core-mdp";

/** A policy that is being trained does not exist until its environment does. */
export interface Opponent {
  readonly memorySize: number;
  policy(): NeuralPolicy;
}

type Reach = Pick<Threat, "epsilon" | "norm" | "units">;

/** The adversary sees the truth, answers with a direction from −1 to 1 in each entry, and earns what the victim loses. */
export function adversarySide(env: Env<Box>, victim: Opponent, reach: Reach): Env {
  const { low } = env.observationSpace;
  const own = new Float64Array(low.length + victim.memorySize);
  const [truth, memory] = [own.subarray(0, low.length), own.subarray(low.length)];
  return {
    ...wrapped(env, own),
    actionSpace: box(
      low.map(() => -1),
      low.map(() => 1),
    ),
    actionMask: undefined,
    returnRange: undefined,
    reset() {
      memory.fill(0);
      truth.set(rowOf(env.observationSpace, env.reset()));
      return truth.slice();
    },
    step(direction) {
      const policy = victim.policy();
      const seen = displaced(
        truth,
        direction as ArrayLike<number>,
        scaleOf(policy.actor, reach.units),
        reach,
      );
      const step = env.step(actOn(policy, seen, memory, env.random, env.actionMask?.()));
      truth.set(rowOf(env.observationSpace, step.observation));
      return { ...step, reward: -step.reward };
    },
  };
}

/**
 * The agent sees only what the adversary has shifted.
 *
 * @param scale - One of the reach's units, for each entry. It may change in place.
 * @param onActed - Gets each true observation, once the agent has acted on its shifted one.
 */
export function agentSide(
  env: Env<Box>,
  adversary: Opponent,
  reach: Reach,
  scale: ArrayLike<number>,
  onActed: (truth: Float64Array) => void,
): Env {
  const own = new Float64Array(scale.length + adversary.memorySize);
  const [truth, memory] = [own.subarray(0, scale.length), own.subarray(scale.length)];
  function deceive(observation: ArrayLike<number>): ArrayLike<number> {
    truth.set(rowOf(env.observationSpace, observation));
    if (reach.epsilon === 0) return observation;
    return displaced(
      truth,
      actOn(adversary.policy(), truth, memory, env.random) as number[],
      scale,
      reach,
    );
  }
  return {
    ...wrapped(env, own),
    reset() {
      memory.fill(0);
      return deceive(env.reset());
    },
    step(action) {
      onActed(truth);
      const step = env.step(action);
      return { ...step, observation: deceive(step.observation) };
    },
  };
}

/** ŝ = s + ε Δ, where an ℓ2 direction is first shortened to length 1. */
function displaced(
  truth: Float64Array,
  direction: ArrayLike<number>,
  scale: ArrayLike<number>,
  { epsilon, norm }: Reach,
): number[] {
  const size =
    norm === "l2" ? epsilon / Math.max(1, Math.hypot(...Array.from(direction))) : epsilon;
  return Array.from(truth, (value, i) => value + size * direction[i] * scale[i]);
}

/** It brings `memory` up to date. */
function actOn(
  policy: NeuralPolicy,
  observation: ArrayLike<number>,
  memory: Float64Array,
  random: Random,
  mask?: Uint8Array,
): Member<Space> {
  if (policy.kind === "stationary") return policy.act(observation, random, mask);
  const decision = policy.act(observation, Float32Array.from(memory), random, mask);
  memory.set(decision.memory);
  return decision.action;
}
