import { auditOptions } from "@ballast-rl/audit/options";
import type { Command } from "commander";
import { asNumber, asNumbers } from "../cli/flag-values.js";
import { flagsFrom, lazily } from "../cli/flags.js";
import { addStressOptions, varyFlag } from "../cli/stress-flags.js";
import { addTrialOptions } from "../policies/options.js";
import { POLICY_HELP } from "../policies/reading-flags.js";

const EXAMPLES = `
Examples:
  ballast audit ppo_cartpole.zip --env CartPole-v1
  ballast audit pid.py --env gym:rig:Rig-v0 --vary mass=0.5:2 --action-delay 2 --require -20
  ballast audit runs/ppo runs/atla --effort full --out runs/comparison`;

export function addAuditCommand(program: Command): void {
  const flag = flagsFrom(auditOptions);
  const audit = program
    .command("audit")
    .description("Stress-test, attack and certify a policy, or compare several.")
    .argument("<policies...>", POLICY_HELP)
    .addOption(flag("--effort <effort>"))
    .addOption(flag("--episodes <count>", asNumber))
    .addOption(flag("--return-range <lo,hi>", asNumbers))
    .addOption(flag("--require <return>", asNumber, "Otherwise the exit status is 1."));
  const stresses = [
    varyFlag("They replace the environment's own ranges."),
    flag("--epsilon <size>", asNumber),
    flag("--sigma <deviation>", asNumber),
  ];
  addTrialOptions(
    audit,
    (command) => addStressOptions(command, ...stresses),
    "Write result.json and report.html there, by default under runs/.",
  )
    .addHelpText("after", EXAMPLES)
    .action(lazily(async () => (await import("./run.js")).runAudit));
}
