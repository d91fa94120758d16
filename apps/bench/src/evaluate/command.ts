import { type Command, Option } from "commander";
import { asAssignments, asNumber } from "../cli/flags.js";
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
    .description("measure a policy's return in an environment, under an attack if you like")
    .argument("<policy>", POLICY_HELP)
    .option(
      "--episodes <count>",
      "how many to play (default: 100 or fewer long ones; 200 for a team)",
      asNumber,
    )
    .option("--attack <name>", "one from ballast list attacks, or team-attacks")
    .option("--epsilon <size>", "how far it may shift an observation", asNumber)
    .addOption(
      new Option("--norm <norm>", "of that shift (default: the attack's)").choices(["linf", "l2"]),
    )
    .option("--option <key=value>", "one of the attack's options; may be repeated", asAssignments)
    .addOption(
      new Option(
        "--true-state [every]",
        "let the attack move the simulator itself, at every this many steps",
      )
        .preset("1")
        .argParser(asNumber),
    )
    .option(
      "--sigma <deviation>",
      "of Gaussian noise on each observation, after any attack, in place of the policy's own",
      asNumber,
    );
  addTrialOptions(evaluate)
    .addHelpText("after", EXAMPLES)
    .action(async (policy: string, flags: EvaluateFlags) =>
      (await import("./run.js")).runEvaluate(policy, flags),
    );
}
