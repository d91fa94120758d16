import { InputError } from "@ballast-rl/core-mdp";
import { type Declarations, describeOptions } from "@ballast-rl/core-mdp/options";
import { type Command, Option } from "commander";
import type * as v from "valibot";
import { type Progress, withProgress } from "./terminal.js";

export interface OutputFlags {
  readonly out?: string;
  readonly force?: boolean;
  readonly json?: boolean;
}

/** The libraries' options whose flags have other names. */
const RENAMED: Readonly<Record<string, string>> = {
  attackOptions: "option",
  learnerOptions: "option",
  pushEvery: "true-state",
};

export function flagOf(name: string): string {
  return `--${RENAMED[name] ?? name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
}

/** Makes flags with the help, default and choices of a library's options. `more` follows the help. */
export function flagsFrom(
  declared: Declarations,
): <Value>(
  spelling: string,
  parse?: (text: string, earlier: Value) => Value,
  more?: string,
) => Option {
  return (spelling, parse, more) => {
    const flag = new Option(spelling);
    const name = Object.keys(declared).find((name) => flagOf(name) === flag.long);
    if (name === undefined) throw new Error(`${flag.long} is none of the library's options.`);
    const { description, default: fallback = false } = describeOptions(declared)[name];
    const usual = fallback !== false && `The default is ${fallback}.`;
    flag.description = [description, more, usual].filter(Boolean).join(" ");
    const { wrapped } = declared[name] as { wrapped?: v.PicklistSchema<string[], undefined> };
    if (wrapped?.type === "picklist") return flag.choices(wrapped.options);
    return parse ? flag.argParser(parse) : flag;
  };
}

/** A library names an option as `returnRange: [LO, HI]`, which here is --return-range LO,HI. */
export function inFlags(message: string, declared: Declarations): string {
  return message.replace(/`(\w+)(?::( [^`]+))?`/g, (written, name: string, value = "") =>
    Object.hasOwn(declared, name) ? flagOf(name) + value.replace(/[[\]]|(?<=,) /g, "") : written,
  );
}

/** Calls a library and shows its progress. Its notes and errors name flags in place of options. */
export function withFlags<Result>(
  label: string,
  declared: Declarations,
  call: (progress: Progress) => Promise<Result>,
): Promise<Result> {
  return withProgress(label, ({ onProgress, onNote }) =>
    call({ onProgress, onNote: (note) => onNote(inFlags(note, declared)) }),
  ).catch((error) => {
    if (error instanceof InputError) error.message = inFlags(error.message, declared);
    throw error;
  });
}

/** Adds the flags of `OutputFlags`. */
export function addOutputOptions(command: Command, outHelp: string): Command {
  return command
    .optionsGroup("Output:")
    .option("--out <folder>", outHelp)
    .option("--force", "Replace an earlier run in that folder.")
    .option("--json", "Print the result as one JSON object.");
}

/** An action whose code loads only if it runs, so that help is quick. */
export function lazily<Args extends unknown[]>(
  load: () => Promise<(...args: Args) => Promise<void>>,
): (...args: Args) => Promise<void> {
  return async (...args) => (await load())(...args);
}
