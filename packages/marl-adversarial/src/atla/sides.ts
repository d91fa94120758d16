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

type StepThreat = Pick<Threat, "epsilon" | "norm" | "units">;

/** The adversary sees the clean observation, answers with a direction from −1 to 1 in each entry, and earns what the victim loses. */
export function adversarySide(env: Env<Box>, victim: Opponent, threat: StepThreat): Env {
  const { low } = env.observationSpace;
  const own = new Float64Array(low.length + victim.memorySize);
  const [clean, memory] = [own.subarray(0, low.length), own.subarray(low.length)];
  return {
    ...wrapped(env, own),
    actionSpace: box(Array(low.length).fill(-1), Array(low.length).fill(1)),
    actionMask: undefined,
    returnRange: undefined,
    reset() {
      memory.fill(0);
      clean.set(rowOf(env.observationSpace, env.reset()));
      return clean.slice();
    },
    step(direction) {
      const policy = victim.policy();
      const scale = scaleOf(policy.actor, threat.units);
      const seen = displaced(clean, direction as ArrayLike<number>, scale, threat);
      const step = env.step(actOn(policy, seen, memory, env.random, env.actionMask?.()));
      clean.set(rowOf(env.observationSpace, step.observation));
      return { ...step, reward: -step.reward };
    },
  };
}

/**
 * The agent sees only what the adversary has perturbed.
 *
 * @param scale - One of the threat's units, for each entry. It may change in place.
 * @param onActed - Gets each clean observation, once the agent has acted on its perturbed one.
 */
export function agentSide(
  env: Env<Box>,
  adversary: Opponent,
  threat: StepThreat,
  scale: ArrayLike<number>,
  onActed: (clean: Float64Array) => void,
): Env {
  const own = new Float64Array(scale.length + adversary.memorySize);
  const [clean, memory] = [own.subarray(0, scale.length), own.subarray(scale.length)];
  function perturb(observation: ArrayLike<number>): ArrayLike<number> {
    clean.set(rowOf(env.observationSpace, observation));
    if (threat.epsilon === 0) return observation;
    const direction = actOn(adversary.policy(), clean, memory, env.random) as number[];
    return displaced(clean, direction, scale, threat);
  }
  return {
    ...wrapped(env, own),
    reset() {
      memory.fill(0);
      return perturb(env.reset());
    },
    step(action) {
      onActed(clean);
      const step = env.step(action);
      return { ...step, observation: perturb(step.observation) };
    },
  };
}

/** ŝ = s + ε Δ, where an ℓ2 direction is first shortened to length 1. */
function displaced(
  clean: Float64Array,
  direction: ArrayLike<number>,
  scale: ArrayLike<number>,
  { epsilon, norm }: StepThreat,
): number[] {
  const size =
    norm === "l2" ? epsilon / Math.max(1, Math.hypot(...Array.from(direction))) : epsilon;
  return Array.from(clean, (value, i) => value + size * direction[i] * scale[i]);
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
