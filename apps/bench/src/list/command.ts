import { Argument, type Command } from "commander";

const KINDS = ["methods", "envs", "attacks", "team-attacks", "experiments", "papers"] as const;

export function addListCommand(program: Command): void {
  program
    .command("list")
    .description("List the methods, built-in environments, attacks, experiments or papers.")
    .addArgument(new Argument("<kind>", "What to list.").choices(KINDS))
    .argument("[name]", "One item's name, to see its options and their defaults.")
    .option("--json", "Print the list as one JSON object.")
    .addHelpText("after", "\nExamples:\n  ballast list envs\n  ballast list methods evar-q")
    .action(
      async (kind: (typeof KINDS)[number], name: string | undefined, flags: { json?: boolean }) =>
        (await import("./run.js")).runList(kind, name, flags),
    );
}
