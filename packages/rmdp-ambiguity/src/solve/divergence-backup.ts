import type { Mdp } from "@ballast-rl/core-mdp";
import {
  type BackupSetting,
  MASS_EPSILON,
  type Sense,
  startAtNominal,
} from "@ballast-rl/core-mdp/bellman";
import type { DivergenceAdversary } from "../nature/divergence.js";
import { middleOf, RootSearch } from "../nature/root-search.js";
import type { ModelRow } from "../nature/row.js";
import { NEGLIGIBLE, TiltedRow } from "../nature/tilted-row.js";
import { RobustBackup } from "./robust-backup.js";

/** Rounds in which each action takes one Newton step. In later ones each is solved exactly. */
const JOINT_ROUNDS = 6;
/** Later rounds bisect the level in turn, and this many exhaust float64. */
const MAX_ROUNDS = 4000;
/** A higher level holds an infinite outcome, which a multiplier as small as its inverse drops. */
const HUGE = 1e120;

/**
 * The s-rectangular operator of a φ-divergence (Ho, Petrik and Wiesemann, "Robust Phi-Divergence
 * MDPs"). Nature answers action a at a multiplier βₐ, which gives a level mₐ for a divergence dₐ.
 *
 *     The policy π ∝ β earns at least (Σ βₐmₐ + Σ dₐ − κ) / Σ βₐ, by duality.
 *     If Σ dₐ ≤ κ, no policy earns more than max mₐ.
 *
 * A backup ends only when these two meet within its precision. Newton's method moves all the
 * multipliers at once, from where the state's previous backup left them.
 */
export class DivergenceBackup extends RobustBackup {
  readonly #adversary: DivergenceAdversary;
  readonly #setting: BackupSetting;
  /** Each pair's multiplier in its state's latest backup. */
  readonly #multipliers: Float64Array;
  /** The first `count` are the actions that the latest backup looked at. */
  readonly #actions: TiltedRow[] = [];
  #count = 0;
  /** Where in `actions` each of the state's pairs is, if it is there. */
  readonly #places: Int32Array;
  readonly #search = new RootSearch();

  constructor(mdp: Mdp, setting: BackupSetting, adversary: DivergenceAdversary, nature: Sense) {
    super(mdp, setting, adversary, nature);
    this.#adversary = adversary;
    this.#setting = setting;
    this.#multipliers = new Float64Array(mdp.pairCount);
    this.#places = new Int32Array(mdp.actionIds.length);
  }

