import type { ErmModel } from "../erm-model.js";
import { Tilt } from "../tilt.js";
import { ChosenRows } from "./chosen-rows.js";

/** By state, a value, and how much more it is at a lower and at a higher temperature if nature keeps its tilts. */
export type Values = Readonly<Record<"risk" | "colder" | "warmer", Float64Array>>;

export function valuesOf(risk: Float64Array, colder?: Float64Array, warmer?: Float64Array): Values {
  const copy = (array?: Float64Array): Float64Array =>
    array?.slice() ?? new Float64Array(risk.length);
  return { risk: copy(risk), colder: copy(colder), warmer: copy(warmer) };
}

/** Below this, 1/β or β times an outcome could lose its precision. */
const LEAST_BETA = 1e-100;
/** Σ p·exp(−β(z − centre)) must be this near 1, or else the centre was a poor guess. */
const NEAR_ONE = 0.5;

/** The ERM of one row of outcomes z = r + γ·v(s′), for backward induction. It keeps no tilt. */
export class RowRisk {
  // Numbers pass through fields, since arguments and results would be boxed.
  beta = Number.NaN;
  discount = Number.NaN;
  /** The two other temperatures over this one, less 1. */
  colderShift = Number.NaN;
  warmerShift = Number.NaN;
  /** A bound on the size of any value in `later`. */
  largest = Number.NaN;
  later = valuesOf(new Float64Array(0));

  /** What the latest row gave: its ERM, what it adds to that at the other temperatures, and its rounding error. */
  risk = Number.NaN;
  colder = Number.NaN;
  warmer = Number.NaN;
  noise = Number.NaN;

  readonly ermModel: ErmModel;
  /** By pair, its latest ERM less its state's later value, which changes little from step to step. */
  readonly #offset: Float64Array;
  readonly #chosen: ChosenRows;
  #tilt: Tilt | undefined;

  constructor(ermModel: ErmModel) {
    this.ermModel = ermModel;
    this.#chosen = new ChosenRows(ermModel);
    this.#offset = new Float64Array(ermModel.pairCount);
  }

  /** Forgets earlier rows, so that a pass gives the same bits whatever came before it. */
  reset(): void {
    this.#offset.fill(0);
  }

  /**
   * ERM = c − ln(1 + Σ p·expm1(β(c − z)))/β for any centre c. With c near the answer the exponents are
   * small and the logarithm's argument is near 1, so a few terms give both to the last bit.
   *
   * @param isChosen - Whether the pair is likely to be asked for at the next step too.
   */
  assess(state: number, pair: number, isChosen: boolean): void {
    const { rowStart, precision } = this.ermModel;
    const chosen = this.#chosen;
    if (isChosen && chosen.pair[state] !== pair) chosen.copy(state, pair);
    const { successor, probability, reward } = isChosen ? chosen : this.ermModel;
    const start = isChosen ? chosen.start[state] : rowStart[pair];
    const end = start + rowStart[pair + 1] - rowStart[pair];
    const { beta, discount, colderShift, warmerShift } = this;
    const { risk: later, colder: laterColder, warmer: laterWarmer } = this.later;
    if (end - start === 1) {
      const next = successor[start];
      this.risk = reward[start] + discount * later[next];
      this.colder = discount * laterColder[next];
      this.warmer = discount * laterWarmer[next];
      this.noise = Number.EPSILON * (this.largest + Math.abs(this.risk));
      return;
    }
    const isRanged = colderShift !== warmerShift;
    const own = later[state];
    const centre = own + this.#offset[pair];
    let excess = 0;
    let spread = 0;
    let moment = 0;
    let colder = 0;
    let warmer = 0;
    for (let t = start; t < end; t++) {
      const next = successor[t];
      const x = beta * (centre - (reward[t] + discount * later[next]));
      // expm1 by exp's [6/6] Padé approximant, which is off by 2e-13·x¹³. A call would cost more.
      const square = x * x;
      const odd = x * (332640 + square * (10080 + square * 42));
      const even = 665280 + square * (75600 + square * (840 + square));
      const change =
        probability[t] * (square < 0.25 ? (odd + odd) / (even - odd) : Math.exp(x) - 1);
      const weight = probability[t] + change;
      excess += change;
      spread += Math.abs(change);
      moment += weight * x;
      if (!isRanged) continue;
      colder += weight * laterColder[next];
      warmer += weight * laterWarmer[next];
    }

    if (Math.abs(excess) < NEAR_ONE && beta > LEAST_BETA && Number.isFinite(moment)) {
      const temperature = 1 / beta;
      const scale = 1 / (1 + excess);
      const drop = temperature * log1p(excess);
      const tiltedDrop = temperature * scale * moment;
      // KL(q ‖ p)/β, which is all that changes with the temperature while q is frozen.
      const penalty = tiltedDrop - drop;
      this.risk = centre - drop;
      this.colder = colderShift * penalty + discount * scale * colder;
      this.warmer = warmerShift * penalty + discount * scale * warmer;
      this.noise =
        4 * Number.EPSILON * (this.largest + Math.abs(centre) + Math.abs(tiltedDrop)) +
        3 * precision * temperature * scale * spread;
    } else this.assessAfresh(pair);
    this.#offset[pair] = this.risk - own;
  }

  /** Slower, but it needs no guess. */
  assessAfresh(pair: number): void {
    const { rowStart, successor } = this.ermModel;
    const { discount, later } = this;
    this.#tilt ??= new Tilt(this.ermModel);
    const { weight, penalty, noise } = this.#tilt;
    this.risk = this.#tilt.risk(pair, this.beta, discount, later.risk, 0);
    this.noise = noise[pair];
    this.colder = this.colderShift * penalty[pair];
    this.warmer = this.warmerShift * penalty[pair];
    for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++) {
      this.colder += discount * weight[t] * later.colder[successor[t]];
      this.warmer += discount * weight[t] * later.warmer[successor[t]];
    }
  }
}

function log1p(x: number): number {
  if (Math.abs(x) > 2 ** -9) return Math.log1p(x);
  return x - x * x * (1 / 2 - x * (1 / 3 - x * (1 / 4 - x * (1 / 5 - x * (1 / 6)))));
}
