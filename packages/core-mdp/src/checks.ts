import * as v from "valibot";
import { Random } from "./random.js";
import { isRecord } from "./vectors.js";

/** Accepts some values. Any Valibot schema is one, if its message completes "NAME must be …". */
export type Check<Value = unknown> = v.GenericSchema<Value>;

function numberThat(what: string, accepts: (value: number) => boolean): Check<number> {
  return v.custom<number>((value) => typeof value === "number" && accepts(value), what);
}

/** The usual checks of an option's value. */
export const is = {
  /** Any value that passes `accepts`. `what` describes such values, as in "a function". */
  valueThat: <Value>(what: string, accepts: (value: unknown) => boolean): Check<Value> =>
    v.custom<Value>(accepts, what),
  /** A number that passes `accepts`. `what` describes such numbers, as in "an even number". */
  numberThat: numberThat as (what: string, accepts: (value: number) => boolean) => Check<number>,
  oneOf: <const Names extends readonly string[]>(names: Names): Check<Names[number]> =>
    v.picklist(names, `one of ${names.join(", ")}`),
  callback: <Fn extends (...args: never[]) => unknown>(): Check<Fn> =>
    v.custom<Fn>((value) => typeof value === "function", "a function"),
  finite: numberThat("a finite number", Number.isFinite),
  positive: numberThat("a positive number", (n) => n > 0 && n < Infinity),
  nonNegative: numberThat("a finite number of 0 or more", (n) => n >= 0 && n < Infinity),
  /** In [0, 1]. */
  share: numberThat("a number from 0 to 1", (n) => n >= 0 && n <= 1),
  /** In [0, 1). */
  belowOne: numberThat("at least 0 and below 1", (n) => n >= 0 && n < 1),
  /** In (0, 1]. */
  positiveShare: numberThat("above 0 and at most 1", (n) => n > 0 && n <= 1),
  /** In (0, 1). */
  openShare: numberThat("above 0 and below 1", (n) => n > 0 && n < 1),
  whole: numberThat("a whole number", Number.isSafeInteger),
  wholeFromZero: numberThat(
    "a whole number of 0 or more",
    (n) => Number.isSafeInteger(n) && n >= 0,
  ),
  positiveWhole: numberThat("a positive whole number", (n) => Number.isSafeInteger(n) && n > 0),
  boolean: v.boolean("true or false") as Check<boolean>,
  text: v.string("text") as Check<string>,
  /** Names with their values. */
  record: v.custom(isRecord, "an object") as Check<Readonly<Record<string, unknown>>>,
  random: v.instance(Random, "a stream, such as new Random(1)") as Check<Random>,
};