  improve(state: number): number {
    const { pairStart } = this.mdp;
    if (pairStart[state + 1] - pairStart[state] === 1) this.choose(state, pairStart[state]);
    else if (!this.opposed) this.#cooperate(state);
    else if (this.#adversary.budgets[state] === 0) this.choose(state, this.rankActions(state));
    else {
      const level = this.#equalise(state);
      // With a threat that level is only a limit, which an endless episode can fall far short of.
      if (!this.#keepThreats()) return this.residual(state, level);
    }
    return this.evaluate(state);
  }

  /** Against a fixed policy the multipliers are t·π, with t such that the budget is spent. */
  evaluate(state: number): number {
    const { policy } = this;
    const actions = this.#actions;
    const budget = this.#adversary.budgets[state];
    const roundoff = MASS_EPSILON * budget;
    let most = 0;
    let t = 0;
    let huge = false;
    this.#count = 0;
    for (let pair = this.mdp.pairStart[state]; pair < this.mdp.pairStart[state + 1]; pair++) {
      if (policy[pair] === 0) continue;
      const action = this.#load(state, pair);
      if (most <= budget + roundoff) most += action.mostSpent();
      huge ||= action.nominalLevel > HUGE;
      t += this.#multipliers[pair];
    }
    if (budget === 0) t = 0;
    else if (most <= budget + roundoff) t = Infinity;
    else if (huge) t = 1 / HUGE;

    for (const search = this.#search.restart(); ; ) {
      let level = 0;
      let excess = -budget;
      let noise = 0;
      let fall = 0;
      for (let k = 0; k < this.#count; k++) {
        const action = actions[k];
        const weight = policy[action.row.pair];
        action.tilt(t * weight);
        level += weight * action.level;
        excess += action.spent;
        noise += weight * action.noise;
        fall += weight * weight * action.fall;
      }
      if (budget === 0 || t === Infinity) return this.residual(state, level);
      // The duality gap is −excess/t, and the divergence is nearly linear in t².
      const spare = t * noise;
      const aim = excess + Math.min(spare, budget) / 2;
      const next =
        excess <= roundoff && excess >= -roundoff - spare
          ? Number.NaN
          : search.next(t, excess < 0, Math.sqrt(t * t - (2 * aim) / fall));
      if (Number.isNaN(next)) {
        this.#remember(state);
        return this.residual(state, Math.abs(excess) > roundoff ? level + excess / t : level);
      }
      t = next;
    }
  }

  respond(state: number, pair: number): ModelRow {
    const place = this.#places[pair - this.mdp.pairStart[state]];
    if (place < this.#count && this.#actions[place].row.pair === pair)
      return this.#actions[place].row;
    startAtNominal(this.row.load(state, pair));
    return this.row;
  }

  /** When both want the same, the whole budget goes to one action. */
  #cooperate(state: number): void {
    let lowest = Infinity;
    let chosen = 0;
    for (let pair = this.mdp.pairStart[state]; pair < this.mdp.pairStart[state + 1]; pair++) {
      const level = this.#adversary.worstCase(this.row.load(state, pair));
      if (level < lowest) {
        lowest = level;
        chosen = pair;
      }
    }
    this.choose(state, chosen);
  }

  /** Finds the level to which nature can push all actions, and a policy that earns it. */
  #equalise(state: number): number {
    const actions = this.#actions;
    const budget = this.#adversary.budgets[state];
    const roundoff = MASS_EPSILON * budget;
    const top = this.rankActions(state);
    this.#count = 0;
    for (let pair = this.mdp.pairStart[state]; pair < this.mdp.pairStart[state + 1]; pair++)
      if (pair === top || this.#multipliers[pair] > 0) this.#admit(state, pair);

    // `policy` earns `lower`, give or take `tolerance`.
    let lower = -Infinity;
    let upper = Infinity;
    let tolerance = 0;
    let triedFloor = Number.NaN;
    for (let round = 0; round < MAX_ROUNDS; ) {
      let highest = this.#highestLeftOut(state);
      let safest = actions[0];
      let total = 0;
      let excess = -budget;
      for (let k = 0; k < this.#count; k++) {
        highest = Math.max(highest, actions[k].level);
        if (actions[k].lowest > safest.lowest) safest = actions[k];
        total += actions[k].beta;
        excess += actions[k].spent;
      }
      let dual = Math.abs(excess) > roundoff ? excess / total : 0;
      let noise = 0;
      for (let k = 0; k < this.#count; k++) {
        dual += (actions[k].beta / total) * actions[k].level;
        noise += (actions[k].beta / total) * actions[k].noise;
      }
      // A solver's guess may have overflowed.
      if (!Number.isFinite(highest + safest.lowest)) {
        this.choose(state, top);
        return Number.NaN;
      }
      const affordable = excess <= roundoff;
      if (dual > lower || (affordable && highest - dual <= noise)) {
        lower = dual;
        tolerance = noise;
        this.choose(state, safest.row.pair);
        for (let k = 0; k < this.#count; k++)
          this.policy[actions[k].row.pair] = actions[k].beta / total;
      }
      // No budget takes an action below its lowest outcome.
      const floor = safest.lowest;
      if (floor >= lower) {
        if (floor > lower) tolerance = 0;
        lower = floor;
        tolerance = Math.max(tolerance, (this.precision / 2) * Math.abs(floor) + 2 * NEGLIGIBLE);
        // Where other actions tie with the floor, their rounding counts.
        if (dual + noise >= floor) tolerance = Math.max(tolerance, noise);
        this.choose(state, safest.row.pair);
      }
      if (affordable && highest - lower <= tolerance) {
        this.#remember(state);
        return Math.min(lower, Math.max(floor, highest));
      }
      if (affordable) upper = Math.min(upper, highest);

      let target = Math.max(lower, this.#predict(budget));
      // From above, the level could stop on a remnant of an infinite outcome that the budget just pays for.
      if (round === 0 && highest > HUGE) target = lower;
      if (round > JOINT_ROUNDS && round % 2 === 1 && upper < Infinity)
        target = floor + middleOf(lower - floor + tolerance, upper - floor);
      // A budget too small to move a level must still be tried, or no policy gets a bound.
      const margin =
        total > 0 ? 1.5 * tolerance : 1.5 * tolerance + this.precision * Math.abs(upper);
      target = Math.max(lower, Math.min(target, upper - margin));
      if (this.#admitAbove(state, target)) continue;

      // Aiming a little high keeps nature within its budget.
      if (target > floor || triedFloor === floor) target += 0.75 * tolerance;
      else triedFloor = floor;
      const steps = round++ < JOINT_ROUNDS && target > floor ? 1 : Infinity;
      for (let k = 0; k < this.#count; k++) actions[k].descend(target, budget, steps);
    }
    throw new Error(`The shared budget of state ${this.mdp.stateIds[state]} was not resolved.`);
  }

  /**
   * The level that spends the budget if each action's `fall` stays as it is. Level u then costs an
   * action a constant plus (start − u)₊²/(2·fall), where start = level + β·fall.
   */
  #predict(budget: number): number {
    const actions = this.#actions;
    let left = 2 * budget;
    for (let k = 0; k < this.#count; k++) {
      const { beta, spent, fall } = actions[k];
      left -= 2 * spent - (fall > 0 ? beta * fall * beta : 0);
    }
    // With nothing left, a sliver still tells the highest action from the rest.
    if (left <= 2 * MASS_EPSILON * budget) left = MASS_EPSILON ** 2 * budget;
    const reach = Math.sqrt(left);
    let level = -Infinity;
    for (let k = 0; k < this.#count; k++) {
      const { beta, level: own, fall } = actions[k];
      if (fall > 0) level = Math.max(level, own + beta * fall - reach * Math.sqrt(fall));
    }
    // The root of the cost is convex, so Newton's method rises to the answer.
    for (;;) {
      let cost = 0;
      let slope = 0;
      for (let k = 0; k < this.#count; k++) {
        const { beta, level: own, fall } = actions[k];
        const needed = fall > 0 ? Math.max(0, beta + (own - level) / fall) : 0;
        cost += needed * fall * needed;
        slope += needed;
      }
      const next = level + (cost - reach * Math.sqrt(cost)) / slope;
      if (!(next > level) || cost <= left * (1 + MASS_EPSILON)) return level;
      level = next;
    }
  }

  /**
   * Next to an infinite outcome an action's weight vanishes. It must not, if the action is a threat
   * that ties down nature's budget. Returns whether there is one.
   */
  #keepThreats(): boolean {
    let threatens = false;
    for (let k = 0; k < this.#count; k++) {
      const { row, nominalLevel } = this.#actions[k];
      const weight = this.policy[row.pair];
      if (nominalLevel <= HUGE || weight === 0 || weight >= MASS_EPSILON) continue;
      this.policy[row.pair] = MASS_EPSILON;
      threatens = true;
    }
    return threatens;
  }

  /** Brings an action into the search, at its previous multiplier. Its upper bound is then done with. */
  #admit(state: number, pair: number): void {
    const action = this.#load(state, pair);
    action.tilt(this.#multipliers[pair]);
    this.upperBoundOf[pair - this.mdp.pairStart[state]] = -Infinity;
  }

  /** Admits the actions whose nominal level is above `level`, and returns whether there were any. */
  #admitAbove(state: number, level: number): boolean {
    const first = this.mdp.pairStart[state];
    const count = this.#count;
    for (let pair = first; pair < this.mdp.pairStart[state + 1]; pair++)
      if (this.upperBoundOf[pair - first] > level) this.#admit(state, pair);
    return this.#count > count;
  }

  #highestLeftOut(state: number): number {
    let highest = -Infinity;
    for (let k = this.mdp.pairStart[state + 1] - this.mdp.pairStart[state] - 1; k >= 0; k--)
      highest = Math.max(highest, this.upperBoundOf[k]);
    return highest;
  }

  #load(state: number, pair: number): TiltedRow {
    const { divergence, exactPair } = this.#adversary;
    this.#places[pair - this.mdp.pairStart[state]] = this.#count;
    this.#actions[this.#count] ??= new TiltedRow(
      this.newRow(this.#setting),
      divergence,
      this.precision / 4,
    );
    const action = this.#actions[this.#count++];
    action.row.values = this.row.values;
    action.row.load(state, pair);
    action.begin(pair === exactPair);
    return action;
  }

  #remember(state: number): void {
    for (let pair = this.mdp.pairStart[state]; pair < this.mdp.pairStart[state + 1]; pair++)
      this.#multipliers[pair] = 0;
    for (let k = 0; k < this.#count; k++) {
      const { row, beta } = this.#actions[k];
      if (beta < Infinity) this.#multipliers[row.pair] = beta;
    }
  }
}
