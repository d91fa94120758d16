import { type Checkpoint, checkpointOf, type Random, type Settable } from "@ballast-rl/core-mdp";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import { rowOf, widthsOf } from "../data/dataset.js";
import type { Transitions } from "../data/transitions.js";
import type { ImaginedStep } from "../dynamics/world.js";

/** Rollouts that last across updates. One that ends starts again from a logged state. */
export class PersistentRollouts {
  readonly state: Settable<Checkpoint>;
  readonly #transitions: Transitions;
  readonly #length: number;
  readonly #random: Random;
  readonly #width: number;
  readonly #observations: Float32Array;
  readonly #ages: Float64Array;

  constructor(transitions: Transitions, count: number, length: number, random: Random) {
    this.#transitions = transitions;
    this.#length = length;
    this.#random = random;
    this.#width = widthsOf(transitions.data).observation;
    this.#observations = new Float32Array(count * this.#width);
    // Their ages differ, so that they do not all start again at once.
    this.#ages = new Float64Array(count).map(() => random.integer(length));
    for (let rollout = 0; rollout < count; rollout++) this.#restart(rollout);
    this.state = checkpointOf({ observations: this.#observations, ages: this.#ages }, {}, []);
  }

  observations(nn: Runtime): Tensor {
    return nn.tensor(this.#observations, [this.#ages.length, this.#width]);
  }

  advance({ nextObservations, continues }: Omit<ImaginedStep, "rewards">): void {
    this.#observations.set(nextObservations.toArray());
    for (const [rollout, goesOn] of continues.toArray().entries()) {
      if (++this.#ages[rollout] < this.#length && goesOn) continue;
      this.#ages[rollout] = 0;
      this.#restart(rollout);
    }
  }

  #restart(rollout: number): void {
    const { data, usable } = this.#transitions;
    const step = usable[this.#random.integer(usable.length)];
    this.#observations.set(rowOf(data.observations, this.#width, step), rollout * this.#width);
  }
}
