import type { NeuralPolicy, Scene, Units } from "@ballast-rl/agents";
import { rowOf, scaleOf, shifted, usableMask, withNoise } from "@ballast-rl/agents/seams";
import { box, type Env, type Member, type Random, type Space } from "@ballast-rl/core-mdp";
import type { Tensor } from "@ballast-rl/nn";
import type { AdversaryRole } from "./adversary.js";

interface VictimLanes {
  /** The adversary's environments. Each one's step takes the action that `decide` left for it. */
  readonly lanes: Env[];
  /** Turns the adversary's choices into the victim's actions, in one batch. */
  decide(choices: Tensor, epsilon: number): void;
}

/** Environments with the victim inside, as its adversary sees them: clean observations, and negated rewards. */
export function victimLanes(
  policy: NeuralPolicy,
  envs: readonly Env[],
  { actionSpace, isMasked, readsMemory, shiftOf }: AdversaryRole,
  units: Units,
  random: Random,
): VictimLanes {
  const { actor } = policy;
  const { nn, network, spec } = actor;
  const { stateSize } = network;
  const scale = scaleOf(actor, units);
  const width = scale.length;
  const viewWidth = width + (readsMemory ? stateSize : 0);
  const clean = new Float32Array(envs.length * width);
  const memories = new Float32Array(envs.length * stateSize);
  let actions: Member<Space>[] = [];

  const lanes = envs.map((env, i): Env => {
    const memory = memories.subarray(i * stateSize, (i + 1) * stateSize);
    function viewOf(observation: Member<Space>): Float64Array {
      const [row, view] = [rowOf(spec.observationSpace, observation), new Float64Array(viewWidth)];
      clean.set(row, i * width);
      view.set(row);
      if (readsMemory) view.set(memory, width);
      return view;
    }
    return {
      observationSpace: box(Array(viewWidth).fill(-Infinity), Array(viewWidth).fill(Infinity)),
      actionSpace,
      random: env.random,
      actionMask: isMasked ? env.actionMask?.bind(env) : undefined,
      reset() {
        memory.fill(0);
        return viewOf(env.reset());
      },
      step() {
        const step = env.step(actions[i]);
        return { ...step, observation: viewOf(step.observation), reward: -step.reward };
      },
    };
  });

  function decide(choices: Tensor, epsilon: number): void {
    const available = envs.flatMap((env) =>
      env.actionMask ? [Array.from(usableMask(env.actionMask(), spec.actionSpace))] : [],
    );
    const scene: Scene = {
      policy,
      observations: nn.tensor(clean, [envs.length, width]),
      scale: nn.tensor(scale),
      radii: nn.full([envs.length, 1], epsilon),
      masks: available.length > 0 ? nn.tensor(available) : undefined,
      memory: stateSize > 0 ? nn.tensor(memories, [envs.length, stateSize]) : undefined,
    };
    const seen = withNoise(actor, shifted(scene, shiftOf(scene, choices)), policy.noise, random);
    const { output, state } = network.forward(actor.features(seen), {
      state: scene.memory,
      mask: scene.masks,
    });
    if (state) memories.set(state.toArray());
    actions = actor.toMembers(
      policy.randomized
        ? actor.distribution(output, scene.masks).sample(random)
        : actor.greedy(output, network.opaque ? undefined : scene.masks),
    );
  }

  return { lanes, decide };
}
