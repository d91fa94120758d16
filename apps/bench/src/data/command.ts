import { collectionOptions, csvOptions } from "@ballast-rl/offline-mbrl/data-options";
import { type Command, Option } from "commander";
import { asAssignments, asColumns, asList, asNumber } from "../cli/flag-values.js";
import { flagsFrom, lazily } from "../cli/flags.js";
import { varyFlag } from "../cli/stress-flags.js";
import { addPolicyOptions } from "../policies/reading-flags.js";

const FORMATS = "A Minari folder, a file of HDF5 (D4RL or d3rlpy) or NPZ, or a table.";
const TARGETS = "A folder for Minari, or a name that ends in .h5, .npz or .csv.";
const POLICY_HELP = "Log this policy instead, in the setting that it trained in.";
const AGENT_FLAGS = ["quality", "method", "trainSteps"];

const flag = flagsFrom({ ...csvOptions, ...collectionOptions });
const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  ballast data ${line}`).join("\n")}`;

function addTableOptions(command: Command): Command {
  return command
    .option(
      "--columns <role=heading,…>",
      "The file's own headings for state, action, next_state, reward, cost, terminated, done, truncated, episode, step and time. A + joins several.",
      asColumns,
    )
    .addOption(flag("--observations <a,b>", asList))
    .addOption(flag("--actions <a,b>", asList))
    .addOption(flag("--sheet <name>"))
    .addOption(flag("--decimal <mark>"))
    .addOption(flag("--distinct-ids"));
}

function addWritingOptions(command: Command): Command {
  return command
    .option("--force", "Replace what is already there.")
    .option("--json", "Print the result as one JSON object.");
}

export function addDataCommand(program: Command): void {
  const data = program
    .command("data")
    .description("Inspect, collect and convert data sets for offline RL.")
    .addHelpText(
      "after",
      examples("inspect log.h5", "collect --env Pendulum-v1 --quality random --out swings"),
    );

  const inspect = data
    .command("inspect")
    .description("Count episodes, returns and ranges, and point out what looks wrong.")
    .argument("<data>", FORMATS)
    .option("--out <folder>", "Also write result.json and report.html in this folder.");
  addWritingOptions(addTableOptions(inspect))
    .addHelpText(
      "after",
      examples("inspect log.h5", "inspect plant.csv --columns state=temperature+flow,action=valve"),
    )
    .action(lazily(async () => (await import("./run.js")).runInspect));

  const collect = data
    .command("collect")
    .description("Log the episodes of a random, half-trained or expert agent, or of a policy.")
    .requiredOption("--env <name>", "An id from ballast list envs, your own module, or gym:ID.")
    .requiredOption("--out <path>", TARGETS)
    .addOption(flag("--quality <name>"))
    .addOption(new Option("--policy <file>", POLICY_HELP).conflicts(AGENT_FLAGS))
    .addOption(flag("--steps <count>", asNumber))
    .addOption(flag("--method <name>"))
    .addOption(flag("--train-steps <count>", asNumber))
    .addOption(flag("--random-actions <probability>", asNumber))
    .addOption(flag("--action-noise <deviation>", asNumber))
    .option("--param <name=value>", "Set a parameter of the environment.", asAssignments)
    .addOption(varyFlag())
    .addOption(flag("--seed <number>", asNumber));
  addWritingOptions(addPolicyOptions(collect))
    .addHelpText(
      "after",
      examples(
        "collect --env Pendulum-v1 --quality medium --steps 20000 --out pendulum-medium-v0",
        "collect --env CartPole-v1 --policy runs/pole --random-actions 0.3 --out pole.h5",
      ),
    )
    .action(lazily(async () => (await import("./run.js")).runCollect));

  const convert = data
    .command("convert")
    .description("Write a data set in another format, or join several.")
    .argument("<data...>", FORMATS)
    .requiredOption("--to <path>", TARGETS);
  addWritingOptions(addTableOptions(convert))
    .addHelpText(
      "after",
      examples("convert log.csv --to plant-v0", "convert random.h5 expert.h5 --to mixed.npz"),
    )
    .action(lazily(async () => (await import("./run.js")).runConvert));
}
