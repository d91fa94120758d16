import { formatOptions } from "@ballast-rl/core-mdp";
import { type Check, is } from "@ballast-rl/core-mdp/options";
import { type Command, Option } from "commander";
import * as v from "valibot";
import { asAssignments, asColumns, asList } from "../cli/flag-values.js";
import { flagsFrom } from "../cli/flags.js";

/** How a model is read, as a run's `config.json` and its policy record it. */
export const modelOptions = {
  initial: v.optional(is.text),
  start: v.optional<Check<readonly string[]>>(v.array(is.text, "a list of labels or ids")),
  ...formatOptions,
};

/** Adds the flags of `OpenModelOptions`. */
export function addModelOptions(command: Command): Command {
  const flag = flagsFrom(formatOptions);
  return command
    .optionsGroup("The model:")
    .option(
      "--param <name=value>",
      "Set a parameter of the domain or environment, or a keyword of a Python one.",
      asAssignments,
    )
    .option(
      "--initial <file>",
      "The initial state distribution, as a table of state and probability. By default it is the model's, or else uniform.",
    )
    .addOption(
      new Option("--start <a,b>", "Labels or states in which episodes start, each as likely.")
        .argParser(asList)
        .conflicts("initial"),
    )
    .addOption(flag("--format <name>"))
    .addOption(flag("--columns <role=heading,…>", asColumns))
    .addOption(flag("--sheet <name>"))
    .addOption(flag("--first-axis <axis>"))
    .addOption(flag("--decimal <mark>"))
    .addOption(flag("--distinct-ids"))
    .addOption(flag("--rewards <name>"));
}
