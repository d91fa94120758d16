import type { Mdp } from "@ballast-rl/core-mdp";
import { type BackupSetting, MASS_EPSILON, type Sense } from "@ballast-rl/core-mdp/bellman";
import { Curves, type SharingAdversary } from "../nature/curves.js";
import { type ModelRow, withRoom } from "../nature/row.js";
import { RobustBackup } from "./robust-backup.js";

/** Newton's steps stop this share of the way, so that none lands on the very end of a curve. */
const SHORT = 1 - 1e-9;

/** One action's part of the curves, and where nature stands on it. */
interface Descent {
  pair: number;
  first: number;
  /** The segment in use; below `first` once the action needs no budget. */
  segment: number;
  end: number;
}

/**
 * The s-rectangular operator: nature shares one budget among a state's actions, before it sees
 * which is drawn (Ho, Petrik and Wiesemann, "Partial Policy Iteration for L1-Robust Markov
 * Decision Processes").
 */
export class SBackup extends RobustBackup {
  readonly #adversary: SharingAdversary;
  readonly #curves = new Curves();
  /** The levels at each segment's end and beginning. */
  #low = new Float64Array(0);
  #high = new Float64Array(0);
  readonly #descents: Descent[];
  #descentCount = 0;
  /** Whether the latest policy plays an action with the least probability, only to tie nature down. */
  #threatens = false;
  /** What nature spent on each action in the latest backup. */
  readonly #spent: Float64Array;

  constructor(mdp: Mdp, setting: BackupSetting, adversary: SharingAdversary, nature: Sense) {
    super(mdp, setting, adversary, nature);
    this.#adversary = adversary;
    this.#descents = mdp.actionIds.map(() => ({ pair: 0, first: 0, segment: 0, end: 0 }));
    this.#spent = new Float64Array(mdp.actionIds.length);
  }

  /** Nature pushes all the best actions down to one level, as far as its budget goes. */
  improve(state: number): number {
    if (!this.opposed) return this.#cooperate(state);
    const first = this.#begin(state);
    const tried = this.rankActions(state);
    // No action can be pushed lower than the whole budget would push it.
    let lowerBound = this.#trace(state, tried);
    let safest = tried;
    for (let pair = first; pair < this.mdp.pairStart[state + 1]; pair++) {
      if (pair === tried || this.upperBoundOf[pair - first] <= lowerBound) continue;
      const lowest = this.#trace(state, pair);
      if (lowest > lowerBound) {
        lowerBound = lowest;
        safest = pair;
      }
    }
    this.choose(state, safest);
    this.#threatens = false;
    const level = this.#equalise(state, lowerBound, safest);
    if (!this.#threatens) return this.residual(state, level);
    // That level is only a limit, which an endless episode can fall far short of.
    const answerToAll = this.#spent.slice();
    const residual = this.evaluate(state);
    this.#spent.set(answerToAll);
    return residual;
  }

  /** Against a fixed policy, nature buys the steepest segments first. */
  evaluate(state: number): number {
    const first = this.#begin(state);
    for (let pair = first; pair < this.mdp.pairStart[state + 1]; pair++) {
      if (this.policy[pair] > 0) this.#trace(state, pair);
    }
    const { spent, slope } = this.#curves;
    const budget = this.#adversary.budgets[state];
    for (let k = 0; k < this.#descentCount; k++)
      this.#descents[k].segment = this.#descents[k].first;
    for (let left = budget; left > MASS_EPSILON * budget; ) {
      let steepest: Descent | undefined;
      let fall = 0;
      for (let k = 0; k < this.#descentCount; k++) {
        const descent = this.#descents[k];
        if (
          descent.segment === descent.end ||
          this.policy[descent.pair] * slope[descent.segment] <= fall
        )
          continue;
        fall = this.policy[descent.pair] * slope[descent.segment];
        steepest = descent;
      }
      if (!steepest) break;
      const width = spent[steepest.segment++] - this.#spent[steepest.pair - first];
      const bought = width > left + MASS_EPSILON * budget ? left : width;
      this.#spent[steepest.pair - first] += bought;
      left -= bought;
    }

    let level = 0;
    for (let k = 0; k < this.#descentCount; k++) {
      const { pair } = this.#descents[k];
      level +=
        this.policy[pair] *
        this.#adversary.spend(this.row.load(state, pair), this.#spent[pair - first]);
    }
    return this.residual(state, level);
  }

  respond(state: number, pair: number): ModelRow {
    this.#adversary.spend(
      this.row.load(state, pair),
      this.#spent[pair - this.mdp.pairStart[state]],
    );
    return this.row;
  }

  /** When both want the same, the whole budget goes to one action. */
  #cooperate(state: number): number {
    const first = this.#begin(state);
    let lowest = Infinity;
    let chosen = first;
    for (let pair = first; pair < this.mdp.pairStart[state + 1]; pair++) {
      const level = this.#adversary.worstCase(this.row.load(state, pair));
      if (level < lowest) {
        lowest = level;
        chosen = pair;
      }
    }
    this.choose(state, chosen);
    this.#spent[chosen - first] = this.#adversary.budgets[state];
    return this.residual(state, lowest);
  }

