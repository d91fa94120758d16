import { type Command, Option } from "commander";
import { asNumber } from "../cli/flags.js";
import { addModelOptions } from "../models/options.js";

export const POLICY_HELP = "ours or its run's folder, a Stable-Baselines3 zip, or an ONNX file";

/** Adds the flags of `PolicyFlags`. */
export function addPolicyOptions(command: Command): Command {
  return command
    .option("--normalizer <file>", "a zip's vecnormalize.pkl (default: the one beside it)")
    .option("--no-normalizer", "use a zip without one")
    .option("--output <name>", "the output of another program's ONNX model that is the action")
    .option("--scale-actions", "stretch such a model's outputs to the action's bounds")
    .option("--no-scale-actions", "take its outputs as they are");
}

/** Adds the flags of `TrialFlags`, which every command that plays a policy has. */
export function addTrialOptions(
  command: Command,
  out = "write result.json and report.html there",
): Command {
  command
    .option("--env <name>", "as for train (default: the built-in one that it was trained in)")
    .option("--seed <number>", "decides every random draw", asNumber, 0)
    .option(
      "--horizon <steps>",
      "cut episodes after this many steps, or 0 for no cut (default: as in training)",
      asNumber,
    )
    .option("--randomized", "sample its actions, as in training")
    .addOption(
      new Option(
        "--units <units>",
        "of shifts and noise (default: normalized, which is raw without a normaliser)",
      ).choices(["normalized", "raw"]),
    );
  return addModelOptions(addPolicyOptions(command))
    .optionsGroup("Output:")
    .option("--out <folder>", out)
    .option("--force", "replace an earlier result in that folder")
    .option("--json", "print the result as one JSON object");
}
