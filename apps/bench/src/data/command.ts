import { collectionOptions, csvOptions } from "@ballast-rl/offline-mbrl/data-options";
import { type Command, Option } from "commander";
import { asAssignments, asColumns, asList, asNumber, helpFor } from "../cli/flags.js";
import { addPolicyOptions } from "../policies/options.js";
import type { CollectFlags, ConvertFlags, InspectFlags } from "./run.js";

const FORMATS = "A Minari folder, a file of HDF5 (D4RL or d3rlpy) or NPZ, or a table.";
const TARGETS = "A folder for Minari, or a name that ends in .h5, .npz or .csv.";

const help = (name: keyof typeof collectionOptions): string => helpFor(collectionOptions, name);
const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  ballast data ${line}`).join("\n")}`;

function addTableOptions(command: Command): Command {
  return command
    .option(
      "--columns <role=heading,…>",
      "The file's own headings for state, action, next_state, reward, cost, terminated, done, truncated, episode, step and time. A + joins several.",
      asColumns,
    )
    .option("--observations <a,b>", helpFor(csvOptions, "observations"), asList)
    .option("--actions <a,b>", helpFor(csvOptions, "actions"), asList)
    .option("--sheet <name>", helpFor(csvOptions, "sheet"))
    .option("--decimal <mark>", helpFor(csvOptions, "decimal"))
    .option("--distinct-ids", helpFor(csvOptions, "distinctIds"));
}

function addOutputOptions(command: Command): Command {
  return command
    .option("--force", "Replace what is already there.")
    .option("--json", "Print the result as one JSON object.");
}

export function addDataCommand(program: Command): void {
  const data = program
    .command("data")
    .description("inspect, collect and convert data sets for offline RL")
    .addHelpText(
      "after",
      examples("inspect log.h5", "collect --env Pendulum-v1 --quality random --out swings"),
    );

  const inspect = data
    .command("inspect")
    .description("count episodes, returns and ranges, and point out what looks wrong")
    .argument("<data>", FORMATS)
    .option("--out <folder>", "Also write result.json and report.html in this folder.");
  addOutputOptions(addTableOptions(inspect))
    .addHelpText(
      "after",
      examples("inspect log.h5", "inspect plant.csv --columns state=temperature+flow,action=valve"),
    )
    .action(async (path: string, flags: InspectFlags) =>
      (await import("./run.js")).runInspect(path, flags),
    );

  const collect = data
    .command("collect")
    .description("log the episodes of a random, half-trained or expert agent, or of a policy")
    .requiredOption("--env <name>", "An id from ballast list envs, your own module, or gym:ID.")
    .requiredOption("--out <path>", TARGETS)
    .option("--quality <name>", help("quality"))
    .addOption(
      new Option(
        "--policy <file>",
        "Log this policy instead, in the setting that it trained in.",
      ).conflicts(["quality", "method", "trainSteps"]),
    )
    .option("--steps <count>", help("steps"), asNumber, collectionOptions.steps.default)
    .option("--method <name>", help("method"))
    .option("--train-steps <count>", help("trainSteps"), asNumber)
    .option("--random-actions <probability>", help("randomActions"), asNumber)
    .option("--action-noise <deviation>", help("actionNoise"), asNumber)
    .option(
      "--param <name=value>",
      "A parameter of the environment. It may be repeated.",
      asAssignments,
    )
    .option("--seed <number>", help("seed"), asNumber, collectionOptions.seed.default);
  addOutputOptions(addPolicyOptions(collect))
    .addHelpText(
      "after",
      examples(
        "collect --env Pendulum-v1 --quality medium --steps 20000 --out pendulum-medium-v0",
        "collect --env CartPole-v1 --policy runs/pole --random-actions 0.3 --out pole.h5",
      ),
    )
    .action(async (flags: CollectFlags) => (await import("./run.js")).runCollect(flags));

  const convert = data
    .command("convert")
    .description("write a data set in another format, or join several")
    .argument("<data...>", FORMATS)
    .requiredOption("--to <path>", TARGETS);
  addOutputOptions(addTableOptions(convert))
    .addHelpText(
      "after",
      examples("convert log.csv --to plant-v0", "convert random.h5 expert.h5 --to mixed.npz"),
    )
    .action(async (paths: string[], flags: ConvertFlags) =>
      (await import("./run.js")).runConvert(paths, flags),
    );
}
