/** Descents within an ℓ2 ball around 0, for one row each, which are fed their gradients in batches. */
import { dot } from "@ballast-rl/core-mdp/statistics";

export interface Search {
  /** Where the next loss and gradient are wanted. */
  readonly shift: Float64Array;
  advance(loss: number, gradient: Float64Array): void;
}

export interface SearchSettings {
  readonly width: number;
  readonly radius: number;
  readonly stepSize: number;
  readonly iterations: number;
}

interface Point {
  readonly shift: Float64Array;
  readonly loss: number;
  readonly gradient: Float64Array;
}

const MOMENTUM = 0.25;
/** Of the steps between two checks, the share that must lower the loss. */
const PROGRESS = 0.75;

/** Steps of one length against the gradient. */
export function pgdSearch({ width, radius, stepSize }: SearchSettings): Search {
  const shift = new Float64Array(width);
  return { shift, advance: (_, gradient) => shift.set(stepped(shift, gradient, stepSize, radius)) };
}

/**
 * Algorithm 1 of Croce and Hein, "Reliable Evaluation of Adversarial Robustness with an Ensemble of
 * Diverse Parameter-free Attacks": it has momentum, and goes back to its best point with half the
 * step whenever it stalls.
 */
export function apgdSearch({ width, radius, stepSize, iterations }: SearchSettings): Search {
  const shift = new Float64Array(width);
  let [size, taken, lastLoss] = [stepSize, 0, Infinity];
  let before: Float64Array | undefined;
  let best: Point = { loss: Infinity, shift: shift.slice(), gradient: new Float64Array(width) };
  let period = { start: 0, share: 0.22, falls: 0, bestLoss: Infinity, halved: true };

  function stalled(): boolean {
    const length = taken - period.start;
    if (length < Math.ceil(period.share * iterations)) return false;
    const halved =
      period.falls < PROGRESS * length || (!period.halved && best.loss >= period.bestLoss);
    const share = Math.max(period.share - 0.03, 0.06);
    period = { start: taken, share, falls: 0, bestLoss: best.loss, halved };
    return halved;
  }

  return {
    shift,
    advance(loss, gradient) {
      if (taken > 0 && loss < lastLoss) period.falls++;
      if (loss < best.loss) best = { loss, shift: shift.slice(), gradient };
      const restarts = stalled();
      if (restarts) size /= 2;
      const from = restarts ? best : { loss, shift: shift.slice(), gradient };
      const ahead = stepped(from.shift, from.gradient, size, radius);
      const earlier = restarts ? undefined : before;
      const blended =
        earlier &&
        from.shift.map((x, i) => x + (1 - MOMENTUM) * (ahead[i] - x) + MOMENTUM * (x - earlier[i]));
      shift.set(blended ? within(blended, radius) : ahead);
      [before, lastLoss] = [from.shift, from.loss];
      taken++;
    },
  };
}

function stepped(
  shift: Float64Array,
  gradient: Float64Array,
  size: number,
  radius: number,
): Float64Array {
  const rate = size / (lengthOf(gradient) || 1);
  const moved = shift.map((x, i) => x - rate * gradient[i]);
  return within(moved, radius);
}

function within(shift: Float64Array, radius: number): Float64Array {
  const length = lengthOf(shift);
  return length <= radius ? shift : shift.map((x) => (x * radius) / length);
}

function lengthOf(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}
