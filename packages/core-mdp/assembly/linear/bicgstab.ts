// BiCGSTAB (van der Vorst, "Bi-CGSTAB: A Fast and Smoothly Converging Variant of Bi-CG for the
// Solution of Nonsymmetric Linear Systems"). Its preconditioner M is an incomplete LU factorisation
// that keeps the system's entries off the diagonal.

import { size } from "../component";
import { copy, Floats, fill, floats, NO_FLOATS } from "../memory";
import { combine, dot, EPSILON, greater, maxNorm, weightedSum } from "../vectors";
import { diagonal, drift, end, head, start, weight } from "./chain";
import { sequence, transientCount } from "./classes";

/** Round trips through a longer row are not worth looking for: each is one of many ways. */
const SHORT_ROW = 12;

/** What the latest run cost, in rounds of Gauss-Seidel. */
export let krylovRounds = 0;

let inversePivot = NO_FLOATS;
let forward = NO_FLOATS;
let iterate = NO_FLOATS;
let residual = NO_FLOATS;
let shadow = NO_FLOATS;
let direction = NO_FLOATS;
let image = NO_FLOATS;
let turn = NO_FLOATS;

export function reserveKrylov(largest: i32): void {
  inversePivot = floats(largest);
  forward = floats(largest);
  iterate = floats(largest);
  residual = floats(largest);
  shadow = floats(largest);
  direction = floats(largest);
  image = floats(largest);
  turn = floats(largest);
}

/** Leaves its best iterate in x. Returns its residual as a share of the first, or 0 if that is accurate. */
export function bicgstab(b: Floats, x: Floats, accuracy: f64, maxRounds: i32): f64 {
  const n = size;
  factor();
  correct(b, 1, x, residual);
  copy(shadow, residual, n);
  copy(direction, residual, n);
  copy(iterate, x, n);
  const first = maxNorm(residual, n);
  let best = first;
  let rho = dot(shadow, residual, n);

  // Without b a correction is minus the matrix's product, so alpha and omega are negated too.
  for (krylovRounds = 1; krylovRounds < maxRounds && best > accuracy; krylovRounds += 2) {
    correct(b, 0, direction, image);
    const alpha = rho / dot(shadow, image, n);
    combine(iterate, 1, direction, -alpha, n);
    combine(residual, 1, image, -alpha, n);
    correct(b, 0, residual, turn);
    const length = dot(turn, turn, n);
    const omega = length > 0 ? dot(turn, residual, n) / length : 0;
    combine(iterate, 1, residual, -omega, n);
    combine(residual, 1, turn, -omega, n);

    const largest = maxNorm(residual, n);
    if (!(largest < 1e6 * first)) break;
    if (largest < best) {
      best = largest;
      copy(x, iterate, n);
    }
    const nextRho = dot(shadow, residual, n);
    combine(direction, 1, image, -omega, n);
    combine(direction, (nextRho / rho) * (alpha / omega), residual, 1, n);
    rho = nextRho;
  }
  return best > accuracy ? best / first : 0;
}

function factor(): void {
  fill(inversePivot, size, 0);
  for (let i = 0; i < transientCount; i++) {
    const k = sequence[i];
    let returning: f64 = 0;
    for (let t = start[k]; t < end[k] && end[k] - start[k] <= SHORT_ROW; t++) {
      const next = head[t];
      if (inversePivot[next] === 0 || end[next] - start[next] > SHORT_ROW) continue;
      for (let back = start[next]; back < end[next]; back++)
        if (head[back] === k) returning += weight[t] * weight[back] * inversePivot[next];
    }
    inversePivot[k] = 1 / greater(diagonal[k] - returning, EPSILON * diagonal[k]);
  }
}

/** Writes M⁻¹(share·b − Ax). Entries that a pass has not reached are 0, which keeps it triangular. */
function correct(b: Floats, share: f64, x: Floats, into: Floats): void {
  fill(forward, size, 0);
  for (let i = 0; i < transientCount; i++) {
    const k = sequence[i];
    const ahead = drift(k, x) + inline.always(weightedSum(weight, head, start[k], end[k], forward));
    forward[k] = (share * b[k] + ahead) * inversePivot[k];
  }
  fill(into, size, 0);
  for (let i = transientCount - 1; i >= 0; i--) {
    const k = sequence[i];
    const ahead = inline.always(weightedSum(weight, head, start[k], end[k], into));
    into[k] = forward[k] + ahead * inversePivot[k];
  }
}
