import { settingOptions } from "@ballast-rl/audit/options";
import type { Command } from "commander";
import { asNumber } from "../cli/flag-values.js";
import { addOutputOptions, flagsFrom } from "../cli/flags.js";
import { addModelOptions } from "../models/options.js";
import { addPolicyOptions } from "./reading-flags.js";

/** Adds the flags of `TrialFlags`, which every command that plays a policy has. */
export function addTrialOptions(
  command: Command,
  addStresses: (command: Command) => Command,
  out = "Write result.json and report.html there.",
  canSample = true,
): Command {
  const flag = flagsFrom(settingOptions);
  command
    .option(
      "--env <name>",
      "The environment: a built-in id, a module, gym:ID or a model's file. By default it is the built-in one that the policy trained in.",
    )
    .addOption(flag("--seed <number>", asNumber))
    .addOption(flag("--horizon <steps>", asNumber))
    .addOption(flag("--units <units>").choices(["normalized", "raw"]));
  if (canSample) command.addOption(flag("--randomized"));
  return addOutputOptions(addModelOptions(addStresses(addPolicyOptions(command))), out);
}
