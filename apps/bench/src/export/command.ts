import { type Command, Option } from "commander";
import { asNumber } from "../cli/flags.js";
import { addPolicyOptions, POLICY_HELP } from "../policies/options.js";
import type { ExportFlags } from "./run.js";

const EXAMPLES = `
Examples:
  ballast export runs/pole/policy.safetensors --to pole.onnx
  ballast export runs/pole --sigma 0.1 --to smoothed.onnx
  ballast export ppo_hopper.zip --to hopper.safetensors`;

export function addExportCommand(program: Command): void {
  const command = program
    .command("export")
    .description("write a policy as ONNX or in our format, with all that acting needs")
    .argument("<policy>", POLICY_HELP)
    .requiredOption("--to <file>", "The file to write, whose name ends in .onnx or .safetensors.")
    .option(
      "--env <name>",
      "An environment that gives its spaces and action masks to a file that does not record them.",
    )
    .option(
      "--sigma <deviation>",
      "Standard deviation σ of the smoothing noise that the policy adds to each observation, or 0 for none. By default it is the policy's own.",
      asNumber,
    )
    .addOption(
      new Option("--units <units>", "Units of --sigma. By default they are normalized.").choices([
        "normalized",
        "raw",
      ]),
    )
    .option("--randomized", "Make the policy sample its actions.");
  addPolicyOptions(command)
    .option("--force", "Replace the file if it exists.")
    .option("--json", "Print the result as one JSON object.")
    .addHelpText("after", EXAMPLES)
    .action(async (policy: string, flags: ExportFlags) =>
      (await import("./run.js")).runExport(policy, flags),
    );
}
