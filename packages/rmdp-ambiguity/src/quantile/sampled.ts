import type { Mdp } from "@ballast-rl/core-mdp";
import { type ActionValues, expectationPrecision } from "@ballast-rl/core-mdp/bellman";

/** Draws of one pair's row from a posterior. */
export interface RowDraws {
  readonly count: number;
  /** Draw after draw, each with a probability for every transition that the model lists for the pair. */
  readonly rows: Float64Array;
  /** Each draw's probability. @defaultValue equal */
  readonly weights?: Float64Array | undefined;
}

/**
 * Values each pair by a quantile of Σ p·(r + γv) over draws of p: the lowest value at or below which
 * the draws hold at least the pair's `level`. For fixed draws that is monotone and a γ-contraction.
 *
 * @param mdp - Lists each pair's transitions and their rewards. Its probabilities are not used.
 */
export function sampledQuantiles(
  mdp: Mdp,
  discount: number,
  draws: readonly RowDraws[],
  levelOf: (pair: number) => number,
): ActionValues {
  const { rowStart, successor, reward } = mdp;
  const most = draws.reduce((largest, { count }) => Math.max(largest, count), 0);
  const scores = new Float64Array(most);
  const order = new Int32Array(most);
  const outcome = new Float64Array(mdp.stateCount);
  /** The draw at each pair's latest quantile. */
  const chosen = new Int32Array(mdp.pairCount);

  return {
    precision: expectationPrecision(mdp),
    actionValue(state, pair, values) {
      const start = rowStart[pair];
      const length = rowStart[pair + 1] - start;
      const { count, rows, weights } = draws[pair];
      for (let i = 0; i < length; i++)
        outcome[i] = reward[start + i] + discount * (values[successor[start + i]] - values[state]);
      for (let draw = 0, at = 0; draw < count; draw++) {
        let score = 0;
        for (let i = 0; i < length; i++) score += rows[at++] * outcome[i];
        scores[draw] = score;
        order[draw] = draw;
      }
      chosen[pair] = select(scores, order, count, weights, levelOf(pair));
      return scores[chosen[pair]];
    },
    emit(_state, pair, _values, weight, sink) {
      const start = rowStart[pair];
      const length = rowStart[pair + 1] - start;
      for (let i = 0; i < length; i++)
        sink.add(successor[start + i], weight * draws[pair].rows[chosen[pair] * length + i]);
    },
  };
}

/** Hoare's selection, by weight: the draw at the quantile, in time linear in their number. */
function select(
  scores: Float64Array,
  order: Int32Array,
  count: number,
  weights: Float64Array | undefined,
  level: number,
): number {
  // A level of k/count must mean the k-th draw, however it was rounded.
  let wanted = (weights ? level : level * count) * (1 - 1e-12);
  let [low, high] = [0, count];
  for (;;) {
    const pivot = order[(low + high) >>> 1];
    let [below, above, massBelow, massEqual] = [low, high, 0, 0];
    for (let i = low; i < above; ) {
      const draw = order[i];
      if (scores[draw] > scores[pivot]) {
        order[i] = order[--above];
        order[above] = draw;
      } else if (scores[draw] < scores[pivot]) {
        massBelow += weights ? weights[draw] : 1;
        order[i++] = order[below];
        order[below++] = draw;
      } else {
        massEqual += weights ? weights[draw] : 1;
        i++;
      }
    }
    if (massBelow > 0 && massBelow >= wanted) high = below;
    else if (above === high || (massEqual > 0 && massBelow + massEqual >= wanted)) return pivot;
    else [low, wanted] = [above, wanted - massBelow - massEqual];
  }
}
