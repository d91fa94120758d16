import { type Member, type Space, wrapped } from "@ballast-rl/core-mdp";
import type { Change, Player } from "./player.js";

/** What truly happened in an episode, at evenly spaced steps and at its last. */
export interface EpisodeTrace {
  /** The count of steps that had been taken. */
  readonly steps: readonly number[];
  /** The return so far. */
  readonly returns: readonly number[];
  /** As they were before any delay, fault or attack. */
  readonly observations: readonly (readonly number[])[];
  /** As they reached the simulator. */
  readonly actions: readonly (readonly number[])[];
}

/** Fresh episodes, which have chosen nothing. */
export interface Confirmation {
  readonly returns: readonly number[];
  /** The seed of the episode with the lowest return, and what happened in it. */
  readonly worst: { readonly seed: number; readonly trace: EpisodeTrace };
}

interface Moment {
  readonly step: number;
  readonly total: number;
  readonly observation: number[];
  readonly action: number[];
}

const MOST_MOMENTS = 200;

const rowOf = (member: Member<Space>): number[] =>
  typeof member === "number" ? [member] : Array.from(member);

/** Plays the episodes of some seeds, which every stress and every policy share. */
export function confirm(player: Player, seeds: readonly number[], change: Change): Confirmation {
  const records = seeds.map(() => ({ moments: [] as Moment[], stride: 1, step: 0, total: 0 }));
  const cases = seeds.map((seed) => ({ seed }));
  const returns = player.playCases(cases, change, "confirmation", (env, position) => ({
    ...wrapped(env),
    step(action) {
      const outcome = env.step(action);
      const record = records[position()];
      record.total += outcome.reward;
      if (++record.step % record.stride === 0 || outcome.terminated || outcome.truncated) {
        if (record.moments.length === MOST_MOMENTS) {
          record.moments = record.moments.filter((_, i) => i % 2 === 1);
          record.stride *= 2;
        }
        const { step, total } = record;
        const observation = rowOf(outcome.observation);
        record.moments.push({ step, total, observation, action: rowOf(action) });
      }
      return outcome;
    },
  }));
  const worst = returns.reduce((least, value, i) => (value < returns[least] ? i : least), 0);
  const { moments } = records[worst];
  const trace = {
    steps: moments.map(({ step }) => step),
    returns: moments.map(({ total }) => total),
    observations: moments.map(({ observation }) => observation),
    actions: moments.map(({ action }) => action),
  };
  return { returns, worst: { seed: seeds[worst], trace } };
}
