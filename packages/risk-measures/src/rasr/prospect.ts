import type { Mdp } from "@ballast-rl/core-mdp";
import type { OutcomeDistribution, Sense, TransitionSink } from "@ballast-rl/core-mdp/bellman";
import { longestRow } from "@ballast-rl/core-mdp/bellman";
import type { Kernel } from "../measures/measure.js";
import type { Branches } from "./branches.js";

/** The branches of one decision, gathered so that a measure can value them. It is reused. */
export class Prospect implements OutcomeDistribution {
  length = 0;
  readonly outcome: Float64Array;
  readonly nominal: Float64Array;
  readonly distribution: Float64Array;

  readonly #branch: Int32Array;
  readonly #branches: Branches;
  readonly #kernel: Kernel;
  readonly #discount: number;
  readonly #sense: Sense;

  constructor(branches: Branches, kernel: Kernel, room: number, discount: number, sense: Sense) {
    this.outcome = new Float64Array(room);
    this.nominal = new Float64Array(room);
    this.distribution = new Float64Array(room);
    this.#branch = new Int32Array(room);
    this.#branches = branches;
    this.#kernel = kernel;
    this.#discount = discount;
    this.#sense = sense;
  }

  /** Adds the branches of a pair that is taken with probability `share`. */
  add(pair: number, share: number, values: Float64Array, baseline: number): void {
    const branches = this.#branches;
    for (let branch = branches.start[pair]; branch < branches.start[pair + 1]; branch++) {
      const probability = share * branches.probability(branch);
      if (probability === 0) continue;
      this.#branch[this.length] = branch;
      this.nominal[this.length] = probability;
      this.outcome[this.length++] =
        this.#sense * branches.outcome(branch, this.#discount, values, baseline);
    }
  }

  /** The risk of what was added. */
  risk(): number {
    if (this.#kernel.ordered) this.#sort();
    return this.#sense * this.#kernel.assess(this);
  }

  /** The risk of one pair. */
  riskOf(pair: number, values: Float64Array, baseline: number): number {
    this.length = 0;
    this.add(pair, 1, values, baseline);
    return this.risk();
  }

  /** Reports the transitions, weighted as in the latest `risk`. */
  emit(sink: TransitionSink): void {
    for (let i = 0; i < this.length; i++)
      if (this.distribution[i] > 0)
        this.#branches.emit(this.#branch[i], this.distribution[i], sink);
  }

  /** Shell's sort, which needs no room and is insertion sort on a short row. */
  #sort(): void {
    const { length, outcome, nominal } = this;
    const branch = this.#branch;
    let gap = 1;
    while (gap < length / 9) gap = 3 * gap + 1;
    for (; gap >= 1; gap = (gap - 1) / 3) {
      for (let i = gap; i < length; i++) {
        const moving = outcome[i];
        const probability = nominal[i];
        const source = branch[i];
        let j = i;
        for (; j >= gap && outcome[j - gap] > moving; j -= gap) {
          outcome[j] = outcome[j - gap];
          nominal[j] = nominal[j - gap];
          branch[j] = branch[j - gap];
        }
        outcome[j] = moving;
        nominal[j] = probability;
        branch[j] = source;
      }
    }
  }
}

/** The most branches that one state's pairs have together. */
export function mostBranches({ start }: Branches, { stateCount, pairStart }: Mdp): number {
  return longestRow({ pairCount: stateCount, rowStart: pairStart.map((pair) => start[pair]) });
}
