import type { Attack } from "@ballast-rl/agents";
import { requireApplicable } from "@ballast-rl/agents/internal";
import { type AnnotatedStep, rowOf, scaleOf, shifted } from "@ballast-rl/agents/seams";
import { type Box, type Env, wrapped } from "@ballast-rl/core-mdp";
import type { Attacker } from "./attacker.js";

/** Algorithm 4's side of the environment: it shows x + ηA, and each step carries the `cleanObservations` too. */
export function attackedObservations(env: Env<Box>, attacker: Attacker, directed: Attack): Env {
  const { reference: policy, random } = attacker;
  const { nn } = policy.actor;
  requireApplicable(directed, policy);
  const width = env.observationSpace.low.length;
  const own = new Float64Array(2 * width + 1);
  const [clean, seen] = [own.subarray(0, width), own.subarray(width, -1)];
  const magnitude = own.subarray(-1);

  function perturb(observation: ArrayLike<number>): number[] {
    clean.set(rowOf(env.observationSpace, observation));
    seen.set(clean);
    magnitude[0] = attacker.magnitudeAt(clean);
    if (magnitude[0] > 0) {
      nn.scope(() => {
        const scale = nn.tensor(scaleOf(policy.actor, directed.units));
        const [observations, radii] = [nn.tensor([clean]), nn.tensor([magnitude])];
        const scene = { policy, observations, scale, radii };
        seen.set(shifted(scene, directed.perturb(scene, random).shift).toArray());
      });
    }
    return Array.from(seen);
  }

  return {
    ...wrapped(env, own),
    reset: () => perturb(env.reset()),
    step(action): AnnotatedStep {
      const step = env.step(action);
      const extras = {
        cleanObservations: Array.from(clean),
        nextCleanObservations: Array.from(rowOf(env.observationSpace, step.observation)),
      };
      attacker.record({
        ...extras,
        seen,
        actions: action as ArrayLike<number>,
        magnitudes: magnitude[0],
        rewards: step.reward,
        continues: Number(!step.terminated),
      });
      return { ...step, observation: perturb(step.observation), extras };
    },
  };
}
