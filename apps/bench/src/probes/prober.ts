import type { PlayedStep, PlayOptions, Units } from "@ballast-rl/agents";
import { halfRangesOf } from "@ballast-rl/agents/internal";
import { RunningMoments, scaleOf, scorePolicy } from "@ballast-rl/agents/seams";
import { actionRadius } from "@ballast-rl/certification";
import { actionNoise, type Env, Random, randomActions, wrapped } from "@ballast-rl/core-mdp";
import { meanOf, quantile, scoreOf } from "@ballast-rl/core-mdp/statistics";
import { createAttack } from "../attacks/catalogue.js";
import type { Trial } from "../policies/trial.js";
import type { Point, Sweep, Yardstick } from "./findings.js";
import { climb, span } from "./search.js";

/** What a first look at a policy shows, to size the rest by. */
export interface Pilot {
  /** Of an episode: the policy's, or that of random actions if those last longer. */
  readonly length: number;
  readonly randomReturn: number;
  /** How much a typical entry of an observation varies, of those that do, in the units of shifts. */
  readonly spread: number;
}

/** How to test each level. */
export interface Testing extends Yardstick {
  readonly episodes: number;
}

interface Change extends Omit<PlayOptions, "random" | "episodes"> {
  readonly parameters?: Readonly<Record<string, number>>;
  wrap?(env: Env): Env;
}

const PILOT_EPISODES = 5;
const RANDOM_EPISODES = 20;
const RADIUS_STATES = 48;
/** A continuous action counts as unchanged within this share of its range. */
export const ACTION_TOLERANCE = 0.05;

/** Plays one policy under changes. Each public method but `release` is a job for a worker, and takes and gives plain data. */
export class Prober {
  /** Of the environment, so far. */
  steps = 0;
  readonly #trial: Trial;
  readonly #units: Units;
  readonly #random: Random;
  readonly #envs: Env[] = [];

  constructor(trial: Trial) {
    this.#trial = trial;
    this.#units = trial.flags.units ?? "normalized";
    this.#random = new Random(trial.flags.seed);
  }

