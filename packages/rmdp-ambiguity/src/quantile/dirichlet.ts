import type { Mdp } from "@ballast-rl/core-mdp";
import { type ActionValues, expectationPrecision, longestRow } from "@ballast-rl/core-mdp/bellman";

/** The logarithm of the tail bound is brought to within this of its aim, and never above it. */
const ACCURACY = 1e-9;
const MAX_STEPS = 60;

/**
 * A lower bound on a low quantile of Σ p·z, where p is Dirichlet. It needs no draws.
 *
 * A Dirichlet is independent Gammas over their sum, so Σ p·z ≤ g exactly when X = Σ (zᵢ − g)·Gᵢ ≤ 0.
 * Inverting X's transform M(θ) = Π (1 + θ(zᵢ − g))^−αᵢ along the line through θ gives
 *
 *     P(X ≤ 0) ≤ M(θ) · (1/2π) ∫ (1 + t²)^−½ · Π (1 + t²dᵢ²)^(−αᵢ/2) dt,   dᵢ = 1 − 1/(1 + θ(zᵢ − g)).
 *
 * M(θ) alone is Chernoff's bound, and the integral takes away most of its slack.
 */
export class DirichletTail {
  /** z, of which the first `length` count. `lowerBound` shifts them. */
  readonly outcome: Float64Array;
  /** The Dirichlet's mean, tilted towards low outcomes, whose expectation is the latest lower bound. */
  readonly tilted: Float64Array;
  /** ln of how far below the lowest outcome the tilt has its pole. A search starts from here. */
  depth = 0;

  #lowerBound = 0;

  constructor(room: number) {
    this.outcome = new Float64Array(room);
    this.tilted = new Float64Array(room);
  }

  /** A number that Σ p·z falls below with probability at most `level`. */
  lowerBound(concentration: Float64Array, start: number, length: number, level: number): number {
    const { outcome, tilted } = this;
    let [lowest, highest] = [Infinity, -Infinity];
    for (let i = 0; i < length; i++) {
      lowest = Math.min(lowest, outcome[i]);
      highest = Math.max(highest, outcome[i]);
    }
    if (lowest === highest) {
      tilted.fill(1 / length, 0, length);
      return lowest;
    }
    for (let i = 0; i < length; i++) outcome[i] = (outcome[i] - lowest) / (highest - lowest);

    // The secant method, within a bracket whose low end is always safe.
    const aim = Math.log(level) - ACCURACY;
    let [low, high, safe] = [-600, 600, 0];
    let [before, missBefore] = [this.depth - 1, Number.NaN];
    for (let step = 0; step < MAX_STEPS; step++) {
      const { depth } = this;
      const miss = this.#logProbability(concentration, start, length) - aim;
      if (miss <= ACCURACY) [low, safe] = [depth, this.#lowerBound];
      else high = depth;
      if (Math.abs(miss) <= ACCURACY || high - low < 1e-13) break;
      const slope = (miss - missBefore) / (depth - before);
      const reach = 2 ** step;
      const next = depth - Math.max(-reach, Math.min(reach, miss / (slope > 0 ? slope : -aim)));
      [before, missBefore] = [depth, miss];
      this.depth =
        next > low && next < high && step % 8 < 7
          ? next
          : (Math.max(low, depth - reach) + Math.min(high, depth + reach)) / 2;
    }
    return lowest + safe * (highest - lowest);
  }

  /** ln of the tail bound, for the g at which this depth's θ is the best one. */
  #logProbability(concentration: Float64Array, start: number, length: number): number {
    const { outcome, tilted } = this;
    const pole = Math.exp(this.depth);
    let [total, lowerBound] = [0, 0];
    for (let i = 0; i < length; i++) {
      tilted[i] = (concentration[start + i] * pole) / (outcome[i] + pole);
      total += tilted[i];
      lowerBound += tilted[i] * outcome[i];
    }
    lowerBound /= total;
    this.#lowerBound = lowerBound;

    let [logTransform, squares, widest, widestWhole] = [0, 1, 1, 0];
    for (let i = 0; i < length; i++) {
      const alpha = concentration[start + i];
      const lift = (outcome[i] - lowerBound) / (lowerBound + pole);
      const width = Math.abs(outcome[i] - lowerBound) / (outcome[i] + pole);
      tilted[i] /= total;
      logTransform -=
        alpha *
        (lift > -0.5 ? Math.log1p(lift) : Math.log((outcome[i] + pole) / (lowerBound + pole)));
      squares += alpha * width * width;
      widest = Math.max(widest, width);
      if (alpha >= 1) widestWhole = Math.max(widestWhole, width);
    }
    return (
      logTransform + Math.log(Math.min(1, gatheredBound(squares, widest), pairedBound(widestWhole)))
    );
  }
}

/**
 * The integral with every factor gathered into the widest, (1 + t²D²)^(−ν/2), as ln(1 + x) is
 * concave. That gives a ratio of Gamma functions, which Wendel's inequality bounds.
 */
function gatheredBound(squares: number, widest: number): number {
  const half = (squares / widest ** 2 - 1) / 2;
  return half > 0 ? Math.sqrt((half + 0.5) / Math.PI) / (2 * half * widest) : 1;
}

/** The integral with one factor alone, which is elliptic: 1/2 over Gauss's arithmetic-geometric mean. */
function pairedBound(width: number): number {
  let [arithmetic, geometric] = [1, width];
  for (let round = 0; round < 5; round++)
    [arithmetic, geometric] = [(arithmetic + geometric) / 2, Math.sqrt(arithmetic * geometric)];
  return 0.5 / geometric;
}

/**
 * Values each pair by a lower bound on the `level` quantile of Σ p·(r + γv), where its row is Dirichlet.
 *
 * @param concentration - Positive, by transition.
 */
export function dirichletQuantiles(
  mdp: Mdp,
  discount: number,
  concentration: Float64Array,
  level: number,
): ActionValues {
  const { rowStart, successor, reward } = mdp;
  const tail = new DirichletTail(longestRow(mdp));
  const depths = new Float64Array(mdp.pairCount);

  function actionValue(state: number, pair: number, values: Float64Array): number {
    const start = rowStart[pair];
    const length = rowStart[pair + 1] - start;
    for (let i = 0; i < length; i++)
      tail.outcome[i] =
        reward[start + i] + discount * (values[successor[start + i]] - values[state]);
    tail.depth = depths[pair];
    const lowerBound = tail.lowerBound(concentration, start, length, level);
    depths[pair] = Math.max(-30, Math.min(30, tail.depth));
    return lowerBound;
  }

  return {
    precision: 4 * expectationPrecision(mdp),
    actionValue,
    emit(state, pair, values, weight, sink) {
      actionValue(state, pair, values);
      for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++)
        sink.add(successor[t], weight * tail.tilted[t - rowStart[pair]]);
    },
  };
}
