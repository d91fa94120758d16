import { auditOptions } from "@ballast-rl/audit/options";
import type { Command } from "commander";
import { asNumber, asNumbers } from "../cli/flag-values.js";
import { flagsFrom, lazily } from "../cli/flags.js";
import { addTrialOptions, POLICY_HELP } from "../policies/options.js";

const EXAMPLES = `
Examples:
  ballast audit ppo_cartpole.zip --env CartPole-v1
  ballast audit runs/ppo runs/atla --effort full --out runs/comparison`;

export function addAuditCommand(program: Command): void {
  const flag = flagsFrom(auditOptions);
  const audit = program
    .command("audit")
    .description("Stress-test, attack and certify a policy, or compare several.")
    .argument("<policies...>", POLICY_HELP)
    .addOption(flag("--effort <effort>"))
    .addOption(flag("--episodes <count>", asNumber))
    .addOption(flag("--return-range <lo,hi>", asNumbers));
  addTrialOptions(audit, "Write result.json and report.html there, by default under runs/.")
    .addHelpText("after", EXAMPLES)
    .action(lazily(async () => (await import("./run.js")).runAudit));
}
