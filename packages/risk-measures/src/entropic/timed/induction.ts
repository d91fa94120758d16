import { maxNorm } from "@ballast-rl/core-mdp/statistics";
import { type RowRisk, type Values, valuesOf } from "./row-risk.js";

/** The rows of one time step. */
export interface Stage {
  readonly rows: RowRisk;
  /** Each state's pair if a policy is given, or −1 where an episode terminates. */
  readonly fixed?: Int32Array;
}

/** The two other temperatures over the one that is solved for. */
export type Ratios = readonly [colder: number, warmer: number];

/** The most that any state has of each figure, in one step. */
class Extremes {
  /** The rise of a value, at each temperature. */
  rise = Number.NaN;
  colderRise = Number.NaN;
  warmerRise = Number.NaN;
  /** The size of a value, of its shifts to the other temperatures, and of its rounding error. */
  value = 0;
  shift = 0;
  noise = 0;

  constructor(rise: number) {
    this.rise = this.colderRise = this.warmerRise = rise;
  }
}

/**
 * Backward induction for ERM, one step at a time, at levels β that never fall.
 *
 * Actions are eliminated for a while (Hastings, "A Test for Nonoptimal Actions in Undiscounted Finite
 * Markov Decision Chains"). At a higher β, a pair gains at most γ times the largest rise of any value,
 * so one that trails by a margin can be skipped until it may have made that margin up.
 */
export class Induction {
  values: Values;
  /** The error that rounding may have caused in any of them. */
  rounding = 0;
  /** Each state's best pair, or −1 where the value is to stay as it is. */
  readonly choice: Int32Array;
  /** The states whose choice the latest step changed. */
  changed: number[] = [];

  readonly #discount: number;
  readonly #ratios: Ratios;
  #spare: Values;
  /** By state, the most that any pair can have gained on its best since the start. */
  readonly #gain: Float64Array;
  /** The gain at which each pair is next assessed, and by state the least of those. */
  #due = new Float64Array(0);
  readonly #firstDue: Float64Array;
  /** Of the latest step. */
  #extremes = new Extremes(0);
  /** The most that a pair can gain in the present step, at each temperature. */
  #lift = Number.NaN;
  #colderLift = Number.NaN;
  #warmerLift = Number.NaN;
  #rows: RowRisk | undefined;

  /** @param choice - The pairs to keep while no other is better. */
  constructor(
    { risk, colder, warmer }: Values,
    choice: Int32Array,
    discount: number,
    ratios: Ratios,
  ) {
    this.values = valuesOf(risk, colder, warmer);
    this.#spare = valuesOf(risk, colder, warmer);
    this.choice = choice.slice();
    this.#discount = discount;
    this.#ratios = ratios;
    this.#gain = new Float64Array(choice.length);
    this.#firstDue = new Float64Array(choice.length).fill(-Infinity);
    this.#extremes.value = maxNorm(risk);
    this.#extremes.shift = maxNorm(colder) + maxNorm(warmer);
  }

