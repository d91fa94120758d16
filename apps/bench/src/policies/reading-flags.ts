import type { Command } from "commander";
import { asNumber } from "../cli/flag-values.js";

export const POLICY_HELP =
  "A Ballast policy or its run's folder, a Stable-Baselines3 zip, an ONNX file, or your own function in a module or in FILE.py[:NAME].";

/** Adds the flags of `PolicyFlags`. */
export function addPolicyOptions(command: Command): Command {
  return command
    .option("--normalizer <file>", "Use this vecnormalize.pkl instead of the one beside the zip.")
    .option("--no-normalizer", "Use a Stable-Baselines3 zip without a normaliser.")
    .option(
      "--frame-stack <frames>",
      "The VecFrameStack that such a zip was trained in, if no config says.",
      asNumber,
    )
    .option(
      "--time-feature <steps>",
      "The time limit of its TimeFeatureWrapper, if no config says.",
      asNumber,
    )
    .option("--output <name>", "Take the action from this output of another program's ONNX model.")
    .option("--scale-actions", "Rescale the outputs of such a model to the action's bounds.")
    .option("--no-scale-actions", "Take the outputs of such a model as they are.");
}
