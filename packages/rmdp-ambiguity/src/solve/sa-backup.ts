import type { Mdp } from "@ballast-rl/core-mdp";
import type { BackupSetting, Sense } from "@ballast-rl/core-mdp/internal";
import type { Adversary } from "../ambiguity-set.js";
import type { ModelRow } from "../nature/row.js";
import { RobustBackup } from "./robust-backup.js";

/** The sa-rectangular operator: nature sees the action, and answers each on its own. */
export class SaBackup extends RobustBackup {
  readonly #adversary: Adversary;
  /** The pair whose answer is in the row, if the latest backup left one there. */
  #answered = -1;

  constructor(mdp: Mdp, setting: BackupSetting, adversary: Adversary, nature: Sense) {
    super(mdp, setting, adversary, nature);
    this.#adversary = adversary;
  }

  improve(state: number): number {
    const first = this.mdp.pairStart[state];
    const end = this.mdp.pairStart[state + 1];
    const sign = this.opposed ? 1 : -1;
    // An action whose ceiling is below the best level needs no answer.
    const prunes = this.opposed && end - first > 1;
    const tried = prunes ? this.rankActions(state) : first;
    let chosen = tried;
    let best = sign * this.#level(state, tried);
    if (prunes) this.ceilings.remember(this.row);
    for (let pair = first; pair < end; pair++) {
      if (pair === tried || (prunes && this.ceilingOf[pair - first] < best)) continue;
      const score = sign * this.#level(state, pair);
      if (prunes) this.ceilings.remember(this.row);
      if (score > best || (score === best && pair < chosen)) {
        best = score;
        chosen = pair;
      }
    }
    this.choose(state, chosen);
    return this.residual(state, sign * best);
  }

  evaluate(state: number): number {
    let level = 0;
    for (let pair = this.mdp.pairStart[state]; pair < this.mdp.pairStart[state + 1]; pair++) {
      if (this.policy[pair] > 0) level += this.policy[pair] * this.#level(state, pair);
    }
    return this.residual(state, level);
  }

  respond(state: number, pair: number): ModelRow {
    if (pair !== this.#answered) this.#level(state, pair);
    return this.row;
  }

  #level(state: number, pair: number): number {
    this.#answered = pair;
    return this.#adversary.worstCase(this.row.load(state, pair));
  }
}
