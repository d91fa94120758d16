import type { Mdp } from "@ballast-rl/core-mdp";
import type { Adversary, AmbiguitySet } from "../ambiguity-set.js";
import { ModelRow } from "./row.js";

/** The robust backup of one state-action pair at a time, for an agent that maximises. */
export class PairOperator {
  readonly adversary: Adversary;
  /** Holds the distribution behind the latest `actionValue`. */
  readonly row: ModelRow;

  constructor(mdp: Mdp, set: AmbiguitySet, discount: number) {
    this.adversary = set.prepare(mdp);
    this.row = new ModelRow(
      mdp,
      { discount, rewarded: true, agent: 1 },
      1,
      this.adversary.seesZeros,
    );
  }

  read(values: Float64Array): void {
    this.row.values = values;
    this.adversary.beginSweep?.(values, 1);
  }

  /** The worst expectation of r + γ(v(s′) − v(state)). */
  actionValue(state: number, pair: number): number {
    return this.adversary.worstCase(this.row.load(state, pair));
  }
}

/** A model whose only pair, of state "0" and action "0", lists every state in order. */
export function onePairModel(probability: Float64Array, reward: Float64Array): Mdp {
  const successor = Int32Array.from(probability.keys());
  return {
    stateCount: successor.length,
    pairCount: 1,
    transitionCount: successor.length,
    stateIds: Array.from(successor, String),
    actionIds: ["0"],
    pairStart: new Int32Array(successor.length + 1).fill(1, 1),
    pairAction: Int32Array.of(0),
    rowStart: Int32Array.of(0, successor.length),
    successor,
    probability,
    reward,
    labels: new Map(),
  };
}
