import { formatSchema } from "@ballast-rl/core-mdp/internal";
import { type Command, Option } from "commander";
import { asList, asNumber, helpFor } from "../cli/flags.js";
import { LEARN_METHODS, type LearnFlags } from "./flags.js";

const EXAMPLES = `
Examples:
  ballast learn log.csv --discount 0.95 --structure possible.csv --out runs/log
  ballast learn log.csv --discount 0.95 --method hoeffding --reward-range -500,120 --json`;

export function addLearnCommand(program: Command): void {
  const choice = (flag: string, help: string, names: readonly string[]): Option =>
    new Option(flag, help).choices(names);
  program
    .command("learn")
    .description("find a policy from a log of what happened, and a return that it can promise")
    .argument(
      "<log>",
      "a table of state, action, next_state and reward; count and terminated are optional",
    )
    .optionsGroup("The promise:")
    .option("--discount <number>", "the worth of a reward one step later, below 1", asNumber)
    .option("--confidence <number>", "the chance that the promise holds (default: 0.95)", asNumber)
    .option(
      "--initial <file>",
      "a table of state and probability, where play starts (default: the structure's, else uniform)",
    )
    .addOption(
      new Option("--start <a,b>", "start in these states instead")
        .argParser(asList)
        .conflicts("initial"),
    )
    .optionsGroup("What you know beforehand:")
    .option(
      "--structure <model>",
      "the transitions that can happen, and their rewards if known; probabilities are ignored",
    )
    .option(
      "--reward-range <lo,hi>",
      "the lowest and highest possible reward (default: the log's)",
      asList,
    )
    .addOption(
      choice("--reward-source <kind>", "by default the structure's rewards, else the log's", [
        "structure",
        "log",
        "noisy",
      ]),
    )
    .addOption(
      choice(
        "--support <kind>",
        "without a structure: observed allows only what was seen, and voids the promise",
        ["all", "observed"],
      ),
    )
    .option(
      "--prior <weight>",
      "the Dirichlet prior on each possible successor (default: 1)",
      asNumber,
    )
    .option("--draws <file>", "models drawn from a posterior of your own, with a column idoutcome")
    .optionsGroup("The method:")
    .addOption(choice("--method <name>", "by default quantile", Object.keys(LEARN_METHODS)))
    .addOption(
      choice("--norm <name>", "for bci, hoeffding and their weighted forms; by default l1", [
        "l1",
        "linf",
      ]),
    )
    .option("--seed <number>", "for the methods that draw (default: 0)", asNumber)
    .optionsGroup("For double-pessimism:")
    .addOption(
      choice("--ambiguity <ball>", "how the dynamics may change; by default l1", [
        "l1",
        "l2",
        "linf",
        "chi2",
      ]),
    )
    .option("--radius <number>", "the ball's size (default: 0)", asNumber)
    .option("--radii <file>", "a table of state, action and radius; --radius covers the rest")
    .option("--bonus <number>", "scales the penalty for scarce data (default: 1e-4)", asNumber)
    .option("--horizon <steps>", "the number of decisions, and of rows in an episode", asNumber)
    .optionsGroup("Input and output:")
    .option("--decimal <mark>", helpFor(formatSchema, "decimal"))
    .option("--out <folder>", "write the policy, values and report.html there")
    .option("--force", "replace an earlier run in that folder")
    .option("--json", "print the whole result as one JSON object")
    .addHelpText("after", EXAMPLES)
    .action(async (path: string, flags: LearnFlags) =>
      (await import("./run.js")).runLearn(path, flags),
    );
}
