import type { AttackDefinition, NeuralPolicy, PlayOptions } from "@ballast-rl/agents";
import { scaleOf, scorePolicy } from "@ballast-rl/agents/seams";
import {
  type Env,
  type ParameterRanges,
  type ParameterValues,
  Random,
  type Stresses,
  wrapped,
} from "@ballast-rl/core-mdp";
import type { Score } from "@ballast-rl/core-mdp/statistics";
import type { Point } from "../stress/sweep.js";
import { type Testbed, underStress } from "../testbed.js";
import { locatingFaults } from "./located.js";

/** What a test changes, as plain data. Its parts apply together. */
export interface Condition extends Stresses {
  /** Of noise on the sensors, beside any of the policy's own. */
  readonly sigma?: number | undefined;
  readonly parameters?: ParameterValues | undefined;
  readonly vary?: ParameterRanges | undefined;
}

export interface Change extends Condition, Pick<PlayOptions, "attack" | "noise" | "onStep"> {
  /** Plays in the place of the testbed's, whose units still hold. */
  readonly policy?: NeuralPolicy;
}

/** One episode. Those with one seed start alike, whatever else is played beside them. */
export interface Case {
  readonly seed: number;
  readonly parameters?: ParameterValues;
}

/** Plays one policy under changes. It keeps its environments between jobs, and counts their steps. */
export class Player {
  steps = 0;
  readonly testbed: Testbed;
  readonly attacks: readonly AttackDefinition[];
  readonly random: Random;
  readonly #envs: Env[] = [];

  constructor(testbed: Testbed, attacks: readonly AttackDefinition[]) {
    this.testbed = testbed;
    this.attacks = attacks;
    this.random = new Random(testbed.seed);
  }

  /** Every change meets the same starts, which are those of `evaluatePolicy` with this seed. */
  play(episodes: number, change: Change, random = this.random): Score {
    return this.#score(this.lanes(episodes), episodes, change, random);
  }

  /**
   * Episodes that each have a seed and a setting of their own.
   *
   * @param purpose - Names their streams, so that no episode serves both to choose and to measure.
   * @param watch - Wraps the plain environment of each lane, and can ask which case it is playing.
   */
  playCases(
    cases: readonly Case[],
    change: Change,
    purpose: string,
    watch?: (env: Env, position: () => number) => Env,
  ): readonly number[] {
    const streams = this.random.split(purpose);
    let started = 0;
    const envs = this.lanes(cases.length).map((env): Env => {
      let position = 0;
      const inner = watch?.(env, () => position) ?? env;
      return {
        ...wrapped(inner),
        reset() {
          position = started++;
          const { seed, parameters } = cases[position];
          env.random.state = streams.split(seed).state;
          if (parameters) env.parameters?.set(parameters);
          return inner.reset();
        },
      };
    });
    const random = streams.split("policy").split(cases[0].seed);
    return this.#score(envs, cases.length, change, random, cases[0].parameters).returns;
  }

  point(level: number, episodes: number, change: Change): Point {
    const { meanReturn, interval } = this.play(episodes, change);
    return { level, meanReturn, interval, episodes };
  }

  /** As many environments as suit some episodes. */
  lanes(episodes: number): Env[] {
    const { makeEnv, lanes, param } = this.testbed.simulator;
    const count = Math.min(lanes, episodes);
    while (this.#envs.length < count)
      this.#envs.push(this.#counted(locatingFaults(makeEnv(new Random(0)), param)));
    return this.#envs.slice(0, count);
  }

  close(): void {
    for (const env of this.#envs.splice(0)) env.close?.();
  }

  /** @param touched - Further parameters that the episodes set, and that must be put back. */
  #score(envs: Env[], episodes: number, change: Change, random: Random, touched = {}): Score {
    const { parameters, sigma, attack, onStep } = change;
    const { simulator, units } = this.testbed;
    const { policy = this.testbed.policy } = change;
    const sizes =
      policy === this.testbed.policy || !sigma
        ? units
        : Array.from(scaleOf(this.testbed.policy.actor, units));
    const { noise = sigma ? { sigma, units: sizes, added: true } : undefined } = change;
    const names = Object.keys({ ...parameters, ...change.vary, ...touched });
    const usual = Object.fromEntries(names.map((name) => [name, simulator.param?.[name]]));
    try {
      if (parameters) for (const env of envs) env.parameters?.set(parameters);
      const changed = envs.map((env) => underStress(env, this.testbed, change));
      const score = scorePolicy(policy, changed, { attack, noise, onStep, random, episodes });
      if (names.length > 0) for (const env of envs) env.parameters?.set(usual as ParameterValues);
      return score;
    } catch (error) {
      // They may be in any setting, or dead.
      this.close();
      throw error;
    }
  }

  #counted(env: Env): Env {
    return {
      ...wrapped(env),
      step: (action) => {
        this.steps++;
        return env.step(action);
      },
    };
  }
}
