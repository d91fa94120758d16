import { formatOptions } from "@ballast-rl/core-mdp";
import { type Command, Option } from "commander";
import { asAssignments, asColumns, asList, helpFor } from "../cli/flags.js";

/** Adds the flags of `OpenModelOptions`. */
export function addModelOptions(command: Command): Command {
  return command
    .optionsGroup("The model:")
    .option(
      "--param <name=value>",
      "A parameter of a built-in domain or an environment. It may be repeated.",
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
    .option("--format <name>", helpFor(formatOptions, "format"))
    .option("--columns <role=heading,…>", helpFor(formatOptions, "columns"), asColumns)
    .option("--sheet <name>", helpFor(formatOptions, "sheet"))
    .option("--first-axis <axis>", helpFor(formatOptions, "firstAxis"))
    .option("--decimal <mark>", helpFor(formatOptions, "decimal"))
    .option("--distinct-ids", helpFor(formatOptions, "distinctIds"))
    .option("--rewards <name>", helpFor(formatOptions, "rewards"));
}
