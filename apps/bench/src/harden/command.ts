import { hardenOptions } from "@ballast-rl/audit/options";
import type { Command } from "commander";
import { asAssignments, asNumber } from "../cli/flag-values.js";
import { flagsFrom, lazily } from "../cli/flags.js";
import { addStressOptions, varyFlag } from "../cli/stress-flags.js";
import { addTrialOptions } from "../policies/options.js";
import { POLICY_HELP } from "../policies/reading-flags.js";
import { addResumeOptions } from "../train/command.js";

const EXAMPLES = `
Examples:
  ballast harden ppo_pendulum.zip --env Pendulum-v1 --vary gravity=8:13 --vary mass=0.8:1.4
  ballast harden runs/hopper --action-delay 2 --epsilon 0.05 --out runs/tough
  ballast harden runs/audit-Pendulum-v1
  ballast harden --resume runs/tough`;

export function addHardenCommand(program: Command): void {
  const flag = flagsFrom(hardenOptions);
  const harden = program
    .command("harden")
    .description(
      "Train a policy further to withstand some stresses, and test whether it then does.",
    )
    .argument(
      "[policy]",
      `${POLICY_HELP} An audit's folder stands for its policy and that policy's weaknesses.`,
    )
    .option("--audit <folder>", "Take the stresses from the weaknesses that this audit found.")
    .addOption(flag("--steps <count>", asNumber))
    .addOption(flag("--episodes <count>", asNumber))
    .addOption(flag("--option <key=value>", asAssignments, "It may repeat."));
  const stresses = [
    varyFlag("The policy trains where it is weak in them."),
    flag("--epsilon <size>", asNumber),
    flag("--sigma <deviation>", asNumber),
  ];
  addTrialOptions(
    harden,
    (command) => addStressOptions(command, ...stresses),
    "Keep the run there. The default is new, under runs/.",
    false,
  );
  addResumeOptions(harden)
    .addHelpText("after", EXAMPLES)
    .action(lazily(async () => (await import("./run.js")).runHarden));
}
