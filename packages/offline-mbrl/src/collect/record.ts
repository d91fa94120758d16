import { type Seeded, settingsOf } from "@ballast-rl/agents/seams";
import {
  type Env,
  episodeActor,
  InputError,
  isContinuous,
  isFiniteVector,
  type Member,
  type Policy,
  type Space,
  sampleSpace,
  wrapped,
} from "@ballast-rl/core-mdp";
import { describeValue } from "@ballast-rl/core-mdp/format";
import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";
import type { Dataset, Episode } from "../data/dataset.js";
import { datasetOf } from "../data/from-episodes.js";
import { loggingOptions } from "../data-options.js";

/** An environment that hands each episode to `keep` as it ends. */
export function recorded(env: Env, keep: (episode: Episode) => void): Env {
  if (env.observationSpace.kind !== "box")
    throw new InputError("A data set needs observations that are vectors, and these are discrete.");
  const { actionSpace: space } = env;
  const width = env.observationSpace.low.length;
  function copy(observation: Member<Space>): Float32Array {
    const row = isFiniteVector(observation, width) && Float32Array.from(observation);
    if (row && isFiniteVector(row, width)) return row;
    throw new InputError(
      `The environment gave an observation of ${describeValue(observation)}, not ${width} finite number(s).`,
    );
  }
  let observations: Float32Array[] = [];
  let actions: (number | number[])[] = [];
  let rewards: number[] = [];
  return {
    ...wrapped(env),
    reset() {
      const observation = env.reset();
      [observations, actions, rewards] = [[copy(observation)], [], []];
      return observation;
    },
    step(action) {
      const step = env.step(action);
      const { terminated, truncated } = step;
      if (!(Number.isFinite(step.reward) && Number.isFinite(Math.fround(step.reward))))
        throw new InputError(
          `The environment gave a reward of ${describeValue(step.reward)}, not a finite number.`,
        );
      actions.push(
        space.kind === "box" ? Array.from(action as ArrayLike<number>) : (action as number),
      );
      rewards.push(step.reward);
      if (terminated || truncated)
        keep({ observations, actions, rewards, final: copy(step.observation), terminated });
      else observations.push(copy(step.observation));
      return step;
    },
  };
}

export const policyOption = option(
  is.valueThat<Policy<Member<Space>, Member<Space>>>(
    "a policy",
    (given) => typeof Object(given).kind === "string",
  ),
  undefined,
  "The behaviour policy. By default, actions are uniformly random.",
);
const collectOptions = { ...loggingOptions, policy: policyOption };

export type CollectOptions = OptionsOf<typeof collectOptions> & Seeded;

const ENDLESS = 1_000_000;

/**
 * Logs a policy's episodes. The actions are those that were really taken, with any noise.
 *
 * @example
 * const data = collectDataset(env, { steps: 20_000, random });
 */
export function collectDataset(env: Env, options: CollectOptions): Dataset {
  const { steps, random, randomActions, actionNoise } = settingsOf(collectOptions, options);
  const { observationSpace, actionSpace: space } = env;
  if (actionNoise > 0 && !isContinuous(space))
    throw new InputError("actionNoise is for continuous actions. Use randomActions.");
  const noisy = (action: Member<Space>): Member<Space> =>
    space.kind === "discrete" || actionNoise === 0
      ? action
      : Array.from(action as ArrayLike<number>, (value, i) =>
          Math.min(Math.max(random.normal(value, actionNoise), space.low[i]), space.high[i]),
        );

  function anyAction(mask: Uint8Array | undefined): Member<Space> {
    if (!mask || space.kind === "box") return sampleSpace(space, random, mask);
    const allowed = [...mask.keys()].filter((action) => mask[action]);
    return allowed[random.integer(allowed.length)];
  }

  function* play(): Iterable<Episode> {
    const finished: Episode[] = [];
    const world = recorded(env, (episode) => finished.push(episode));
    for (let taken = 0; taken < steps; ) {
      const act = options.policy && episodeActor(options.policy, random);
      for (let observation = world.reset(); finished.length === 0; taken++) {
        if (taken > steps + ENDLESS)
          throw new InputError("An episode never ends. Give the environment a time limit.");
        const mask = env.actionMask?.();
        const chosen = act?.(observation, mask);
        const isRandom = chosen === undefined || random.uniform() < randomActions;
        ({ observation } = world.step(isRandom ? anyAction(mask) : noisy(chosen)));
      }
      yield* finished.splice(0);
    }
  }
  return datasetOf(play(), {
    observationSpace: observationSpace.kind === "box" ? observationSpace : undefined,
    actionSpace: space,
    origin: env.actionMask && { masked: true },
  });
}
