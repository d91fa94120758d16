import {
  type Checkpoint,
  checkpointOf,
  type Env,
  joinedState,
  type Metrics,
  type Random,
  type Settable,
} from "@ballast-rl/core-mdp";
import type { Tensor } from "@ballast-rl/nn";
import { Episodes } from "../experience/episodes.js";
import type { Actor } from "../policy/actor.js";
import { actionUnitsOf, widthOf } from "../policy/spec.js";

export type Column =
  | "observations"
  | "nextObservations"
  | "masks"
  | "actions"
  | "logProbabilities"
  | "rewards"
  | "continues"
  | "starts"
  /** The actor's, before the step. */
  | "memories";

/** The steps that a policy has taken since it last changed, by step and then by environment. */
export class RolloutBuffer {
  /** A column that does not apply is empty. */
  readonly columns: Readonly<Record<Column, Float32Array>>;
  /** By name, the `costs` of steps and those of their `extras` that were asked for. */
  readonly extras: Readonly<Record<string, Float32Array>>;
  readonly rows: number;
  readonly envCount: number;
  readonly state: Settable<Checkpoint>;
  readonly #actor: Actor;
  readonly #random: Random;
  readonly #episodes: readonly Episodes[];
  /** The actor's, for each environment. */
  readonly #memory: Float32Array;
  readonly #counts = { steps: 0 };

  constructor(
    actor: Actor,
    envs: readonly Env[],
    length: number,
    random: Random,
    extraWidths: Readonly<Record<string, number>> = {},
  ) {
    const { observationSpace, actionSpace } = actor.spec;
    this.envCount = envs.length;
    this.rows = length * envs.length;
    const column = (width = 1): Float32Array => new Float32Array(this.rows * width);
    this.columns = {
      observations: column(widthOf(observationSpace)),
      nextObservations: column(widthOf(observationSpace)),
      masks: column(envs[0].actionMask ? actionUnitsOf(actionSpace) : 0),
      actions: column(widthOf(actionSpace)),
      logProbabilities: column(),
      rewards: column(),
      continues: column(),
      starts: column(),
      memories: column(actor.network.stateSize),
    };
    this.extras = Object.fromEntries(
      Object.entries(extraWidths).map(([name, width]) => [name, column(width)]),
    );
    this.#actor = actor;
    this.#random = random;
    this.#episodes = envs.map((env) => new Episodes(env, envs.length));
    this.#memory = new Float32Array(envs.length * actor.network.stateSize);
    const own = checkpointOf(
      { ...this.columns, ...this.extras, memory: this.#memory },
      this.#counts,
      [random],
    );
    this.state = joinedState({
      ...Object.fromEntries(this.#episodes.map(({ state }, i) => [`episodes${i}`, state])),
      own: {
        get: own.get,
        // Release 0.1 ignored a bridged environment's masks, so its steps gain ones that bar nothing.
        set: (checkpoint) =>
          own.set(
            checkpoint.masks?.length === 0
              ? { ...checkpoint, masks: this.columns.masks.map(() => 1) }
              : checkpoint,
          ),
      },
    });
  }

  /** In all environments and all rollouts. */
  get steps(): number {
    return this.#counts.steps;
  }

  metrics(): Metrics {
    return Episodes.metricsOf(this.#episodes);
  }

  /** Some rows of a column, as [count, width], unless the column is empty. */
  tensorOf(name: Column, start = 0, count = this.rows): Tensor | undefined {
    const width = this.columns[name].length / this.rows;
    if (width === 0) return undefined;
    return this.#actor.nn.tensor(
      this.columns[name].subarray(start * width, (start + count) * width),
      [count, width],
    );
  }

  /** Takes a step in each environment, and returns whether that fills the rollout. */
  advance(beforeStep?: (actions: Tensor) => void): boolean {
    const first = this.steps % this.rows;
    const { stateSize } = this.#actor.network;
    for (const [i, { observation, mask, isFresh }] of this.#episodes.entries()) {
      this.#put("observations", first + i, observation);
      if (mask) this.#put("masks", first + i, mask);
      this.columns.starts[first + i] = Number(isFresh);
      if (isFresh) this.#memory.fill(0, i * stateSize, (i + 1) * stateSize);
    }
    this.#put("memories", first, this.#memory);

    const members = this.#actor.nn.scope(() => {
      const actions = this.#decide(first);
      beforeStep?.(actions);
      return this.#actor.toMembers(actions);
    });
    for (const [i, episodes] of this.#episodes.entries()) {
      const { next, reward, terminated, cost, extras } = episodes.step(members[i]);
      this.#put("nextObservations", first + i, next);
      this.columns.rewards[first + i] = reward;
      this.columns.continues[first + i] = terminated ? 0 : 1;
      for (const [name, column] of Object.entries(this.extras)) {
        const value = (name === "costs" ? cost : extras?.[name]) ?? 0;
        column.set(
          typeof value === "number" ? [value] : value,
          ((first + i) * column.length) / this.rows,
        );
      }
    }
    this.#counts.steps += this.envCount;
    return this.steps % this.rows === 0;
  }

  #decide(first: number): Tensor {
    const actor = this.#actor;
    const now = (name: Column): Tensor | undefined => this.tensorOf(name, first, this.envCount);
    const features = actor.features(now("observations") as Tensor);
    const { output, state } = actor.network.forward(features, { state: now("memories") });
    const distribution = actor.distribution(output, now("masks"));
    const actions = distribution.sample(this.#random);
    this.#put("actions", first, actions.toArray());
    this.#put("logProbabilities", first, distribution.logProbability(actions).toArray());
    if (state) this.#memory.set(state.toArray());
    return actions;
  }

  #put(name: Column, row: number, values: ArrayLike<number>): void {
    const column = this.columns[name];
    column.set(values, (row * column.length) / this.rows);
  }
}
