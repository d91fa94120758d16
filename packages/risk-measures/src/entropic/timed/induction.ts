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
  /** The largest rise of a value in the latest step, at each temperature. */
  #rise = [0, 0, 0];
  #largest: number;
  #largestShift: number;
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
    this.#largest = maxNorm(risk);
    this.#largestShift = maxNorm(colder) + maxNorm(warmer);
  }

  step({ rows, fixed }: Stage, beta: number): void {
    const { risk: later, colder: laterColder, warmer: laterWarmer } = this.values;
    const { risk: risks, colder: colders, warmer: warmers } = this.#spare;
    const { choice } = this;
    const gain = this.#gain;
    const firstDue = this.#firstDue;
    const discount = this.#discount;
    this.#prepare(rows, beta, discount);
    this.changed = [];
    // Sums of gains and margins are rounded too.
    const slack = 8 * Number.EPSILON * (this.#largest + this.#largestShift);
    const [lift, colderLift, warmerLift] = this.#rise.map((rise) => discount * rise + slack);
    // A state at which episodes terminate keeps its value, which is a rise of 0.
    let most = choice.includes(-1) ? 0 : -Infinity;
    let mostColder = most;
    let mostWarmer = most;
    let largest = 0;
    let largestShift = 0;
    let noise = 0;

    for (let state = 0; state < choice.length; state++) {
      if (choice[state] < 0) continue;
      rows.assess(state, (fixed ?? choice)[state], true);
      if (!fixed) {
        const change = rows.risk - later[state];
        const colderLead = colderLift - (rows.colder - laterColder[state]);
        const warmerLead = warmerLift - (rows.warmer - laterWarmer[state]);
        gain[state] += Math.max(lift, colderLead, warmerLead) - change;
        if (gain[state] >= firstDue[state]) this.#challenge(rows, state);
      }
      const { risk, colder, warmer } = rows;
      const change = risk - later[state];
      const colderChange = change + colder - laterColder[state];
      const warmerChange = change + warmer - laterWarmer[state];
      const shift = Math.abs(colder) + Math.abs(warmer);
      risks[state] = risk;
      colders[state] = colder;
      warmers[state] = warmer;
      if (change > most) most = change;
      if (colderChange > mostColder) mostColder = colderChange;
      if (warmerChange > mostWarmer) mostWarmer = warmerChange;
      if (Math.abs(risk) > largest) largest = Math.abs(risk);
      if (shift > largestShift) largestShift = shift;
      if (rows.noise > noise) noise = rows.noise;
    }

    this.#rise = [most, mostColder, mostWarmer];
    noise += Number.EPSILON * largest + rows.ermModel.precision * this.#largestShift;
    this.rounding = discount * this.rounding + noise;
    [this.#largest, this.#largestShift] = [largest, largestShift];
    [this.values, this.#spare] = [this.#spare, this.values];
  }

  /** Assesses the draw of the first state, and leaves the result in `rows`. */
  draw(rows: RowRisk, beta: number): RowRisk {
    const { stateCount, pairCount } = rows.ermModel;
    this.#prepare(rows, beta, 1);
    rows.assess(stateCount - 1, pairCount - 1, false);
    return rows;
  }

  #prepare(rows: RowRisk, beta: number, discount: number): void {
    if (rows !== this.#rows) rows.reset();
    this.#rows = rows;
    rows.beta = beta;
    rows.discount = discount;
    rows.colderShift = this.#ratios[0] - 1;
    rows.warmerShift = this.#ratios[1] - 1;
    rows.largest = this.#largest;
    rows.later = this.values;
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
