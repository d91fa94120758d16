import { evaluatePolicyOptions } from "@ballast-rl/audit/options";
import type { Command } from "commander";
import { asAssignments, asNumber } from "../cli/flag-values.js";
import { flagsFrom, lazily } from "../cli/flags.js";
import { addStressOptions, varyFlag } from "../cli/stress-flags.js";
import { addTrialOptions } from "../policies/options.js";
import { POLICY_HELP } from "../policies/reading-flags.js";

const EXAMPLES = `
Examples:
  ballast evaluate runs/pole/policy.safetensors --param gravity=15
  ballast evaluate runs/pole --attack pgd --epsilon 0.05
  ballast evaluate runs/squad --attack disabled --option count=1
  ballast evaluate ppo_hopper.zip --env Hopper-v4 --episodes 20 --out runs/hopper`;

export function addEvaluateCommand(program: Command): void {
  const flag = flagsFrom(evaluatePolicyOptions);
  const evaluate = program
    .command("evaluate")
    .description(
      "Measure a policy's mean return with a confidence interval, under attack or noise.",
    )
    .argument("<policy>", POLICY_HELP)
    .addOption(flag("--episodes <count>", asNumber))
    .option("--attack <name>", "Use this attack, from ballast list attacks or team-attacks.")
    .addOption(flag("--epsilon <size>", asNumber))
    .addOption(flag("--norm <norm>"))
    .option("--option <key=value>", "Set an option of the attack. It may repeat.", asAssignments)
    .addOption(flag("--true-state [every]", asNumber).preset("1"));
  const stresses = [varyFlag(), flag("--sigma <deviation>", asNumber)];
  addTrialOptions(evaluate, (command) => addStressOptions(command, ...stresses))
    .addHelpText("after", EXAMPLES)
    .action(lazily(async () => (await import("./run.js")).runEvaluate));
}
