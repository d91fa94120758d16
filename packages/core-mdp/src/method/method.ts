import * as v from "valibot";
import { InputError } from "../errors.js";
import { describeValue, quote } from "../format.js";
import { type Declarations, is, parseOptions, type SettingsOf } from "../options.js";
import type { Random } from "../random.js";
import { isRecord } from "../vectors.js";
import type { Choices, MethodSource, SourceTypes } from "./source.js";

export interface Paper {
  /** Surnames, as in "Hwang and Hong". */
  readonly authors: string;
  readonly title: string;
}

/** The steps and the options that suit a task. Whatever the user chooses replaces them. */
export interface MethodPreset {
  readonly steps: number;
  readonly options: object;
}

/** All that defines a method. `trainMethod`, `ballast train` and a sweep take any of them. */
export interface Method<
  Types extends SourceTypes = SourceTypes,
  Declared extends Declarations = Declarations,
> {
  /** What `ballast train` calls it. */
  readonly name: string;
  /** One line, for `ballast list methods`. */
  readonly description: string;
  readonly paper?: Paper;
  /** What it needs of a task, for its reference, as in "Discrete actions". */
  readonly supports?: string;
  /** A simulator, a team's simulator, a data set or a tabular model. It adds options of its own. */
  readonly learnsFrom: MethodSource<Types>;
  readonly options: Declared;
  /** Without one, a run takes 100,000 steps with the options' defaults. */
  preset?(task: Types["task"], choices: Choices): MethodPreset;
  /** What it optimises, in words, if that is not the expected return. */
  goal?(settings: SettingsOf<Declared>): string;
  /** The method to run in its place, where its options depend on the task or on another option. */
  specialize?(task: Types["task"], choices: Choices): Method<Types>;
  /** Makes the learner. Every random stream, its environments' too, must be split from `random`. */
  create(
    task: Types["task"] & { readonly random: Random },
    settings: SettingsOf<Declared>,
  ): Types["created"];
}

const members = {
  name: is.valueThat(
    "letters, digits and hyphens",
    (name) => typeof name === "string" && /^[a-z\d][\w-]*$/i.test(name),
  ),
  description: is.text,
  paper: v.optional(is.valueThat("its authors and title", isRecord)),
  supports: v.optional(is.text),
  learnsFrom: is.valueThat(
    "a source, such as simulatorSource",
    (source) => isRecord(source) && "start" in source,
  ),
  options: is.valueThat("an object of option(…) declarations", isRecord),
  preset: v.optional(is.callback()),
  goal: v.optional(is.callback()),
  specialize: v.optional(is.callback()),
  create: is.callback(),
};

/**
 * Defines a method: its name, paper, options, preset and learner.
 *
 * @throws InputError naming the member or the option that is wrong.
 */
export function defineMethod<Types extends SourceTypes, Declared extends Declarations>(
  method: Method<Types, Declared>,
): Method<Types, Declared> {
  parseOptions(members, method);
  for (const [name, declared] of Object.entries(method.options)) {
    if (declared?.kind !== "schema")
      throw new InputError(
        `Declare ${quote(name)} with option(check, default, help), not as ${describeValue(declared)}.`,
      );
    if (Object.hasOwn(method.learnsFrom.options, name))
      throw new InputError(
        `Every method that learns from a ${method.learnsFrom.name} has the option ${quote(name)} already.`,
      );
  }
  return method;
}
