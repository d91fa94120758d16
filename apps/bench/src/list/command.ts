import { Argument, type Command } from "commander";
import { lazily } from "../cli/flags.js";

const KINDS = ["methods", "envs", "attacks", "team-attacks", "experiments", "papers"] as const;

export function addListCommand(program: Command): void {
  program
    .command("list")
    .description("List the methods, built-in environments, attacks, experiments or papers.")
    .addArgument(new Argument("<kind>", "What to list.").choices(KINDS))
    .argument("[name]", "One item's name, to see its options and their defaults.")
    .option("--json", "Print the list as one JSON object.")
    .addHelpText("after", "\nExamples:\n  ballast list envs\n  ballast list methods evar-q")
    .action(lazily(async () => (await import("./run.js")).runList));
}
