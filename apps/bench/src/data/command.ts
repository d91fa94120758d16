import { formatOptions } from "@ballast-rl/core-mdp";
import { type Command, Option } from "commander";
import { asAssignments, asColumns, asList, asNumber, helpFor } from "../cli/flags.js";
import { addPolicyOptions } from "../policies/options.js";
import type { CollectFlags, ConvertFlags, InspectFlags } from "./run.js";

const FORMATS = "a Minari folder, a file of HDF5 (D4RL or d3rlpy) or NPZ, or a table";
const TARGETS = "a folder for Minari, or a name that ends in .h5, .npz or .csv";

const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  ballast data ${line}`).join("\n")}`;

function addTableOptions(command: Command): Command {
  return command
    .option(
      "--columns <role=heading,…>",
      "a table's or an archive's own headings for state, action, next_state, reward, cost, terminated, done, truncated, episode, step and time; + joins several",
      asColumns,
    )
    .option("--observations <a,b>", "the same as --columns state=a+b", asList)
    .option("--actions <a,b>", "the same as --columns action=a+b", asList)
    .option("--sheet <name>", helpFor(formatOptions, "sheet"))
    .option("--decimal <mark>", helpFor(formatOptions, "decimal"))
    .option("--distinct-ids", helpFor(formatOptions, "distinctIds"));
}

function addOutputOptions(command: Command): Command {
  return command
    .option("--force", "replace what is there")
    .option("--json", "print the result as one JSON object");
}

export function addDataCommand(program: Command): void {
  const data = program
    .command("data")
    .description("inspect, collect and convert data sets for offline learning")
    .addHelpText(
      "after",
      examples("inspect log.h5", "collect --env Pendulum-v1 --quality random --out swings"),
    );

  const inspect = data
    .command("inspect")
    .description("count episodes, returns and ranges, and point out what looks wrong")
    .argument("<data>", FORMATS)
    .option("--out <folder>", "also write result.json and report.html there");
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
    .requiredOption("--env <name>", "one from ballast list envs, your own module, or gym:ID")
    .requiredOption("--out <path>", TARGETS)
    .option(
      "--quality <name>",
      "random, medium, medium-replay, medium-expert or expert (default: random)",
    )
    .addOption(
      new Option("--policy <file>", "log this policy instead").conflicts([
        "quality",
        "method",
        "trainSteps",
      ]),
    )
    .option(
      "--steps <count>",
      "the least number of steps; a replay set has all that its agent took",
      asNumber,
      100_000,
    )
    .option("--method <name>", "sac or ppo (default: sac, or ppo for discrete actions)")
    .option(
      "--train-steps <count>",
      "for how long the expert is trained (default: its preset's)",
      asNumber,
    )
    .option("--random-actions <chance>", "of a uniformly random action at each step", asNumber)
    .option("--action-noise <deviation>", "Gaussian, in the action's units", asNumber)
    .option(
      "--param <name=value>",
      "a parameter of the environment; may be repeated",
      asAssignments,
    )
    .option("--seed <number>", "decides every random draw", asNumber, 0);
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