  pilot(): Pilot {
    const { actor } = this.#trial.policy;
    const space = actor.spec.observationSpace;
    const moments = space.kind === "box" ? new RunningMoments(space.low.length) : undefined;
    const varying = new Set<number>();
    let first: number[] | undefined;
    function onStep({ observation }: PlayedStep): void {
      if (!moments) return;
      moments.add(observation);
      first ??= Array.from(observation);
      for (const [i, value] of first.entries()) if (observation[i] !== value) varying.add(i);
    }
    const lengthOf = (episodes: number, change: Change): [length: number, meanReturn: number] => {
      const before = this.steps;
      const mean = meanOf(this.#play(episodes, { ...change, onStep }, this.#random.split("pilot")));
      return [(this.steps - before) / episodes, mean];
    };
    const [own] = lengthOf(PILOT_EPISODES, {});
    const [aimless, randomReturn] = lengthOf(RANDOM_EPISODES, {
      wrap: (env) => randomActions(env, 1),
    });
    const spreads = [...varying].map(
      (i) => (moments as RunningMoments).std[i] / scaleOf(actor, this.#units)[i],
    );
    const spread = spreads.length > 0 ? quantile(spreads, 0.5) : 1;
    return { length: Math.max(own, aimless), randomReturn, spread };
  }

  nominal(episodes: number): number[] {
    return this.#play(episodes, {});
  }

  parameter(name: string, testing: Testing): Sweep {
    const { param, parameterRanges } = this.#trial.simulator;
    const usual = param?.[name] as number;
    const measure = (level: number): Point =>
      this.#point(level, testing, { parameters: { [name]: level } });
    return {
      kind: "parameter",
      name,
      usual,
      points: span(measure, testing, usual, parameterRanges?.[name] as [number, number]),
    };
  }

  /** The mean return at each setting. */
  settings(settings: readonly Readonly<Record<string, number>>[], episodes: number): number[] {
    return settings.map((parameters) => meanOf(this.#play(episodes, { parameters })));
  }

  noise(name: "sensor" | "action" | "random-actions", testing: Testing, spread: number): Sweep {
    const reaches = halfRangesOf(this.#trial.simulator.actionSpace);
    const { start, most, change } = {
      sensor: {
        start: spread / 10,
        most: Infinity,
        change: (sigma: number): Change => ({ noise: { sigma, units: this.#units, added: true } }),
      },
      action: {
        start: 0.1,
        most: 5,
        change: (share: number): Change => ({
          wrap: (env) =>
            actionNoise(
              env,
              reaches.map((reach) => share * reach),
            ),
        }),
      },
      "random-actions": {
        start: 0.05,
        most: 1,
        change: (chance: number): Change => ({ wrap: (env) => randomActions(env, chance) }),
      },
    }[name];
    return {
      kind: "noise",
      name,
      usual: 0,
      points: climb((level) => this.#point(level, testing, change(level)), testing, start, most),
    };
  }

  /** @param start - The first ε, which is also the one that an attack trains for. */
  async attack(
    name: string,
    testing: Testing,
    start: number,
    options: object = {},
  ): Promise<Sweep> {
    const random = this.#random.split("attack");
    const envs = this.#lanes(testing.episodes).map((env, lane) => {
      env.random.state = random.split("env").split(lane).state;
      return this.#counted(env);
    });
    const attack = await createAttack(
      name,
      { ...options, epsilon: start, units: this.#units },
      { policy: this.#trial.policy, envs, random },
    );
    const points = climb(
      (epsilon) => this.#point(epsilon, testing, { attack: { ...attack, epsilon } }),
      testing,
      start,
    );
    return { kind: "attack", name, norm: attack.norm, per: attack.per, usual: 0, points };
  }

  /** Fresh episodes under noise, which nothing else has seen. Each `part` has others. */
  smoothed(sigma: number, episodes: number, part: number): number[] {
    return this.#play(
      episodes,
      { noise: { sigma, units: this.#units } },
      this.#random.split("certificate").split(part),
    );
  }

  /** At states spread evenly over an undisturbed episode. */
  actionRadii(): number[] {
    const { policy, simulator } = this.#trial;
    const steps: { observation: number[]; mask: Uint8Array | undefined }[] = [];
    this.#play(1, {
      onStep: ({ observation, mask }) => steps.push({ observation: Array.from(observation), mask }),
    });
    const stride = Math.ceil(steps.length / RADIUS_STATES);
    const chosen = steps.filter((_, i) => i % stride === 0);
    const space = simulator.actionSpace;
    const radii = actionRadius(
      policy,
      chosen.map(({ observation }) => observation),
      {
        units: this.#units,
        ...(space.kind === "box" && {
          tolerance: space.low.map((low, i) => ACTION_TOLERANCE * (space.high[i] - low) || 1),
        }),
        ...(chosen[0].mask && { masks: chosen.map(({ mask }) => mask as Uint8Array) }),
      },
    );
    return Array.from(radii);
  }

  /** Closes an environment that may hold a process. A thread is not told when its last job is done. */
  release(): void {
    if (this.#trial.simulator.lanes === 1) this.#envs.pop()?.close?.();
  }

  #point(level: number, { episodes }: Testing, change: Change): Point {
    const { returnRange } = this.#trial.simulator;
    const { meanReturn, interval } = scoreOf(this.#play(episodes, change), [], returnRange);
    return { level, meanReturn, interval, episodes };
  }

  /** Every change meets the same starts, which are those of `ballast evaluate` with this seed. */
  #play(
    episodes: number,
    { parameters, wrap = (env) => env, ...disturbance }: Change,
    random = this.#random,
  ): number[] {
    const { policy, simulator } = this.#trial;
    const envs = this.#lanes(episodes);
    try {
      if (parameters) for (const env of envs) env.parameters?.set(parameters);
      return [
        ...scorePolicy(
          policy,
          envs.map((env) => wrap(this.#counted(env))),
          { ...disturbance, random, episodes },
        ).returns,
      ];
    } finally {
      if (parameters) for (const env of envs) env.parameters?.set(simulator.param ?? {});
    }
  }

  #lanes(episodes: number): Env[] {
    const { makeEnv: make, lanes } = this.#trial.simulator;
    const count = Math.min(lanes, episodes);
    while (this.#envs.length < count) this.#envs.push(make(new Random(0)));
    return this.#envs.slice(0, count);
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
