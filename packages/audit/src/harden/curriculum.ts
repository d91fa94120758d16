/** Which settings a policy trains in. */
import { CRITIC_CONTEXT } from "@ballast-rl/agents/seams";
import {
  type Checkpoint,
  checkpointOf,
  type Env,
  type Level,
  type Leveled,
  type Random,
  type Settable,
  wrapped,
} from "@ballast-rl/core-mdp";
import { groupBy, sum } from "@ballast-rl/core-mdp/statistics";
import { type Baselines, performanceOf } from "../stress/sweep.js";
import { design } from "../stress/worst-setting.js";
import type { SettingBox, StressSetting } from "./settings.js";

/** A setting in which training stopped making progress while performance was still below half. */
export interface HopelessSetting extends StressSetting {
  readonly meanReturn: number;
}

/** Of the steps: for the undisturbed task, for all settings alike, and for the weak ones. */
const SHARES = { nominal: 0.1, even: 0.3, weak: 0.6 };
/** The weight of the latest episode in a setting's running means. */
const RATE = 0.2;
/** The deviation of an episode's setting from its cell's, as a share of each range. */
const JITTER = 0.04;
/** The gain in performance that counts as progress. */
const PROGRESS = 0.05;
/** The share of the whole run that a setting may take without progress. */
const PATIENCE = 0.03;
const MOST_CELLS = 48;

/**
 * Spends steps on the settings with the lowest returns, as M2TD3 does (Tanabe and others, "Max-Min
 * Off-Policy Actor-Critic Method Focusing on Worst-Case Robustness to Model Misspecification"), but
 * by their rank (Jiang, Grefenstette and Rocktäschel, "Prioritized Level Replay"), and only while
 * they improve. It shares out steps and not episodes, since a failing episode is often a short one.
 */
export class Curriculum {
  readonly state: Settable<Checkpoint>;
  readonly #box: SettingBox;
  readonly #baselines: Baselines;
  readonly #patience: number;
  /** The nominal setting, and then corners and a Latin hypercube. */
  readonly #cells: readonly (readonly number[])[];
  /** By cell. `idle` counts its steps since `best` last rose. */
  readonly #records: Record<"episodes" | "returns" | "lengths" | "best" | "idle", Float64Array>;

  constructor(box: SettingBox, baselines: Baselines, steps: number, random: Random) {
    const dimensions = box.axes.length;
    this.#box = box;
    this.#baselines = baselines;
    this.#patience = PATIENCE * steps;
    const count = Math.min(MOST_CELLS, 12 * dimensions);
    this.#cells = [box.nominal, ...(dimensions > 0 ? design(dimensions, count, random) : [])];
    const column = (): Float64Array => new Float64Array(this.#cells.length);
    this.#records = {
      episodes: column(),
      returns: column(),
      lengths: column(),
      best: column(),
      idle: column(),
    };
    this.state = checkpointOf(this.#records, {}, []);
  }

  /** Worst first. */
  hopeless(): HopelessSetting[] {
    const { returns } = this.#records;
    const stuck = [...this.#cells.keys()]
      .filter((cell) => this.#isHopeless(cell))
      .sort((a, b) => returns[a] - returns[b]);
    const settingOf = (cell: number): StressSetting => this.#box.settingAt(this.#cells[cell]);
    // Several cells may round to one delay.
    return groupBy(stuck, (cell) => JSON.stringify(settingOf(cell))).map(([, [cell]]) => ({
      ...settingOf(cell),
      meanReturn: returns[cell],
    }));
  }

  /**
   * An environment whose every episode has a setting from here, which its critic is told.
   *
   * @param stress - Applies the stresses at these levels.
   */
  teach(plain: Env, stress: (env: Env, levels: Partial<Record<Leveled, Level>>) => Env): Env {
    const { axes } = this.#box;
    // The episode's cell, return and length, and then its shares.
    const own = new Float64Array(3 + axes.length);
    const shares = own.subarray(3);
    let setting: StressSetting = { parameters: {} };
    const levels = axes
      .filter(({ isParameter }) => !isParameter)
      .map(({ name, range }) => [name, { most: range[1], draw: () => setting[name as Leveled] }]);
    const env = stress(plain, Object.fromEntries(levels));
    const { random } = env;
    return {
      ...wrapped(env, own),
      reset: () => {
        const cell = this.#draw(random);
        const point =
          cell === 0
            ? this.#box.nominal
            : this.#cells[cell].map((share) =>
                Math.min(1, Math.max(0, random.normal(share, JITTER))),
              );
        own.set([cell, 0, 0, ...point]);
        setting = this.#box.settingAt(point);
        if (axes[0]?.isParameter) env.parameters?.set(setting.parameters);
        return env.reset();
      },
      step: (action) => {
        const step = env.step(action);
        own[1] += step.reward;
        own[2]++;
        if (step.terminated || step.truncated) this.#record(own[0], own[1], own[2]);
        return { ...step, extras: { [CRITIC_CONTEXT]: shares.map((share) => 2 * share - 1) } };
      },
    };
  }

  #isHopeless(cell: number): boolean {
    const { idle, returns } = this.#records;
    return idle[cell] > this.#patience && performanceOf(returns[cell], this.#baselines) < 0.5;
  }

  #draw(random: Random): number {
    const { episodes, returns, lengths } = this.#records;
    const cells = [...this.#cells.keys()];
    const untried = cells.filter((cell) => episodes[cell] === 0);
    if (untried.length > 0) return untried[random.integer(untried.length)];
    const priorities = new Float64Array(cells.length);
    const ranked = cells
      .filter((cell) => !this.#isHopeless(cell))
      .sort((a, b) => returns[a] - returns[b]);
    for (const [rank, cell] of ranked.entries()) priorities[cell] = 1 / (rank + 2);
    const total = sum(priorities) || 1;
    const stepShareOf = (cell: number): number =>
      (cell === 0 ? SHARES.nominal : 0) +
      SHARES.even / cells.length +
      (SHARES.weak * priorities[cell]) / total;
    return random.categorical(cells.map((cell) => stepShareOf(cell) / lengths[cell]));
  }

  #record(cell: number, total: number, length: number): void {
    const { episodes, returns, lengths, best, idle } = this.#records;
    const rate = Math.max(RATE, 1 / ++episodes[cell]);
    returns[cell] += rate * (total - returns[cell]);
    lengths[cell] += rate * (length - lengths[cell]);
    idle[cell] += length;
    const performance = performanceOf(returns[cell], this.#baselines);
    // The first few episodes are too few to set a record by.
    if (rate > RATE || performance > best[cell] + PROGRESS)
      [best[cell], idle[cell]] = [performance, 0];
  }
}