  step({ rows, fixed }: Stage, beta: number): void {
    const { choice } = this;
    const discount = this.#discount;
    const before = this.#extremes;
    this.#prepare(rows, beta, discount);
    this.changed = [];
    // Sums of gains and margins are rounded too.
    const slack = 8 * Number.EPSILON * (before.value + before.shift);
    this.#lift = discount * before.rise + slack;
    this.#colderLift = discount * before.colderRise + slack;
    this.#warmerLift = discount * before.warmerRise + slack;
    // A state at which episodes terminate keeps its value, which is a rise of 0.
    const most = new Extremes(choice.includes(-1) ? 0 : -Infinity);
    this.#extremes = most;

    // V8 can leave a long loop with code that is several times slower, so its body is a call.
    for (let state = 0; state < choice.length; state++)
      if (choice[state] >= 0) this.#backUp(rows, state, fixed);

    const noise = most.noise + Number.EPSILON * most.value + rows.ermModel.precision * before.shift;
    this.rounding = discount * this.rounding + noise;
    [this.values, this.#spare] = [this.#spare, this.values];
  }

  /** Assesses the draw of the first state, and leaves the result in `rows`. */
  draw(rows: RowRisk, beta: number): RowRisk {
    this.#prepare(rows, beta, 1);
    rows.assessAfresh(rows.ermModel.pairCount - 1);
    // The shifts are summed plainly, over as many terms as there are states.
    rows.noise += this.choice.length * Number.EPSILON * this.#extremes.shift;
    return rows;
  }

  #prepare(rows: RowRisk, beta: number, discount: number): void {
    if (rows !== this.#rows) rows.reset();
    this.#rows = rows;
    rows.beta = beta;
    rows.discount = discount;
    rows.colderShift = this.#ratios[0] - 1;
    rows.warmerShift = this.#ratios[1] - 1;
    rows.largest = this.#extremes.value;
    rows.later = this.values;
  }

  #backUp(rows: RowRisk, state: number, fixed: Int32Array | undefined): void {
    rows.assess(state, (fixed ?? this.choice)[state], true);
    const later = this.values.risk[state];
    const laterColder = this.values.colder[state];
    const laterWarmer = this.values.warmer[state];
    if (!fixed) {
      const colderLead = this.#colderLift - (rows.colder - laterColder);
      const warmerLead = this.#warmerLift - (rows.warmer - laterWarmer);
      this.#gain[state] += Math.max(this.#lift, colderLead, warmerLead) - (rows.risk - later);
      if (this.#gain[state] >= this.#firstDue[state]) this.#challenge(rows, state);
    }
    const { risk, colder, warmer, noise } = rows;
    this.#spare.risk[state] = risk;
    this.#spare.colder[state] = colder;
    this.#spare.warmer[state] = warmer;

    const most = this.#extremes;
    const rise = risk - later;
    const colderRise = rise + colder - laterColder;
    const warmerRise = rise + warmer - laterWarmer;
    const shift = Math.abs(colder) + Math.abs(warmer);
    if (rise > most.rise) most.rise = rise;
    if (colderRise > most.colderRise) most.colderRise = colderRise;
    if (warmerRise > most.warmerRise) most.warmerRise = warmerRise;
    if (Math.abs(risk) > most.value) most.value = Math.abs(risk);
    if (shift > most.shift) most.shift = shift;
    if (noise > most.noise) most.noise = noise;
  }

  /** Assesses a state's pairs that are due. `rows` comes with the result of its choice, and leaves with the state's. */
  #challenge(rows: RowRisk, state: number): void {
    const { pairStart, pairCount } = rows.ermModel;
    if (this.#due.length === 0) this.#due = new Float64Array(pairCount).fill(-Infinity);
    const due = this.#due;
    const gain = this.#gain[state];
    const held = this.choice[state];
    let best = held;
    let { risk, noise } = rows;
    let highest = risk + noise;
    // The best at each temperature, less `risk`. They may be three different pairs.
    let { colder, warmer } = rows;
    let firstDue = Infinity;

    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
      if (pair === held) continue;
      if (due[pair] <= gain) {
        rows.assess(state, pair, false);
        const lead = rows.risk - risk;
        if (rows.risk + rows.noise > highest) highest = rows.risk + rows.noise;
        if (lead + rows.colder > colder) colder = lead + rows.colder;
        if (lead + rows.warmer > warmer) warmer = lead + rows.warmer;
        // A lead within rounding would make the policy flicker between equal actions.
        if (lead > rows.noise + noise) {
          due[best] = firstDue = -Infinity;
          best = pair;
          risk = rows.risk;
          noise = rows.noise;
          colder -= lead;
          warmer -= lead;
          continue;
        }
        const margin = Math.min(0, colder - rows.colder, warmer - rows.warmer) - lead;
        due[pair] = gain + margin - rows.noise;
      }
      if (due[pair] < firstDue) firstDue = due[pair];
    }

    this.#firstDue[state] = firstDue;
    if (best !== held) this.changed.push(state);
    this.choice[state] = best;
    rows.risk = risk;
    rows.colder = colder;
    rows.warmer = warmer;
    rows.noise = highest - risk;
  }
}
