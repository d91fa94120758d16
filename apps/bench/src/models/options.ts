import { formatOptions } from "@ballast-rl/core-mdp";
import { type Command, Option } from "commander";
import { asAssignments, asColumns, asList } from "../cli/flag-values.js";
import { flagsFrom } from "../cli/flags.js";

/** Adds the flags of `OpenModelOptions`. */
export function addModelOptions(command: Command): Command {
  const flag = flagsFrom(formatOptions);
  return command
    .optionsGroup("The model:")
    .option("--param <name=value>", "Set a parameter of the domain or environment.", asAssignments)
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
