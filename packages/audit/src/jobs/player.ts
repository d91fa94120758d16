import type { AttackDefinition, PlayOptions } from "@ballast-rl/agents";
import { scorePolicy, varied } from "@ballast-rl/agents/seams";
import { type Env, type ParameterValues, Random, wrapped } from "@ballast-rl/core-mdp";
import type { Score } from "@ballast-rl/core-mdp/statistics";
import type { Point } from "../stress/sweep.js";
import type { Testbed } from "../testbed.js";

/** What a test changes. Its parts apply together. */
export interface Change extends Pick<PlayOptions, "attack" | "noise" | "onStep"> {
  readonly parameters?: ParameterValues;
  readonly actionNoise?: number;
  readonly randomActions?: number;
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
    const { parameters, actionNoise, randomActions, ...disturbance } = change;
    const { policy, simulator } = this.testbed;
    const envs = this.lanes(episodes);
    try {
      if (parameters) for (const env of envs) env.parameters?.set(parameters);
      const changed = envs.map((env) => varied(env, { actionNoise, randomActions }));
      return scorePolicy(policy, changed, { ...disturbance, random, episodes });
    } finally {
      if (parameters) for (const env of envs) env.parameters?.set(simulator.param ?? {});
    }
  }

  point(level: number, episodes: number, change: Change): Point {
    const { meanReturn, interval } = this.play(episodes, change);
    return { level, meanReturn, interval, episodes };
  }

  /** As many environments as suit some episodes. */
  lanes(episodes: number): Env[] {
    const { makeEnv, lanes } = this.testbed.simulator;
    const count = Math.min(lanes, episodes);
    while (this.#envs.length < count) this.#envs.push(this.#counted(makeEnv(new Random(0))));
    return this.#envs.slice(0, count);
  }

  close(): void {
    for (const env of this.#envs.splice(0)) env.close?.();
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
