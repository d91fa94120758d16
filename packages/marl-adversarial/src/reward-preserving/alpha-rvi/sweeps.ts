/** Two ways to the Q at which each pair's attack is the largest that leaves it worth its level Q̂. */
import type { Mdp } from "@ballast-rl/core-mdp";
import { maxNorm } from "@ballast-rl/core-mdp/statistics";
import type { AttackedValues } from "./entropic.js";

export interface AttackGame {
  readonly mdp: Mdp;
  readonly attacked: AttackedValues;
  readonly radius: number;
  /** Q̂. */
  readonly preserved: Float64Array;
}

export interface Sweeper {
  /** Sweep k, from 1, which changes `q` in place and returns its Bellman error. */
  sweep(q: Float64Array, k: number): number;
  magnitudesAt(q: Float64Array): Float64Array;
  /** Whatever else it changes. */
  readonly arrays: Readonly<Record<string, Float64Array>>;
}

const HALVINGS = 40;
const SETTLED = 1e-12;
const MOST_SWEEPS = 200_000;

/**
 * A backup falls continuously as its attack grows, so the one wanted is Q̂, held between the backups
 * under the largest attack and under none. For a ball that is a γ-contraction, as each of those is.
 */
export function clampedSweeper({ mdp, attacked, radius, preserved }: AttackGame): Sweeper {
  const [none, whole] = [0, radius].map((magnitude) =>
    new Float64Array(mdp.pairCount).fill(magnitude),
  );
  return {
    arrays: {},
    sweep(q) {
      const values = bestOf(mdp, q);
      const [least, most] = [attacked(values, whole), attacked(values, none)];
      const next = preserved.map((level, pair) =>
        Math.max(least[pair], Math.min(level, most[pair])),
      );
      const residual = maxNorm(next.map((value, pair) => value - q[pair]));
      q.set(next);
      return residual;
    },
    magnitudesAt(q) {
      const values = bestOf(mdp, q);
      let found = none;
      for (let i = 0; i <= HALVINGS; i++) {
        const tried = found.map((magnitude) => Math.min(radius, magnitude + radius / 2 ** i));
        const worths = attacked(values, tried);
        found = found.map((magnitude, pair) =>
          worths[pair] >= preserved[pair] ? tried[pair] : magnitude,
        );
      }
      return found;
    },
  };
}

/** Algorithm 2: values follow the attacks, which slowly grow or shrink. It converges only locally. */
export function twoTimescaleSweeper(
  { mdp, attacked, radius, preserved }: AttackGame,
  valueDecay: number,
  magnitudeDecay: number,
): Sweeper {
  const magnitudes = new Float64Array(mdp.pairCount).fill(radius);
  return {
    arrays: { magnitudes },
    sweep(q, k) {
      const [valueRate, magnitudeRate] = [k ** -valueDecay, radius * k ** -magnitudeDecay];
      let residual = 0;
      for (const [pair, value] of attacked(bestOf(mdp, q), magnitudes).entries()) {
        const moved = magnitudes[pair] + (value < preserved[pair] ? -magnitudeRate : magnitudeRate);
        magnitudes[pair] = Math.min(radius, Math.max(0, moved));
        residual = Math.max(residual, Math.abs(value - q[pair]));
        q[pair] += valueRate * (value - q[pair]);
      }
      return residual;
    },
    magnitudesAt: () => magnitudes.slice(),
  };
}

/** −1 for a state without actions. */
export function greedyPairs({ stateCount, pairStart }: Mdp, q: Float64Array): Int32Array {
  return new Int32Array(stateCount).map((_, state) => {
    let best = -1;
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++)
      if (best < 0 || q[pair] > q[best]) best = pair;
    return best;
  });
}

function bestOf(mdp: Mdp, q: Float64Array): Float64Array {
  return Float64Array.from(greedyPairs(mdp, q), (pair) => q[pair] ?? 0);
}

export function isSettled(residual: number, q: Float64Array): boolean {
  return residual <= SETTLED * (1 + maxNorm(q));
}

/** Q under attacks of fixed magnitudes, by half steps, since a soft minimum can make whole ones swing. */
export function settledValues(
  mdp: Mdp,
  attacked: AttackedValues,
  magnitudes: Float64Array,
): Float64Array {
  const q = new Float64Array(mdp.pairCount);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const changes = attacked(bestOf(mdp, q), magnitudes).map((value, pair) => value - q[pair]);
    for (const [pair, change] of changes.entries()) q[pair] += change / 2;
    if (isSettled(maxNorm(changes), q)) return q;
  }
  throw new Error(
    `The entropic adversary's values had not settled after ${MOST_SWEEPS} sweeps. Try more entropy, or a ball.`,
  );
}
