import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { reportError } from "./cli/errors.js";
import { withoutPasswords } from "./cli/terminal.js";
import { reserveOutput, withoutExit } from "./cli/user-modules.js";

const EXAMPLES = `
Examples:
  ballast learn visits.csv --discount 1 --return-range 0,1
  ballast solve model.csv --discount 0.95 --ambiguity l1 --radius 0.2`;

/** A command's flags come from its library, so loading them all would slow each one's start. */
const COMMANDS: Readonly<Record<string, () => Promise<(program: Command) => void>>> = {
  solve: async () => (await import("./solve/command.js")).addSolveCommand,
  learn: async () => (await import("./learn/command.js")).addLearnCommand,
  train: async () => (await import("./train/command.js")).addTrainCommand,
  evaluate: async () => (await import("./evaluate/command.js")).addEvaluateCommand,
  audit: async () => (await import("./audit/command.js")).addAuditCommand,
  harden: async () => (await import("./harden/command.js")).addHardenCommand,
  certify: async () => (await import("./certify/command.js")).addCertifyCommand,
  export: async () => (await import("./export/command.js")).addExportCommand,
  data: async () => (await import("./data/command.js")).addDataCommand,
  bench: async () => (await import("./bench/command.js")).addBenchCommand,
  list: async () => (await import("./list/command.js")).addListCommand,
};

/** With only the named command, or with all if it is none of them, for the help and suggestions. */
export async function programFor(name: string): Promise<Command> {
  const program = new Command("ballast")
    .description(
      "Robust reinforcement learning: a policy that holds up, and a number you can trust.",
    )
    .version(manifest.version, "-V, --version", "Print the version.")
    .helpOption("-h, --help", "Show this help.")
    .helpCommand("help [command]", "Show a command's help.")
    .exitOverride()
    .hook("preAction", (_, command) => {
      if (command.opts().json) reserveOutput();
    })
    .configureOutput({
      outputError: (message, write) =>
        write(withoutPasswords(message).replace(/^error:/, "ballast:")),
    })
    .addHelpText("after", EXAMPLES);
  const needed = Object.hasOwn(COMMANDS, name) ? [COMMANDS[name]] : Object.values(COMMANDS);
  for (const load of needed) (await load())(program);
  return program;
}

/** Runs the command line, and gives any failure's message and exit status. */
export async function runProgram(): Promise<void> {
  const program = await programFor(process.argv[2]);
  await withoutExit(() => program.parseAsync()).catch((error: unknown) => {
    process.exitCode = reportError(error);
  });
}
