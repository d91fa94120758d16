import { evaluatePolicyOptions } from "@ballast-rl/audit/options";
import { type Command, Option } from "commander";
import { asAssignments, asNumber, helpFor } from "../cli/flags.js";
import { addTrialOptions, POLICY_HELP } from "../policies/options.js";
import type { EvaluateFlags } from "./run.js";

const EXAMPLES = `
Examples:
  ballast evaluate runs/pole/policy.safetensors --param gravity=15
  ballast evaluate runs/pole --attack pgd --epsilon 0.05
  ballast evaluate runs/squad --attack disabled --option count=1
  ballast evaluate ppo_hopper.zip --env Hopper-v4 --episodes 20 --out runs/hopper`;

export function addEvaluateCommand(program: Command): void {
  const evaluate = program
    .command("evaluate")
    .description(
      "measure a policy's mean return with a confidence interval, under any attack or noise",
    )
    .argument("<policy>", POLICY_HELP)
    .option("--episodes <count>", helpFor(evaluatePolicyOptions, "episodes"), asNumber)
    .option(
      "--attack <name>",
      "An adversarial attack, from ballast list attacks or ballast list team-attacks.",
    )
    .option("--epsilon <size>", helpFor(evaluatePolicyOptions, "epsilon"), asNumber)
    .addOption(
      new Option("--norm <norm>", helpFor(evaluatePolicyOptions, "norm")).choices(["linf", "l2"]),
    )
    .option(
      "--option <key=value>",
      "One of the attack's other options. It may be repeated.",
      asAssignments,
    )
    .addOption(
      new Option("--true-state [every]", helpFor(evaluatePolicyOptions, "pushEvery"))
        .preset("1")
        .argParser(asNumber),
    )
    .option("--sigma <deviation>", helpFor(evaluatePolicyOptions, "sigma"), asNumber);
  addTrialOptions(evaluate)
    .addHelpText("after", EXAMPLES)
    .action(async (policy: string, flags: EvaluateFlags) =>
      (await import("./run.js")).runEvaluate(policy, flags),
    );
}
