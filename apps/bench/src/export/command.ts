import { type Command, Option } from "commander";
import { asNumber } from "../cli/flag-values.js";
import { lazily } from "../cli/flags.js";
import { addPolicyOptions, POLICY_HELP } from "../policies/reading-flags.js";

const EXAMPLES = `
Examples:
  ballast export runs/pole/policy.safetensors --to pole.onnx
  ballast export runs/pole --sigma 0.1 --to smoothed.onnx
  ballast export ppo_hopper.zip --to hopper.safetensors`;

const UNITS_HELP = "The units of --sigma. The default is normalized.";

export function addExportCommand(program: Command): void {
  const command = program
    .command("export")
    .description("Write a policy as ONNX or safetensors, with all that it needs to act.")
    .argument("<policy>", POLICY_HELP)
    .requiredOption("--to <file>", "The file to write, whose name ends in .onnx or .safetensors.")
    .option("--env <name>", "Take spaces and action masks from it, where the file records none.")
    .option(
      "--sigma <deviation>",
      "Standard deviation σ of the smoothing noise that the policy adds to each observation, or 0 for none. By default it is the policy's own.",
      asNumber,
    )
    .addOption(new Option("--units <units>", UNITS_HELP).choices(["normalized", "raw"]))
    .option("--randomized", "Make the policy sample its actions.");
  addPolicyOptions(command)
    .option("--force", "Replace the file if it exists.")
    .option("--json", "Print the result as one JSON object.")
    .addHelpText("after", EXAMPLES)
    .action(lazily(async () => (await import("./run.js")).runExport));
}
