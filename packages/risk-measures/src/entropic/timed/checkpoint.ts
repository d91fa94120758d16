import { meanOf } from "@ballast-rl/core-mdp/statistics";
import type { TemperatureRange } from "../problem.js";
import type { Induction } from "./induction.js";
import { type Values, valuesOf } from "./row-risk.js";

/** A pass's bounds at one of its steps, from which a pass at a nearby temperature can start. */
export class Checkpoint {
  readonly step: number;
  readonly choice: Int32Array;
  /** What the pass's errors so far add to a bound at step 0. */
  readonly above: number;
  readonly #values: Values;
  readonly #temperature: number;
  readonly #range: TemperatureRange;

  constructor(
    { values, choice }: Induction,
    step: number,
    above: number,
    temperature: number,
    range: TemperatureRange,
  ) {
    this.step = step;
    this.choice = choice.slice();
    this.above = above;
    this.#values = valuesOf(values.risk, values.colder, values.warmer);
    this.#temperature = temperature;
    this.#range = range;
  }

  /** Whether one of the two chords spans a range. */
  covers([low, high]: TemperatureRange): boolean {
    const isOneSided = low >= this.#temperature || high <= this.#temperature;
    return isOneSided && low >= this.#range[0] && high <= this.#range[1];
  }

  /** An estimate of how far a state's chord is above its value: by the policy's changes, and by nature's. */
  loosenessAt(temperature: number): number {
    const [low, high] = this.#range;
    const colder = meanOf(this.#values.colder) / (low - this.#temperature);
    const warmer = meanOf(this.#values.warmer) / (high - this.#temperature);
    const distance = Math.abs(temperature - this.#temperature);
    return distance * (Math.abs(warmer - colder) + (warmer * distance) / this.#temperature);
  }

  /** Upper bounds on the values at a temperature, and at the ends of a range that is covered. */
  valuesAt(temperature: number, [low, high]: TemperatureRange): Values {
    const { risk, colder, warmer } = this.#values;
    const [shifts, end] =
      temperature > this.#temperature ? [warmer, this.#range[1]] : [colder, this.#range[0]];
    const along = (distance: number): Float64Array =>
      shifts.map((shift) => (shift * distance) / (end - this.#temperature));
    return {
      risk: along(temperature - this.#temperature).map((shift, state) => risk[state] + shift),
      colder: along(low - temperature),
      warmer: along(high - temperature),
    };
  }
}
