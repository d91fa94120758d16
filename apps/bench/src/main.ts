import { InputError } from "@ballast-rl/core-mdp";
import { Command, CommanderError } from "commander";
import manifest from "../package.json" with { type: "json" };
import { addAuditCommand } from "./audit/command.js";
import { addBenchCommand } from "./bench/command.js";
import { addCertifyCommand } from "./certify/command.js";
import { tell } from "./cli/terminal.js";
import { addDataCommand } from "./data/command.js";
import { addEvaluateCommand } from "./evaluate/command.js";
import { addExportCommand } from "./export/command.js";
import { addLearnCommand } from "./learn/command.js";
import { addListCommand } from "./list/command.js";
import { addSolveCommand } from "./solve/command.js";
import { addSpeedCommand } from "./speed/command.js";
import { addTrainCommand } from "./train/command.js";

const BAD_INPUT = 2;
const FAILURE = 1;

const program = new Command("ballast")
  .description("Robust reinforcement learning: a policy that holds up, and a number you can trust.")
  .version(manifest.version)
  .exitOverride()
  .configureOutput({
    outputError: (message, write) => write(message.replace(/^error:/, "ballast:")),
  })
  .addHelpText(
    "after",
    "\nExamples:\n  ballast learn visits.csv --discount 1 --return-range 0,1\n  ballast solve model.csv --discount 0.95 --ambiguity l1 --radius 0.2",
  );
addSolveCommand(program);
addLearnCommand(program);
addTrainCommand(program);
addEvaluateCommand(program);
addAuditCommand(program);
addCertifyCommand(program);
addExportCommand(program);
addDataCommand(program);
addSpeedCommand(addBenchCommand(program));
addListCommand(program);

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else if (error instanceof InputError) {
    for (const line of `ballast: ${error.message}`.split("\n")) tell(line);
    process.exitCode = BAD_INPUT;
  } else {
    console.error(error);
    process.exitCode = FAILURE;
  }
});
