import {
  type Checkpoint,
  checkpointOf,
  type Env,
  InputError,
  type Member,
  type Metrics,
  type Settable,
  type Space,
  type Step,
} from "@ballast-rl/core-mdp";
import { sum } from "@ballast-rl/core-mdp/statistics";
import { usableMask } from "../policy/choices.js";
import { rowOf } from "../policy/observation.js";
import { actionUnitsOf, widthOf } from "../policy/spec.js";
import type { Row } from "./replay.js";

/** A wrapper may add columns to a step, which a replay buffer then keeps. */
export interface AnnotatedStep extends Step<Member<Space>> {
  readonly extras?: Row;
}

/** What an action led to. `next` is in the same episode, even where that has ended. */
export interface EpisodeStep extends Omit<AnnotatedStep, "observation"> {
  readonly next: ArrayLike<number>;
  readonly nextMask: ArrayLike<number> | undefined;
}

/** About how many of the latest episodes the reported return is the mean of. */
const RECENT = 20;

/** Plays one episode after another in an environment, and can resume in the middle of one. */
export class Episodes {
  /** What to act on next. */
  readonly observation: Float64Array;
  /** 1 for each action that is available next, where the environment says. */
  readonly mask: Float64Array | undefined;
  readonly state: Settable<Checkpoint>;
  readonly #env: Env;
  readonly #returns: Float64Array;
  readonly #costs: Float64Array;
  readonly #counts = { finished: 0, length: 0, earned: 0, spent: 0, hasCosts: 0 };

  /** @param among - How many environments share the reported return. */
  constructor(env: Env, among = 1) {
    this.#returns = new Float64Array(Math.ceil(RECENT / among));
    this.#costs = new Float64Array(this.#returns.length);
    this.#env = env;
    this.observation = new Float64Array(widthOf(env.observationSpace));
    this.mask = env.actionMask && new Float64Array(actionUnitsOf(env.actionSpace));
    this.#restart();
    const arrays = {
      observation: this.observation,
      returns: this.#returns,
      costs: this.#costs,
      ...(this.mask && { mask: this.mask }),
    };
    this.state = this.#withEnvironment(checkpointOf(arrays, this.#counts, [env.random]));
  }

  /** Whether the next step is an episode's first. */
  get isFresh(): boolean {
    return this.#counts.length === 0;
  }

  step(action: Member<Space>): EpisodeStep {
    const env = this.#env;
    const counts = this.#counts;
    const { observation, reward, terminated, truncated, cost, extras }: AnnotatedStep =
      env.step(action);
    if (!Number.isFinite(reward))
      throw new InputError(`The environment gave a reward of ${reward}, not a finite number.`);
    if (cost !== undefined && !Number.isFinite(cost))
      throw new InputError(`The environment gave a cost of ${cost}, not a finite number.`);
    // Copied, since an environment may write each observation over the last.
    const next = Array.from(rowOf(env.observationSpace, observation));
    const nextMask = env.actionMask && Array.from(usableMask(env.actionMask(), env.actionSpace));
    counts.length++;
    counts.earned += reward;
    counts.spent += cost ?? 0;
    if (cost !== undefined) counts.hasCosts = 1;
    if (terminated || truncated) {
      const slot = counts.finished++ % this.#returns.length;
      this.#returns[slot] = counts.earned;
      this.#costs[slot] = counts.spent;
      this.#restart();
    } else {
      this.observation.set(next);
      if (nextMask) this.mask?.set(nextMask);
    }
    return { next, nextMask, reward, terminated, truncated, cost, extras };
  }

  /** The count of episodes that have ended, and the mean return and any cost of the latest. */
  static metricsOf(all: readonly Episodes[]): Metrics {
    const total = (of: (one: Episodes) => number): number => sum(Float64Array.from(all, of));
    const episodes = total((one) => one.#counts.finished);
    if (episodes === 0) return { episodes };
    const recent = total((one) => Math.min(one.#returns.length, one.#counts.finished));
    return {
      episodes,
      trainingReturn: total((one) => sum(one.#returns)) / recent,
      ...(all[0].#counts.hasCosts && { trainingCost: total((one) => sum(one.#costs)) / recent }),
    };
  }

  #restart(): void {
    const env = this.#env;
    this.observation.set(rowOf(env.observationSpace, env.reset()));
    if (env.actionMask) this.mask?.set(usableMask(env.actionMask(), env.actionSpace));
    this.#counts.length = 0;
    this.#counts.earned = 0;
    this.#counts.spent = 0;
  }

  /** Adds the environment's state and parameters. Without a state, a restored run starts a new episode. */
  #withEnvironment(own: Settable<Checkpoint>): Settable<Checkpoint> {
    const { state, parameters } = this.#env;
    return {
      get: () => ({
        ...own.get(),
        ...(state && { physical: Float64Array.from(state.get()) }),
        ...(parameters && { parameters: Float64Array.from(Object.values(parameters.get())) }),
      }),
      set: (checkpoint) => {
        if (state && (!checkpoint.physical || (parameters && !checkpoint.parameters))) {
          throw new InputError("The checkpoint is of another environment.");
        }
        // Release 0.1 kept no mask or parameters for a bridged environment, whose episode starts again anyway.
        own.set({ ...(!state && this.mask && { mask: this.mask }), ...checkpoint });
        if (checkpoint.parameters)
          parameters?.set(
            Object.fromEntries(
              Object.keys(parameters.get()).map((name, i) => [name, checkpoint.parameters[i]]),
            ),
          );
        if (state) state.set(Float64Array.from(checkpoint.physical));
        else this.#restart();
      },
    };
  }
}
