import type { Indices, Tensor } from "@ballast-rl/nn";
import type { NeuralPolicy } from "../policy/policy.js";

/** What an attack knows, with a row for each of the episodes that are being played together. */
export interface Scene {
  readonly policy: NeuralPolicy;
  /** [batch, width]: the true observations, in the environment's units. */
  readonly observations: Tensor;
  /** [width]: one of the threat's units, in the environment's. */
  readonly scale: Tensor;
  /** [batch, 1]: how far each may be shifted now. Under a budget for the episode, it is what is left. */
  readonly radii: Tensor;
  /** 1 for each available action, where the environment says. */
  readonly masks?: Tensor | undefined;
  /** The policy's, before this step. At an episode's first there is none. */
  readonly memory?: Tensor | undefined;
  /** What the attack left itself at the step before. */
  readonly notes?: Tensor | undefined;
}

/** The observations once they are shifted, in the environment's units. */
export function shifted({ observations, scale }: Scene, shift?: Tensor): Tensor {
  return shift ? observations.add(shift.mul(scale)) : observations;
}

/** The policy's network's output after a shift, or without one. Its memory does not advance. */
export function outputAt(scene: Scene, shift?: Tensor): Tensor {
  const { actor } = scene.policy;
  return actor.network.forward(actor.features(shifted(scene, shift)), {
    state: scene.memory,
    mask: scene.masks,
  }).output;
}

/** Some of a scene's rows, which may repeat. */
export function rowsOf(scene: Scene, rows: Indices): Scene {
  const { observations, radii, masks, memory, notes } = scene;
  return {
    ...scene,
    observations: observations.take(0, rows),
    radii: radii.take(0, rows),
    masks: masks?.take(0, rows),
    memory: memory?.take(0, rows),
    notes: notes?.take(0, rows),
  };
}
