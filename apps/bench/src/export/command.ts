import type { Command } from "commander";
import { addPolicyOptions, POLICY_HELP } from "../policies/options.js";
import type { ExportFlags } from "./run.js";

const EXAMPLES = `
Examples:
  ballast export runs/pole/policy.safetensors --to pole.onnx
  ballast export ppo_hopper.zip --to hopper.safetensors`;

export function addExportCommand(program: Command): void {
  const command = program
    .command("export")
    .description("write a policy as ONNX or in our format, with its normaliser and action scaling")
    .argument("<policy>", POLICY_HELP)
    .requiredOption("--to <file>", "ends in .onnx or .safetensors")
    .option("--env <name>", "gives its spaces to an ONNX file that has none");
  addPolicyOptions(command)
    .option("--force", "replace that file")
    .option("--json", "print the result as one JSON object")
    .addHelpText("after", EXAMPLES)
    .action(async (policy: string, flags: ExportFlags) =>
      (await import("./run.js")).runExport(policy, flags),
    );
}
