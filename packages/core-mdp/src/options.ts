/** Options are declared once. Their types, checks, defaults, help and reference all come from that. */

import * as v from "valibot";
import type { Check } from "./checks.js";
import { InputError } from "./errors.js";
import { quote } from "./format.js";
import { suggestionFor } from "./suggestions.js";

export { type Check, is } from "./checks.js";
export { isArrayLike } from "./vectors.js";

/** An option that may be left out. Its type keeps its help, for the published declarations to show. */
export interface Option<
  Value = unknown,
  Default extends Value | undefined = Value | undefined,
  Help extends string = string,
> extends v.OptionalSchema<Check<Value>, Default> {
  readonly help: Help;
}

/** An option that must be given. */
export interface RequiredOption<Value = unknown, Help extends string = string>
  extends Check<Value> {
  readonly help: Help;
}

/** Options by name. A bare `Check` is an option without help. */
export type Declarations = Readonly<Record<string, Check>>;

/** The options that a caller passes. */
export type OptionsOf<Declared extends Declarations> = {
  readonly [Name in keyof Declared as Declared[Name] extends { type: "optional" }
    ? Name
    : never]?: v.InferInput<Declared[Name]>;
} & {
  readonly [Name in keyof Declared as Declared[Name] extends { type: "optional" }
    ? never
    : Name]: v.InferInput<Declared[Name]>;
};

/** The options once they are checked, with every default filled in. */
export type SettingsOf<Declared extends Declarations> = {
  readonly [Name in keyof Declared]: v.InferOutput<Declared[Name]>;
};

/**
 * Declares an option.
 *
 * @param fallback - Its default, or `undefined` if it has none.
 * @param help - Whole sentences that stand alone, with the paper's symbol if there is one.
 * @example
 * const options = { radius: option(is.share, 0.1, "Contamination probability R of each step.") };
 */
export function option<Value, const Default extends Value | undefined, const Help extends string>(
  check: Check<Value>,
  fallback: Default,
  help: Help,
): Option<Value, Default, Help> {
  return { ...v.optional(check, fallback), help };
}

/** Declares an option that has to be given. */
export function required<Value, const Help extends string>(
  check: Check<Value>,
  help: Help,
): RequiredOption<Value, Help> {
  return { ...check, help };
}

/** The same option with another default. */
export function withDefault<Value, Help extends string, const Default extends Value | undefined>(
  declared: Pick<Option<Value, Value | undefined, Help>, "wrapped" | "help">,
  fallback: Default,
): Option<Value, Default, Help> {
  return option(declared.wrapped, fallback, declared.help);
}

/** Some of the options, or of their values. */
export function pickOptions<All extends object, const Name extends keyof All>(
  all: All,
  names: readonly Name[],
): Pick<All, Name> {
  const kept = names.filter((name) => name in all).map((name) => [name, all[name]]);
  return Object.fromEntries(kept);
}

/** All of the options, or of their values, but some. */
export function omitOptions<All extends object, const Name extends keyof All>(
  all: All,
  names: readonly Name[],
): Omit<All, Name> {
  const kept = Object.entries(all).filter(([name]) => !names.includes(name as Name));
  return Object.fromEntries(kept) as Omit<All, Name>;
}

/** Those of the given values that belong to these options. They are not checked. */
export function ownOptions<Declared extends Declarations>(
  declared: Declared,
  given: object,
): OptionsOf<Declared> {
  const kept = Object.entries(given).filter(([name]) => Object.hasOwn(declared, name));
  return Object.fromEntries(kept) as OptionsOf<Declared>;
}

/**
 * Checks options and fills in their defaults.
 *
 * @throws InputError naming the option and its value, or suggesting a name for an unknown one.
 */
export function parseOptions<Declared extends Declarations>(
  declared: Declared,
  options: unknown,
): SettingsOf<Declared> {
  if (Array.isArray(options)) throw new InputError("Options must be an object, not a list.");
  const expected = (issue: v.BaseIssue<unknown>): string => issue.expected ?? "valid";
  const config = { abortEarly: true, message: expected };
  const result = v.safeParse(v.strictObject(declared), options, config);
  if (result.success) return result.output as SettingsOf<Declared>;

  const [issue] = result.issues;
  const name = v.getDotPath(issue);
  if (name === null) throw new InputError(`Options must be an object, not ${issue.received}.`);
  if (issue.type !== "strict_object") {
    throw new InputError(`${name} must be ${issue.message}, not ${issue.received}.`);
  }
  if (Object.hasOwn(declared, name)) throw new InputError(`The option ${name} is required.`);
  const known = Object.keys(declared);
  const advice = suggestionFor(name, known) ?? `The options are: ${known.join(", ")}.`;
  throw new InputError(`Unknown option ${quote(name)}. ${advice}`);
}

/** Each option's default and help, as plain data. */
export function describeOptions(
  declared: Declarations,
): Record<string, { readonly default?: unknown; readonly description?: string }> {
  return Object.fromEntries(
    Object.entries(declared).map(([name, check]) => [
      name,
      { default: v.getDefault(check), description: (check as Partial<Option>).help },
    ]),
  );
}
