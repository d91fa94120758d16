import type { Mdp } from "@ballast-rl/core-mdp";
import {
  type Backup,
  type BackupSetting,
  expectationPrecision,
  MASS_EPSILON,
  type Sense,
  type TransitionSink,
} from "@ballast-rl/core-mdp/bellman";
import type { Adversary } from "../ambiguity-set.js";
import { ModelRow } from "../nature/row.js";
import type { ActionElimination } from "./action-elimination.js";
import { UpperBounds } from "./upper-bounds.js";

/**
 * What the robust Bellman operators share. They work with *levels*: expected outcomes, oriented so
 * that nature wants less.
 */
export abstract class RobustBackup implements Backup {
  readonly policy: Float64Array;
  readonly responsive = true;
  readonly local: boolean | undefined;
  readonly precision: number;
  readonly rewardRange: readonly [low: number, high: number];

  protected readonly mdp: Mdp;
  /** Whether the agent wants the level high. */
  protected readonly opposed: boolean;
  protected row: ModelRow;
  protected readonly upperBounds: UpperBounds;
  /** The upper bound of each of a state's actions, from `rankActions`. */
  protected readonly upperBoundOf: Float64Array;

  readonly #adversary: Adversary;
  readonly #orientation: Sense;
  readonly #discount: number;

  constructor(mdp: Mdp, setting: BackupSetting, adversary: Adversary, nature: Sense) {
    this.mdp = mdp;
    this.opposed = nature !== setting.agent;
    this.local = adversary.listedOnly;
    this.#adversary = adversary;
    this.#orientation = nature > 0 ? -1 : 1;
    this.#discount = setting.discount;
    this.row = this.newRow(setting);
    this.upperBounds = new UpperBounds(mdp, setting, this.#orientation, adversary.containsNominal);
    this.upperBoundOf = new Float64Array(mdp.actionIds.length);
    this.policy = new Float64Array(mdp.pairCount);
    this.precision = 2 * (expectationPrecision(mdp) + MASS_EPSILON);
    const [low, high] = this.upperBounds.rewardRange;
    const [lowest, highest] = (setting.rewarded && adversary.rewardRange) || [0, 0];
    this.rewardRange = [Math.min(low, lowest), Math.max(high, highest)];
  }

  chooseMyopically(): void {
    this.upperBounds.chooseMyopically(this.policy);
  }

  read(values: Float64Array): void {
    this.row.values = values;
    this.#adversary.beginSweep?.(
      values,
      this.#orientation,
      (this.opposed ? this.#orientation : -this.#orientation) as Sense,
    );
  }

  abstract improve(state: number): number;
  abstract evaluate(state: number): number;
  /** Nature's choice for one pair, in the latest backup, which was this state's. */
  abstract respond(state: number, pair: number): ModelRow;

  emit(state: number, sink: TransitionSink): void {
    for (let pair = this.mdp.pairStart[state]; pair < this.mdp.pairStart[state + 1]; pair++) {
      if (this.policy[pair] > 0) this.respond(state, pair).emit(sink, this.policy[pair]);
    }
  }

  protected newRow(setting: BackupSetting): ModelRow {
    return new ModelRow(this.mdp, setting, this.#orientation, this.#adversary.seesZeros);
  }

  /** Fills `upperBoundOf`, and returns the pair with the highest. */
  protected rankActions(state: number, elimination?: ActionElimination): number {
    return this.upperBounds.rank(state, this.row.values, this.upperBoundOf, elimination);
  }

  protected choose(state: number, chosen: number): void {
    for (let pair = this.mdp.pairStart[state]; pair < this.mdp.pairStart[state + 1]; pair++) {
      this.policy[pair] = pair === chosen ? 1 : 0;
    }
  }

  protected residual(state: number, level: number): number {
    return this.#orientation * level - (1 - this.#discount) * this.row.values[state];
  }
}
