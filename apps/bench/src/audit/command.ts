import { auditOptions } from "@ballast-rl/audit/options";
import { type Command, Option } from "commander";
import { asNumber, asNumbers, helpFor } from "../cli/flags.js";
import { addTrialOptions, POLICY_HELP } from "../policies/options.js";
import type { AuditFlags } from "./run.js";

const EXAMPLES = `
Examples:
  ballast audit ppo_cartpole.zip --env CartPole-v1
  ballast audit runs/ppo runs/atla --effort full --out runs/comparison`;

export function addAuditCommand(program: Command): void {
  const audit = program
    .command("audit")
    .description("stress-test, attack and certify a policy, or compare several")
    .argument("<policies...>", POLICY_HELP)
    .addOption(
      new Option("--effort <effort>", helpFor(auditOptions, "effort"))
        .choices(["quick", "full"])
        .default("quick"),
    )
    .option("--episodes <count>", helpFor(auditOptions, "episodes"), asNumber)
    .option("--return-range <lo,hi>", helpFor(auditOptions, "returnRange"), asNumbers);
  addTrialOptions(
    audit,
    "Folder for result.json and report.html. By default it is a new one under runs/.",
  )
    .addHelpText("after", EXAMPLES)
    .action(async (policies: string[], flags: AuditFlags) =>
      (await import("./run.js")).runAudit(policies, flags),
    );
}
