/** A model as dense arrays: pymdptoolbox's P[a, s, s′] or QuantEcon's Q[s, a, s′], with R[s, a]. */
import type { NpyArray } from "../../binary/npy.js";
import { InputError, withContext } from "../../errors.js";
import { quote, quoteSome } from "../../format.js";
import { MdpBuilder } from "../../mdp/build.js";
import { headingsByRole, positionsOf, withHeadings } from "../../text/headings.js";
import { COLUMNS, type Column } from "../../text/vocabulary.js";
import { choosePaid, type Parsed, type Reading } from "../model.js";

const ROLES = {
  probability: { names: [...COLUMNS.probability.names, "Q", "T", "transition", "transitions"] },
  reward: COLUMNS.reward,
  cost: { ...COLUMNS.cost, names: [...COLUMNS.cost.names, "C"] },
  initial: {
    names: ["initial", "initial_distribution", "p0", "mu0", "rho0", "isd"],
    doubtful: ["start", "init", "mu", "rho", "s0", "d0"],
    optional: true,
  },
} as const satisfies Record<string, Column>;
type Role = keyof typeof ROLES;

export function readDense(
  arrays: ReadonlyMap<string, NpyArray>,
  name: string,
  reading: Reading,
): Parsed {
  const onNote = (note: string): void => reading.onNote(`${name}: ${note}`);
  return withContext(`${name}:`, () => modelOf(arrays, { ...reading, onNote }));
}

function modelOf(arrays: ReadonlyMap<string, NpyArray>, reading: Reading): Parsed {
  const names = [...arrays.keys()];
  const mapped = headingsByRole(reading.columns ?? {}, Object.keys(ROLES) as Role[]);
  const at = positionsOf(names, withHeadings(ROLES, mapped), true);
  const unread = names.filter((_, position) => !Object.values(at).includes(position));
  const endings = unread.filter((own) => ENDINGS.test(own));
  if (endings.length > 0)
    throw new InputError(
      `${quoteSome(endings)} cannot be read with dense arrays. Give a terminal state rows of zeros instead.`,
    );
  if (unread.length > 0) reading.onNote(`ignored ${quoteSome(unread)}.`);
  const arrayOf = (role: Role): Numbers =>
    numbersOf(names[at[role]], [...arrays.values()][at[role]]);

  const probabilities = arrayOf("probability");
  const layout = layoutOf(probabilities, reading.firstAxis);
  const { states, actions, rowOf } = layout;
  const rewardNames = (["reward", "cost"] as const).filter((role) => at[role] >= 0);
  const paid = choosePaid(rewardNames, "it", reading);
  const given = paid ? rewardsOf(arrayOf(paid), probabilities, layout) : () => 0;
  const sign = paid === "cost" ? -1 : 1;

  const builder = new MdpBuilder();
  let unavailable = 0;
  for (let state = 0; state < states; state++) {
    builder.addState(state);
    for (let action = 0; action < actions; action++) {
      const start = rowOf(state, action);
      const row = probabilities.values.subarray(start, start + states);
      const rewardAt = (next: number): number => sign * given(state, action, next) + 0;
      const first = row.findIndex((probability) => probability !== 0);
      // QuantEcon marks an unavailable action with a reward of −∞.
      if (rewardAt(Math.max(first, 0)) === -Infinity || (first < 0 && rewardAt(0) === 0)) {
        unavailable++;
        continue;
      }
      if (first < 0)
        throw new InputError(
          `state ${state}, action ${action} has a ${paid} and no probabilities. Lead it to a state that earns nothing more.`,
        );
      for (let next = first; next < states; next++)
        if (row[next] !== 0) builder.add(state, action, next, row[next], rewardAt(next));
    }
  }
  if (unavailable > 0)
    reading.onNote(
      `${unavailable} action(s) with a row of zeros or a reward of −∞ are unavailable.`,
    );
  const initial = at.initial < 0 ? undefined : arrayOf("initial");
  if (initial && initial.shape.join() !== String(states))
    throw new InputError(
      `${quote(initial.name)} needs a probability for each of ${states} states.`,
    );
  const mdp = builder.build({
    onNote: reading.onNote,
    ...(initial && { initial: Object.fromEntries(initial.values.entries()) }),
  });
  return { mdp, rewardNames, ...(paid === "cost" && { costs: true }) };
}

const ENDINGS = /termin|done|absorb|mask|avail|feasib/i;

interface Numbers {
  readonly name: string;
  readonly shape: readonly number[];
  readonly values: Float64Array;
}

function numbersOf(name: string, { shape, read }: NpyArray): Numbers {
  const values = read();
  if (Array.isArray(values)) throw new InputError(`${quote(name)} holds text, not numbers.`);
  return { name, shape, values: Float64Array.from<number | bigint>(values, Number) };
}

interface Layout {
  readonly states: number;
  readonly actions: number;
  /** Where the probabilities of a state and an action begin. */
  rowOf(state: number, action: number): number;
}

function layoutOf({ name, shape }: Numbers, firstAxis: Reading["firstAxis"]): Layout {
  const [first, second, states] = shape;
  const fits = { action: second === states, state: first === states };
  if (shape.length !== 3 || !(firstAxis ? fits[firstAxis] : fits.action || fits.state))
    throw new InputError(
      `${quote(name)} has the shape (${shape.join(", ")}), which is not ${firstAxis === "state" ? "" : "(actions, states, states)"}${firstAxis ? "" : " or "}${firstAxis === "action" ? "" : "(states, actions, states)"}.`,
    );
  if (!firstAxis && fits.action && fits.state && states > 1)
    throw new InputError(
      `there are as many actions as states, so ${quote(name)} could be [action, state, next state], as in pymdptoolbox, or [state, action, next state]. Add --first-axis action or --first-axis state.`,
    );
  return (firstAxis ?? (fits.action ? "action" : "state")) === "action"
    ? { states, actions: first, rowOf: (state, action) => (action * states + state) * states }
    : { states, actions: second, rowOf: (state, action) => (state * second + action) * states };
}

function rewardsOf(
  { name, shape, values }: Numbers,
  probabilities: Numbers,
  { states, actions, rowOf }: Layout,
): (state: number, action: number, next: number) => number {
  const has = (...lengths: readonly number[]): boolean => shape.join() === lengths.join();
  if (has(states)) return (state) => values[state];
  if (has(states, actions)) return (state, action) => values[state * actions + action];
  if (has(actions, states)) return (state, action) => values[action * states + state];
  if (has(...probabilities.shape))
    return (state, action, next) => values[rowOf(state, action) + next];
  throw new InputError(
    `${quote(name)} has the shape (${shape.join(", ")}). It needs (${states}), (${states}, ${actions}) or that of ${quote(probabilities.name)}.`,
  );
}
