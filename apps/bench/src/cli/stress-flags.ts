import { stressOptions, varyOption } from "@ballast-rl/core-mdp";
import type { Command, Option } from "commander";
import { asLevel, asNumber, asNumbers, asRanges } from "./flag-values.js";
import { flagsFrom } from "./flags.js";

/** @param use - What the command does with the ranges. */
export function varyFlag(use = "Each episode draws them uniformly."): Option {
  return flagsFrom({ vary: varyOption })("--vary <name=lo:hi>", asRanges, `It may repeat. ${use}`);
}

/** Adds the flags of `Stresses`, after the given ones. */
export function addStressOptions(command: Command, ...first: Option[]): Command {
  const flag = flagsFrom(stressOptions);
  command.optionsGroup("Stresses:");
  for (const option of first) command.addOption(option);
  return command
    .addOption(flag("--action-delay <steps|lo:hi>", asLevel))
    .addOption(flag("--observation-delay <steps|lo:hi>", asLevel))
    .addOption(
      flag("--sensor-bias <size>", (text) =>
        text.includes(",") ? asNumbers(text) : asNumber(text),
      ),
    )
    .addOption(flag("--sensor-dropout <share|lo:hi>", asLevel))
    .addOption(flag("--actuator-loss <share|lo:hi>", asLevel))
    .addOption(flag("--action-noise <deviation>", asNumber))
    .addOption(flag("--random-actions <probability>", asNumber));
}
