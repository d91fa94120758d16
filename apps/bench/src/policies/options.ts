import { settingOptions } from "@ballast-rl/audit/options";
import { type Command, Option } from "commander";
import { asNumber, helpFor } from "../cli/flags.js";
import { addModelOptions } from "../models/options.js";

export const POLICY_HELP =
  "A Ballast policy or its run's folder, a Stable-Baselines3 zip, or an ONNX file.";

/** Adds the flags of `PolicyFlags`. */
export function addPolicyOptions(command: Command): Command {
  return command
    .option(
      "--normalizer <file>",
      "The vecnormalize.pkl of a Stable-Baselines3 zip. By default it is the one beside the zip.",
    )
    .option("--no-normalizer", "Use a Stable-Baselines3 zip without a normaliser.")
    .option("--output <name>", "The output that is the action, in another program's ONNX model.")
    .option(
      "--scale-actions",
      "Stretch the outputs of another program's ONNX model to the action's bounds.",
    )
    .option("--no-scale-actions", "Take the outputs of another program's ONNX model as they are.");
}

/** Adds the flags of `TrialFlags`, which every command that plays a policy has. */
export function addTrialOptions(
  command: Command,
  out = "Folder for result.json and report.html.",
): Command {
  command
    .option(
      "--env <name>",
      "The environment: a built-in id, a module, gym:ID or a model's file. By default it is the built-in one that the policy trained in.",
    )
    .option("--seed <number>", helpFor(settingOptions, "seed"), asNumber, 0)
    .option("--horizon <steps>", helpFor(settingOptions, "horizon"), asNumber)
    .option("--randomized", helpFor(settingOptions, "randomized"))
    .addOption(
      new Option("--units <units>", helpFor(settingOptions, "units")).choices([
        "normalized",
        "raw",
      ]),
    );
  return addModelOptions(addPolicyOptions(command))
    .optionsGroup("Output:")
    .option("--out <folder>", out)
    .option("--force", "Replace an earlier result in the --out folder.")
    .option("--json", "Print the result as one JSON object.");
}
