import { settingOptions } from "@ballast-rl/audit/options";
import type { Command } from "commander";
import { asNumber } from "../cli/flag-values.js";
import { addOutputOptions, flagsFrom } from "../cli/flags.js";
import { addModelOptions } from "../models/options.js";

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

/** Adds the flags of `TrialFlags`, which every command that plays a policy has. */
export function addTrialOptions(
  command: Command,
  addStresses: (command: Command) => Command,
  out = "Write result.json and report.html there.",
): Command {
  const flag = flagsFrom(settingOptions);
  command
    .option(
      "--env <name>",
      "The environment: a built-in id, a module, gym:ID or a model's file. By default it is the built-in one that the policy trained in.",
    )
    .addOption(flag("--seed <number>", asNumber))
    .addOption(flag("--horizon <steps>", asNumber))
    .addOption(flag("--randomized"))
    .addOption(flag("--units <units>").choices(["normalized", "raw"]));
  return addOutputOptions(addModelOptions(addStresses(addPolicyOptions(command))), out);
}
