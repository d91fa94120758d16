import type { Mdp } from "@ballast-rl/core-mdp";
import {
  type Backup,
  type BackupSetting,
  setGreedyPolicy,
  summariseRewards,
  type TransitionSink,
} from "@ballast-rl/core-mdp/bellman";
import type { Kernel } from "../measures/measure.js";
import type { Branches } from "./branches.js";
import { mostBranches, Prospect } from "./prospect.js";

/**
 * Tv(s) = best over a of ρ[r + γv(s′)] (Russel's equation 6.4). A randomised policy's draw is at
 * risk too, and as every measure here is quasi-convex in the probabilities, drawing never helps.
 */
export class RiskBackup implements Backup {
  readonly policy: Float64Array;
  readonly responsive = true;
  readonly local: boolean;
  readonly precision: number;
  readonly rewardRange: readonly [low: number, high: number];

  readonly #mdp: Mdp;
  readonly #setting: BackupSetting;
  /** The one behind the latest residual, and a spare. */
  #chosen: Prospect;
  #trial: Prospect;
  #values: Float64Array = new Float64Array(0);

  constructor(mdp: Mdp, branches: Branches, kernel: Kernel, setting: BackupSetting) {
    const room = mostBranches(branches, mdp);
    const [low, high] = branches.rewardRange;
    this.local = branches.local;
    this.#mdp = mdp;
    this.#setting = setting;
    this.#chosen = new Prospect(branches, kernel, room, setting.discount, setting.agent);
    this.#trial = new Prospect(branches, kernel, room, setting.discount, setting.agent);
    this.policy = new Float64Array(mdp.pairCount);
    this.precision = branches.precision + (room + 64) * Number.EPSILON;
    // A penalty for leaving the nominal probabilities can cancel against a reward of either sign.
    const size = Math.max(-low, high);
    this.rewardRange = kernel.coherent ? [low, high] : [-size, size];
  }

  chooseMyopically(): void {
    const { mean } = summariseRewards(this.#mdp, true);
    setGreedyPolicy(this.#mdp, mean, this.#setting.agent, this.policy);
  }

  read(values: Float64Array): void {
    this.#values = values;
  }

  improve(state: number): number {
    const { pairStart } = this.#mdp;
    const { agent, discount } = this.#setting;
    const value = this.#values[state];
    let best = -Infinity;
    let bestPair = pairStart[state];
    for (let pair = bestPair; pair < pairStart[state + 1]; pair++) {
      const trial = this.#trial;
      const score = agent * trial.riskOf(pair, this.#values, value);
      this.policy[pair] = 0;
      if (!(score > best)) continue;
      best = score;
      bestPair = pair;
      this.#trial = this.#chosen;
      this.#chosen = trial;
    }
    this.policy[bestPair] = 1;
    return agent * best - (1 - discount) * value;
  }

  evaluate(state: number): number {
    const { pairStart } = this.#mdp;
    const value = this.#values[state];
    this.#chosen.length = 0;
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++)
      if (this.policy[pair] > 0) this.#chosen.add(pair, this.policy[pair], this.#values, value);
    return this.#chosen.risk() - (1 - this.#setting.discount) * value;
  }

  emit(_state: number, sink: TransitionSink): void {
    this.#chosen.emit(sink);
  }
}
