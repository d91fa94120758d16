import type { Mdp } from "@ballast-rl/core-mdp";
import type { BackupSetting, Sense } from "@ballast-rl/core-mdp/bellman";
import type { Adversary } from "../ambiguity-set.js";
import type { ModelRow } from "../nature/row.js";
import { ActionElimination } from "./action-elimination.js";
import { RobustBackup } from "./robust-backup.js";
import { WORTH_REMEMBERING } from "./upper-bounds.js";

/** The sa-rectangular operator: nature sees the action, and answers each on its own. */
export class SaBackup extends RobustBackup {
  readonly #adversary: Adversary;
  readonly #elimination: ActionElimination | undefined;
  /** Nature's answer to the action that the latest backup chose. Answers to others go in `row`. */
  #kept: ModelRow;
  #keptPair = -1;

  constructor(mdp: Mdp, setting: BackupSetting, adversary: Adversary, nature: Sense) {
    super(mdp, setting, adversary, nature);
    this.#adversary = adversary;
    if (mdp.transitionCount >= WORTH_REMEMBERING * mdp.pairCount)
      this.#elimination = new ActionElimination(mdp);
    this.#kept = this.newRow(setting);
  }

  improve(state: number): number {
    const first = this.mdp.pairStart[state];
    const end = this.mdp.pairStart[state + 1];
    const sign = this.opposed ? 1 : -1;
    // An action whose upper bound is below the best level needs no answer.
    const prunes = this.opposed && end - first > 1;
    const likeliest = prunes ? this.rankActions(state, this.#elimination) : first;
    let chosen = likeliest;
    let best = -Infinity;
    for (let turn = first; turn < end; turn++) {
      const pair = turn === first ? likeliest : turn === likeliest ? first : turn;
      if (prunes && this.upperBoundOf[pair - first] < best) continue;
      const score = sign * this.#level(state, pair);
      if (prunes) this.upperBounds.remember(this.row);
      this.upperBoundOf[pair - first] = score;
      if (score > best || (score === best && pair < chosen)) {
        best = score;
        chosen = pair;
        this.#keepRow();
      }
    }
    if (prunes && this.#elimination) {
      for (let pair = first; pair < end; pair++)
        if (pair !== chosen) this.#elimination.record(pair, this.upperBoundOf[pair - first], best);
    }
    this.choose(state, chosen);
    return this.residual(state, sign * best);
  }

  evaluate(state: number): number {
    let level = 0;
    for (let pair = this.mdp.pairStart[state]; pair < this.mdp.pairStart[state + 1]; pair++) {
      if (this.policy[pair] === 0) continue;
      level += this.policy[pair] * this.#level(state, pair);
      this.#keepRow();
    }
    return this.residual(state, level);
  }

  respond(state: number, pair: number): ModelRow {
    if (pair === this.#keptPair) return this.#kept;
    this.#level(state, pair);
    return this.row;
  }

  override read(values: Float64Array, steady = false): void {
    this.#elimination?.beginSweep(values, steady);
    super.read(values);
    this.#kept.values = values;
  }

  #keepRow(): void {
    const kept = this.row;
    this.row = this.#kept;
    this.#kept = kept;
    this.#keptPair = kept.pair;
  }

  #level(state: number, pair: number): number {
    return this.#adversary.worstCase(this.row.load(state, pair));
  }
}
