import type { ErmModel } from "./erm-model.js";
import { KahanSum } from "./kahan-sum.js";

/**
 * The entropic risk of a model's rows, with the distribution q that attains its dual form:
 *
 *     ERM[z] = −ln Σ p·exp(−βz) / β = Σ q·z + KL(q ‖ p) / β,   q ∝ p·exp(−βz).
 *
 * Any other q gives more, so freezing q leaves a linear problem that bounds this one from above.
 */
export class Tilt {
  /** q, by transition. */
  readonly weight: Float64Array;
  /** KL(q ‖ p) / β, by pair. */
  readonly penalty: Float64Array;
  /** A bound on the rounding error of each pair's risk. */
  readonly noise: Float64Array;
  readonly #ermModel: ErmModel;

  constructor(ermModel: ErmModel) {
    this.#ermModel = ermModel;
    this.weight = ermModel.probability.slice();
    this.penalty = new Float64Array(ermModel.pairCount);
    this.noise = new Float64Array(ermModel.pairCount);
  }

  /** The ERM of z = r + γ(v(s′) − baseline) for one pair. Values may be infinite. */
  risk(
    pair: number,
    beta: number,
    discount: number,
    values: Float64Array,
    baseline: number,
  ): number {
    const { rowStart, successor, probability, reward, precision } = this.#ermModel;
    const { weight } = this;
    const start = rowStart[pair];
    const end = rowStart[pair + 1];
    let lowest = Infinity;
    for (let t = start; t < end; t++) {
      const outcome = reward[t] + discount * (values[successor[t]] - baseline);
      if (outcome < lowest) lowest = outcome;
    }
    if (!Number.isFinite(lowest)) {
      this.penalty[pair] = this.noise[pair] = 0;
      return lowest;
    }

    // The draw of the first state is far longer than the rows that `precision` allows for.
    const totals = new KahanSum();
    const shortfalls = new KahanSum();
    const gains = new KahanSum();
    let size = 0;
    for (let t = start; t < end; t++) {
      const ahead = discount * (values[successor[t]] - baseline);
      const gap = reward[t] + ahead - lowest;
      // Near 1, the sum is known better by its distance from 1.
      const small = beta * gap < 0.5;
      const change = small ? Math.expm1(-beta * gap) : 0;
      const factor = small ? 1 + change : Math.exp(-beta * gap);
      const share = probability[t] * factor;
      weight[t] = share;
      totals.add(share);
      shortfalls.add(probability[t] * (small ? change : factor - 1));
      if (share === 0) continue;
      gains.add(share * gap);
      size += share * (Math.abs(reward[t]) + Math.abs(ahead));
    }
    const total = totals.value;
    const gain = gains.value;
    for (let t = start; t < end; t++) weight[t] /= total;

    const logTotal = total > 0.5 ? Math.log1p(shortfalls.value) : Math.log(total);
    const above = beta < TINY_BETA ? gain / total : -logTotal / beta;
    this.penalty[pair] = Math.max(0, above - gain / total);
    this.noise[pair] = precision * (size / total + 2 * above);
    return lowest + above;
  }
}

/** Below this, β times any outcome is lost in rounding, or underflows. */
const TINY_BETA = 1e-150;