  /** Forgets the previous backup, and returns the state's first pair. */
  #begin(state: number): number {
    const first = this.mdp.pairStart[state];
    for (let pair = first; pair < this.mdp.pairStart[state + 1]; pair++)
      this.#spent[pair - first] = 0;
    this.#curves.count = 0;
    this.#descentCount = 0;
    return first;
  }

  /** Adds an action's curve, and returns its lowest level. */
  #trace(state: number, pair: number): number {
    const descent = this.#descents[this.#descentCount++];
    descent.pair = pair;
    descent.first = this.#curves.count;
    const lowest = this.#adversary.spend(
      this.row.load(state, pair),
      this.#adversary.budgets[state],
      this.#curves,
    );
    const { count, spent, slope } = this.#curves;
    descent.end = count;
    descent.segment = count - 1;

    // Levels are summed from the bottom, so that a huge outcome cannot swamp those left without it.
    this.#low = withRoom(this.#low, count);
    this.#high = withRoom(this.#high, count);
    for (let j = count - 1, level = lowest; j >= descent.first; j--) {
      this.#low[j] = level;
      level += slope[j] * (spent[j] - (j > descent.first ? spent[j - 1] : 0));
      this.#high[j] = level;
    }
    return lowest;
  }

  /**
   * Raises the level from `lowerBound` until the budget pays for it. The need is convex in the level,
   * so Newton's method never overshoots, and it ends when no action changes segment.
   */
  #equalise(state: number, lowerBound: number, safest: number): number {
    const { spent, slope } = this.#curves;
    const first = this.mdp.pairStart[state];
    const budget = this.#adversary.budgets[state];
    let level = lowerBound;
    for (let raised = false; ; raised = true) {
      let need = 0;
      let rate = 0;
      let nextBend = Infinity;
      for (let k = 0; k < this.#descentCount; k++) {
        const descent = this.#descents[k];
        while (descent.segment >= descent.first && this.#high[descent.segment] <= level)
          descent.segment--;
        const j = descent.segment;
        const own =
          j < descent.first ? 0 : Math.max(0, spent[j] - (level - this.#low[j]) / slope[j]);
        this.#spent[descent.pair - first] = own;
        if (j < descent.first) continue;
        need += own;
        rate += 1 / slope[j];
        nextBend = Math.min(nextBend, this.#high[j]);
      }
      if (rate === 0 || (!raised && need <= budget * (1 + MASS_EPSILON))) return level;

      const rise = Math.max(0, need - budget) / rate;
      // Rounding must not carry the level past an action that the budget only just reaches.
      const passes = need - (nextBend - level) * rate > budget * (1 + MASS_EPSILON);
      level = passes ? Math.max(level + SHORT * rise, nextBend) : Math.min(level + rise, nextBend);
      if (passes) continue;
      this.policy[safest] = 0;
      this.#hedge(first, budget, rate, rise);
      return level;
    }
  }

  /** Plays actions in inverse proportion to their slopes, so that nature gains alike from each. */
  #hedge(first: number, budget: number, rate: number, rise: number): void {
    for (let k = 0; k < this.#descentCount; k++) {
      const descent = this.#descents[k];
      if (descent.segment < descent.first) continue;
      const slope = this.#curves.slope[descent.segment];
      const spent = Math.max(0, this.#spent[descent.pair - first] - rise / slope);
      const weight = Math.min(1, 1 / (slope * rate));
      // Next to an infinite outcome the weight vanishes. It must not, if it ties down nature's budget.
      const threat = weight < MASS_EPSILON && spent > MASS_EPSILON * budget;
      this.policy[descent.pair] = threat ? MASS_EPSILON : weight < MASS_EPSILON ? 0 : weight;
      this.#threatens ||= threat;
      this.#spent[descent.pair - first] = spent;
    }
  }
}
