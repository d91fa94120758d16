import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { addAuditCommand } from "./audit/command.js";
import { addBenchCommand } from "./bench/command.js";
import { addCertifyCommand } from "./certify/command.js";
import { reportError } from "./cli/errors.js";
import { withoutPasswords } from "./cli/terminal.js";
import { reserveOutput, withoutExit } from "./cli/user-modules.js";
import { addDataCommand } from "./data/command.js";
import { addEvaluateCommand } from "./evaluate/command.js";
import { addExportCommand } from "./export/command.js";
import { addLearnCommand } from "./learn/command.js";
import { addListCommand } from "./list/command.js";
import { addSolveCommand } from "./solve/command.js";
import { addSpeedCommand } from "./speed/command.js";
import { addTrainCommand } from "./train/command.js";

const program = new Command("ballast")
  .description("Robust reinforcement learning: a policy that holds up, and a number you can trust.")
  .version(manifest.version)
  .exitOverride()
  .hook("preAction", (_, command) => {
    if (command.opts().json) reserveOutput();
  })
  .configureOutput({
    outputError: (message, write) =>
      write(withoutPasswords(message).replace(/^error:/, "ballast:")),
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

/** Runs the command line, and gives any failure's message and exit status. */
export async function runProgram(): Promise<void> {
  await withoutExit(() => program.parseAsync()).catch((error: unknown) => {
    process.exitCode = reportError(error);
  });
}
