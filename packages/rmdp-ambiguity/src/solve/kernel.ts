import type { Mdp } from "@ballast-rl/core-mdp";
import { hasActions } from "@ballast-rl/core-mdp/bellman";
import { type ModelRow, withRoom } from "../nature/row.js";
import type { RobustBackup } from "./robust-backup.js";

/** Called just after a state's backup, whose choices it reads. */
type Visit = (backup: RobustBackup, state: number) => void;

/** The model with nature's choices in place of its rows. Terminal and target states keep theirs. */
export function kernelOf(mdp: Mdp, replay: (visit: Visit) => void): Mdp {
  const chosen = new ChosenRows(mdp);
  replay((backup, state) => {
    for (let pair = mdp.pairStart[state]; pair < mdp.pairStart[state + 1]; pair++) {
      chosen.store(backup.respond(state, pair));
    }
  });

  const rowStart = new Int32Array(mdp.pairCount + 1);
  for (let pair = 0; pair < mdp.pairCount; pair++) {
    rowStart[pair + 1] =
      rowStart[pair] + (chosen.length[pair] || mdp.rowStart[pair + 1] - mdp.rowStart[pair]);
  }
  const transitionCount = rowStart[mdp.pairCount];
  const successor = new Int32Array(transitionCount);
  const probability = new Float64Array(transitionCount);
  const reward = new Float64Array(transitionCount);
  for (let pair = 0; pair < mdp.pairCount; pair++) {
    const source = chosen.length[pair] > 0 ? chosen : mdp;
    let from = source.rowStart[pair];
    for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++, from++) {
      successor[t] = source.successor[from];
      probability[t] = source.probability[from];
      reward[t] = source.reward[from];
    }
  }
  return { ...mdp, transitionCount, rowStart, successor, probability, reward, payouts: undefined };
}

/** Nature's choices at these values, against the backup's policy if the agent is `held` to it, and else against the best. */
export function kernelAt(mdp: Mdp, backup: RobustBackup, values: Float64Array, held: boolean): Mdp {
  backup.read(values);
  return kernelOf(mdp, (visit) => {
    for (let state = 0; state < mdp.stateCount; state++) {
      if (!hasActions(mdp, state)) continue;
      if (held) backup.evaluate(state);
      else backup.improve(state);
      visit(backup, state);
    }
  });
}

/** Nature's rows, in the order in which they came. */
class ChosenRows {
  readonly rowStart: Int32Array;
  readonly length: Int32Array;
  successor = new Int32Array(0);
  probability = new Float64Array(0);
  reward = new Float64Array(0);
  readonly #lastPlace: Int32Array;
  #count = 0;

  constructor({ stateCount, pairCount }: Mdp) {
    this.rowStart = new Int32Array(pairCount);
    this.length = new Int32Array(pairCount);
    this.#lastPlace = new Int32Array(stateCount).fill(-1);
  }

  /** Keeps the entries of positive probability, merging those to one successor. */
  store(row: ModelRow): void {
    const start = this.#count;
    this.successor = withRoom(this.successor, start + row.length);
    this.probability = withRoom(this.probability, start + row.length);
    this.reward = withRoom(this.reward, start + row.length);
    for (let i = 0; i < row.length; i++) {
      if (row.distribution[i] === 0) continue;
      const next = row.successorAt(i);
      if (this.#lastPlace[next] < start) this.#lastPlace[next] = this.#count++;
      const place = this.#lastPlace[next];
      this.successor[place] = next;
      this.probability[place] += row.distribution[i];
      this.reward[place] +=
        (row.distribution[i] / this.probability[place]) * (row.rewardAt(i) - this.reward[place]);
    }
    this.rowStart[row.pair] = start;
    this.length[row.pair] = this.#count - start;
  }
}
