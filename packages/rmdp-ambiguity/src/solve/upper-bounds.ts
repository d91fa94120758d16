import type { Mdp } from "@ballast-rl/core-mdp";
import {
  type BackupSetting,
  expectedDifference,
  type Sense,
  setGreedyPolicy,
  summariseRewards,
} from "@ballast-rl/core-mdp/bellman";
import type { Row } from "../ambiguity-set.js";
import type { ActionElimination } from "./action-elimination.js";

/** In shorter rows, finding nature's answer again costs no more than remembering it. */
export const WORTH_REMEMBERING = 6;

/**
 * A cheap upper bound on each pair's level: its expected outcome under a distribution that nature
 * could choose. That is nature's latest answer, which is seldom far from its next, or else the
 * nominal row.
 */
export class UpperBounds {
  readonly rewardRange: readonly [low: number, high: number];

  readonly #mdp: Mdp;
  readonly #setting: BackupSetting;
  readonly #orientation: Sense;
  readonly #containsNominal: boolean;
  readonly #meanReward: Float64Array;
  readonly #answered: Uint8Array;
  #answers: Float64Array | undefined;

  constructor(mdp: Mdp, setting: BackupSetting, orientation: Sense, containsNominal: boolean) {
    const { mean, range } = summariseRewards(mdp, setting.rewarded);
    this.rewardRange = range;
    this.#mdp = mdp;
    this.#setting = setting;
    this.#orientation = orientation;
    this.#containsNominal = containsNominal;
    this.#meanReward = mean;
    this.#answered = new Uint8Array(mdp.pairCount);
  }

  chooseMyopically(policy: Float64Array): void {
    setGreedyPolicy(this.#mdp, this.#meanReward, this.#setting.agent, policy);
  }

  /** Writes the upper bounds of a state's actions, and returns the pair with the highest. Eliminated ones get −Infinity. */
  rank(
    state: number,
    values: Float64Array,
    into: Float64Array,
    elimination?: ActionElimination,
  ): number {
    const { pairStart, rowStart, successor, probability } = this.#mdp;
    const answers = this.#answers ?? probability;
    const first = pairStart[state];
    let top = first;
    for (let pair = first, end = pairStart[state + 1]; pair < end; pair++) {
      into[pair - first] = -Infinity;
      if (elimination?.isEliminated(pair)) continue;
      const answered = this.#answered[pair] === 1;
      const ahead = expectedDifference(
        answered ? answers : probability,
        successor,
        rowStart[pair],
        rowStart[pair + 1],
        values,
        values[state],
      );
      const level = this.#orientation * (this.#meanReward[pair] + this.#setting.discount * ahead);
      into[pair - first] = answered || this.#containsNominal ? level : Number.MAX_VALUE;
      if (into[pair - first] > into[top - first]) top = pair;
    }
    return top;
  }

  /** Keeps nature's answer, unless it uses entries that the model has no place for. */
  remember({ pair, length, transition, distribution }: Row): void {
    if (length < WORTH_REMEMBERING) return;
    let listed = length;
    for (; transition[listed - 1] < 0; listed--) if (distribution[listed - 1] > 0) return;

    this.#answers ??= new Float64Array(this.#mdp.transitionCount);
    const answers = this.#answers;
    const first = transition[0];
    if (transition[listed - 1] === first + listed - 1)
      answers.set(distribution.subarray(0, listed), first);
    else for (let i = 0; i < listed; i++) answers[transition[i]] = distribution[i];
    if (this.#setting.rewarded)
      this.#meanReward[pair] = expectedDifference(
        distribution,
        transition,
        0,
        listed,
        this.#mdp.reward,
        0,
      );
    this.#answered[pair] = 1;
  }
}
