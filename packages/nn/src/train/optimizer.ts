import { type Checkpoint, InputError, type Settable } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { is, type OptionsOf, option, type SettingsOf } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import type { Engine } from "../engine/engine.js";
import { differentiate, type Loss, listOf, lossOf } from "../gradient.js";
import type { ParameterSet } from "../layers/module.js";
import type { Tensor } from "../tensor.js";
import { Variable } from "../variable.js";
import { normsOf } from "./clip.js";
import { parameterState, requireMatching, variablesOf } from "./parameters.js";
import type { Schedule } from "./schedules.js";

const rateOrSchedule = v.custom<number | Schedule>(
  (rate) => typeof rate === "function" || v.is(is.nonNegative, rate),
  "a number of 0 or more, or a schedule",
);

export const optimizerOptions = {
  learningRate: option(
    rateOrSchedule,
    1e-3,
    "Learning rate: a number, or a function of the steps already taken.",
  ),
  epsilon: option(
    is.positive,
    1e-8,
    "The ε that is added to the root mean square which divides each step.",
  ),
  maxGradientNorm: option(
    is.numberThat("a positive number", (n) => n > 0),
    undefined,
    "The global norm to which each step's gradients are clipped.",
  ),
};

export type OptimizerOptions = OptionsOf<typeof optimizerOptions>;

/** The settings of one step of `Kernels.adam`, which every optimiser here is a case of. */
export interface Update {
  readonly meanRate: number;
  readonly squareRate: number;
  readonly stepSize: number;
  readonly epsilon: number;
  readonly shrink: number;
}

/** Trains parameters by steps that are scaled by running averages of their gradients. */
export abstract class Optimizer {
  readonly parameters: ParameterSet;
  /** Its averages and its count of steps, but not the parameters: see `parameterState`. */
  readonly state: Settable<Checkpoint>;
  /** May be changed between steps. */
  learningRate: number | Schedule;
  readonly #engine: Engine;
  readonly #variables: readonly Variable[];
  readonly #means: readonly Variable[];
  readonly #squares: readonly Variable[];
  readonly #maxGradientNorm: number;
  #steps = 0;

  /** @internal */
  constructor(parameters: ParameterSet, settings: SettingsOf<typeof optimizerOptions>) {
    this.#variables = variablesOf("An optimiser", parameters);
    if (new Set(this.#variables).size < this.#variables.length) {
      throw new InputError("A variable appears under two names, so each step would move it twice.");
    }
    this.parameters = { ...parameters };
    this.learningRate = settings.learningRate;
    this.#engine = this.#variables[0].engine;
    this.#means = this.#variables.map((variable) => this.#zerosLike(variable));
    this.#squares = this.#variables.map((variable) => this.#zerosLike(variable));
    this.#maxGradientNorm = settings.maxGradientNorm ?? Infinity;
    this.state = this.#stateOf(Object.keys(parameters));
  }

  /** The steps taken so far. */
  get steps(): number {
    return this.#steps;
  }

  /**
   * Takes one step down an objective's gradient, and frees every tensor that it made. A parameter
   * that the loss ignores has a gradient of zero, so its momentum still moves it.
   *
   * @returns The loss before the step.
   * @throws If the loss or a gradient is not finite, or no parameter is used. Nothing has then changed.
   */
  minimize(objective: () => Loss): number {
    const engine = this.#engine;
    return engine.scope(() => {
      const { value, gradients } = differentiate(engine, objective, this.#variables);
      const loss = lossOf(value).item();
      if (!Number.isFinite(loss))
        throw new Error(`The loss is ${loss} after ${this.#steps} steps.`);
      this.#apply(gradients);
      return loss;
    });
  }

  /** Takes one step with gradients named as the parameters are. */
  step(gradients: Readonly<Record<string, Tensor>>): void {
    listOf("step", gradients);
    requireMatching("step", this.parameters, gradients);
    this.#apply(Object.keys(this.parameters).map((name) => gradients[name]));
  }

  /** @internal */
  protected abstract update(learningRate: number, step: number): Update;

  #apply(gradients: readonly Tensor[]): void {
    const engine = this.#engine;
    const rate =
      typeof this.learningRate === "function" ? this.learningRate(this.#steps) : this.learningRate;
    if (!(rate >= 0 && rate < Infinity)) {
      throw new InputError(`learningRate must be a finite number of 0 or more, not ${rate}.`);
    }
    const norms = normsOf(gradients);
    const broken = norms.findIndex((norm) => !Number.isFinite(norm));
    if (broken >= 0) {
      const name = quote(Object.keys(this.parameters)[broken]);
      throw new Error(
        `The gradient of ${name} has norm ${norms[broken]} after ${this.#steps} steps.`,
      );
    }
    const scale = Math.min(1, this.#maxGradientNorm / Math.hypot(...norms));
    // Every address is checked before any weight moves.
    const targets = this.#variables.map((variable) => engine.addressToChange(variable));
    const sources = gradients.map((gradient) => engine.addressOf(gradient));
    const { meanRate, squareRate, stepSize, epsilon, shrink } = this.update(rate, ++this.#steps);
    for (let i = 0; i < targets.length; i++) {
      engine.kernels.adam(
        gradients[i].size,
        targets[i],
        sources[i],
        engine.addressOf(this.#means[i]),
        engine.addressOf(this.#squares[i]),
        scale,
        meanRate,
        squareRate,
        stepSize,
        epsilon,
        shrink,
      );
    }
  }

  #zerosLike(variable: Variable): Variable {
    const engine = this.#engine;
    engine.addressOf(variable);
    const zeros = new Variable(engine, variable.shape, engine.scopes.allocate(variable.size, true));
    engine.valuesOf(zeros).fill(0);
    return zeros;
  }

  #stateOf(names: readonly string[]): Settable<Checkpoint> {
    const averages = parameterState(
      Object.fromEntries(
        names.flatMap((name, i) => [
          [`mean.${name}`, this.#means[i]],
          [`square.${name}`, this.#squares[i]],
        ]),
      ),
    );
    return {
      get: () => ({ ...averages.get(), steps: Float64Array.of(this.#steps) }),
      set: (checkpoint) => {
        const steps = checkpoint.steps?.[0];
        if (!(Number.isSafeInteger(steps) && steps >= 0)) {
          throw new InputError("The checkpoint is not an optimiser's: it has no count of steps.");
        }
        averages.set(checkpoint);
        this.#steps = steps;
      },
    };
  }
}
