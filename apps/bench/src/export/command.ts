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
    .requiredOption("--to <file>", "ends in .onnx or .safetensors")
    .option("--env <name>", "gives its spaces and masks to a file that does not record them")
    .option(
      "--sigma <deviation>",
      "of the noise that it adds to each observation, as certified; 0 for none (default: its own)",
      asNumber,
    )
    .addOption(
      new Option("--units <units>", "of that noise (default: normalized)").choices([
        "normalized",
        "raw",
      ]),
    )
    .option("--randomized", "make it sample its actions");
  addPolicyOptions(command)
    .option("--force", "replace that file")
    .option("--json", "print the result as one JSON object")
    .addHelpText("after", EXAMPLES)
    .action(async (policy: string, flags: ExportFlags) =>
      (await import("./run.js")).runExport(policy, flags),
    );
}
