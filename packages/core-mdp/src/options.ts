import * as v from "valibot";
import { InputError } from "./errors.js";
import { Random } from "./random.js";

/**
 * Checks options against their schema and fills in the defaults.
 * A schema's messages complete the sentence "<option> must be …".
 *
 * @throws InputError naming the option and its value.
 */
export function parseOptions<Schema extends v.GenericSchema & { entries: v.ObjectEntries }>(
  schema: Schema,
  options: unknown,
): v.InferOutput<Schema> {
  if (Array.isArray(options)) throw new InputError("Options must be an object, not a list.");
  const result = v.safeParse(schema, options, { abortEarly: true, message: expectedType });
  if (result.success) return result.output;

  const [issue] = result.issues;
  const name = v.getDotPath(issue);
  if (name === null) throw new InputError(`Options must be an object, not ${issue.received}.`);
  if (issue.type !== "strict_object") {
    throw new InputError(`${name} must be ${issue.message}, not ${issue.received}.`);
  }
  if (name in schema.entries) throw new InputError(`The option ${name} is required.`);
  const known = Object.keys(schema.entries).join(", ");
  throw new InputError(`Unknown option "${name}". The options are: ${known}.`);
}

function expectedType(issue: v.BaseIssue<unknown>): string {
  return issue.expected ?? "valid";
}

/** A number that passes `accepts`; `what` describes such numbers. */
export function numberThat(
  what: string,
  accepts: (value: number) => boolean,
): v.GenericSchema<number> {
  return v.custom<number>((value) => typeof value === "number" && accepts(value), what);
}

export const positiveNumber = numberThat("a positive number", (n) => n > 0 && n < Infinity);
export const wholeFromZero = numberThat(
  "a whole number of 0 or more",
  (n) => Number.isSafeInteger(n) && n >= 0,
);
export const positiveWhole = numberThat(
  "a positive whole number",
  (n) => Number.isSafeInteger(n) && n > 0,
);

export const nonNegative = numberThat(
  "a finite number of 0 or more",
  (n) => n >= 0 && n < Infinity,
);
export const share = numberThat("a number from 0 to 1", (n) => n >= 0 && n <= 1);

export const randomStream = v.instance(Random, "a stream, such as new Random(1)");

/** An option with its default, and the description that becomes its help. */
export function withDefault<Value>(
  schema: v.GenericSchema<Value>,
  fallback: NoInfer<Value>,
  description: string,
): v.OptionalSchema<v.GenericSchema<Value>, Value> {
  return v.optional(v.pipe(schema, v.description(description)), fallback);
}

/** One of a few names. */
export function oneOf<const Names extends readonly string[]>(
  names: Names,
): v.PicklistSchema<Names, string> {
  return v.picklist(names, `one of ${names.join(", ")}`);
}

/** Whether a value is a plain or typed array. */
export function isArrayLike(value: unknown): value is ArrayLike<number> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}
