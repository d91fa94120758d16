import { combine, dot, maxNorm } from "../../vectors.js";
import type { Chain, System } from "./chain.js";
import { IncompleteLu } from "./factors.js";

/**
 * Preconditioned BiCGSTAB (van der Vorst, "Bi-CGSTAB: A Fast and Smoothly Converging Variant of
 * Bi-CG for the Solution of Nonsymmetric Linear Systems").
 */
export class BiCgStab {
  /** What the latest run cost, in rounds of Gauss-Seidel. */
  rounds = 0;
  readonly #factors: IncompleteLu;
  readonly #vectors: Float64Array[];

  constructor(chain: Chain) {
    this.#factors = new IncompleteLu(chain);
    this.#vectors = Array.from({ length: 6 }, () => new Float64Array(chain.start.length));
  }

  /** Leaves its best iterate in x. Returns its residual as a share of the first, or 0 if that is accurate. */
  run(system: System, x: Float64Array, accuracy: number, maxRounds: number): number {
    const [iterate, residual, shadow, direction, image, turn] = this.#vectors;
    const factors = this.#factors;
    factors.factor(system);
    factors.correction(system, x, 1, residual);
    for (const vector of [shadow, direction]) vector.set(residual);
    iterate.set(x);
    const first = maxNorm(residual);
    let best = first;
    let rho = dot(shadow, residual);

    // With weight 0 a correction is minus the matrix's product, so alpha and omega are negated too.
    for (this.rounds = 1; this.rounds < maxRounds && best > accuracy; this.rounds += 2) {
      factors.correction(system, direction, 0, image);
      const alpha = rho / dot(shadow, image);
      combine(iterate, 1, direction, -alpha);
      combine(residual, 1, image, -alpha);
      factors.correction(system, residual, 0, turn);
      const omega = dot(turn, residual) / dot(turn, turn) || 0;
      combine(iterate, 1, residual, -omega);
      combine(residual, 1, turn, -omega);

      const size = maxNorm(residual);
      if (!(size < 1e6 * first)) break;
      if (size < best) {
        best = size;
        x.set(iterate);
      }
      const nextRho = dot(shadow, residual);
      combine(direction, 1, image, -omega);
      combine(direction, (nextRho / rho) * (alpha / omega), residual, 1);
      rho = nextRho;
    }
    return best > accuracy ? best / first : 0;
  }
}
