import type { Actor } from "@ballast-rl/agents";
import { type Seeded, settingsOf } from "@ballast-rl/agents/seams";
import { InputError, type Random } from "@ballast-rl/core-mdp";
import { type Declarations, is, type SettingsOf } from "@ballast-rl/core-mdp/options";
import type { Tensor, Variable } from "@ballast-rl/nn";
import * as v from "valibot";
import { rowOf, widthsOf } from "../data/dataset.js";
import type { Transitions } from "../data/transitions.js";
import { Dynamics, type Prediction } from "./ensemble.js";
import {
  guessTermination,
  TERMINATIONS,
  type Termination,
  type TerminationName,
} from "./termination.js";

/** What every model-based learner is told. */
export interface WorldOptions {
  /** From `fitDynamics` or `decodeDynamics`. */
  readonly dynamics: Dynamics;
  /** Ends rollouts. @defaultValue `guessTermination(data).rule` */
  readonly termination?: Termination | TerminationName | undefined;
}

const names = Object.keys(TERMINATIONS);
const worldOptions = {
  dynamics: v.custom<Dynamics>((value) => value instanceof Dynamics, "a model from fitDynamics"),
  termination: v.optional(
    v.union(
      [v.function(), is.oneOf(names)],
      `a function, or one of ${names.join(", ")}`,
    ) as v.GenericSchema<Termination | TerminationName>,
  ),
};

/** Where steps in the model led. Each has the same leading axes. */
export interface ImaginedStep {
  readonly nextObservations: Tensor;
  readonly rewards: Tensor;
  readonly continues: Tensor;
}

/** A learned model in a learner's units: actions from −1 to 1, and scaled rewards. */
export class WorldModel {
  readonly dynamics: Dynamics;
  /** The deviation of each entry of a logged observation, and then 1 for the reward. */
  readonly spread: Variable;
  readonly #actor: Actor;
  readonly #ends: Termination;
  readonly #units: Variable;

  constructor(
    { data, rewardScale }: Transitions,
    actor: Actor,
    { dynamics, termination }: WorldOptions,
  ) {
    const { nn, layout, scales } = dynamics;
    const widths = widthsOf(data);
    if (layout.observations !== widths.observation || layout.actions !== widths.action) {
      throw new InputError(
        `The dynamics model is of another task: it takes observations of ${layout.observations} numbers and actions of ${layout.actions}, and the data set has ${widths.observation} and ${widths.action}.`,
      );
    }
    if (nn !== actor.nn) throw new InputError("The dynamics model belongs to another runtime.");
    this.dynamics = dynamics;
    this.spread = nn.variable([...scales.inputStd.toArray().subarray(0, widths.observation), 1]);
    this.#actor = actor;
    this.#ends =
      typeof termination === "string"
        ? TERMINATIONS[termination]
        : (termination ?? guessTermination(data).rule);
    this.#units = nn.variable([...Array(widths.observation).fill(1), rewardScale]);
  }

  get members(): number {
    return this.dynamics.layout.members;
  }

  /** @param dynamics - Some of the members, in place of all. */
  predict(observations: Tensor, actions: Tensor, dynamics = this.dynamics): Prediction {
    const { mean, std } = dynamics.predict(observations, this.#actor.toEnvironment(actions));
    return { mean: mean.div(this.#units), std: std.div(this.#units) };
  }

  /** @param copies - Adds a first axis of this many draws. */
  draw({ mean, std }: Prediction, random: Random, copies?: number): Tensor {
    const shape = copies === undefined ? mean.shape : [copies, ...mean.shape];
    return this.dynamics.nn.normal(shape, random).mul(std).add(mean);
  }

  /** The next observation's part of a prediction, and the reward's. */
  parts(predicted: Tensor): [observations: Tensor, rewards: Tensor] {
    return [predicted.slice(-1, 0, -1), predicted.select(-1, -1)];
  }

  outcomeOf(predicted: Tensor): ImaginedStep {
    const [nextObservations, rewards] = this.parts(predicted);
    const values = nextObservations.toArray();
    const { nn, layout } = this.dynamics;
    const continues = new Float32Array(rewards.size).map((_, row) => {
      const observation = rowOf(values, layout.observations, row);
      return Number(observation.every(Number.isFinite) && !this.#ends(observation));
    });
    return { nextObservations, rewards, continues: nn.tensor(continues, rewards.shape) };
  }
}

/** From [members, batch, width], each row as its own member has it. */
export function byMember(predicted: Tensor, members: ArrayLike<number>): Tensor {
  const [, rows, width] = predicted.shape;
  const picked = Int32Array.from(members, (member, row) => member * rows + row);
  return predicted.reshape([-1, width]).take(0, picked);
}

/** A model-based learner's options, checked. What they leave out comes from the preset, and then from the defaults. */
export function worldSettings<Declared extends Declarations>(
  declared: Declared,
  options: Seeded & WorldOptions,
  preset?: object,
): SettingsOf<Declared> & Seeded & WorldOptions {
  return settingsOf({ ...declared, ...worldOptions }, options, preset) as never;
}
