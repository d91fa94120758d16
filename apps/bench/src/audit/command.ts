import { type Command, Option } from "commander";
import { RANGE_HELP } from "../certify/command.js";
import { asNumber, asNumbers } from "../cli/flags.js";
import { addTrialOptions, POLICY_HELP } from "../policies/options.js";
import type { AuditFlags } from "./run.js";

const EXAMPLES = `
Examples:
  ballast audit ppo_cartpole.zip --env CartPole-v1
  ballast audit runs/ppo runs/atla --effort full --out runs/comparison`;

export function addAuditCommand(program: Command): void {
  const audit = program
    .command("audit")
    .description("find where a policy breaks, and what can be proved of it; or compare several")
    .argument("<policies...>", POLICY_HELP)
    .addOption(
      new Option("--effort <effort>", "full adds more episodes, and the attacks that train")
        .choices(["quick", "full"])
        .default("quick"),
    )
    .option(
      "--episodes <count>",
      "at each level of each change (default: what fits the effort)",
      asNumber,
    )
    .option("--return-range <lo,hi>", RANGE_HELP, asNumbers);
  addTrialOptions(audit, "write result.json and report.html there (default: a new one under runs/)")
    .addHelpText("after", EXAMPLES)
    .action(async (policies: string[], flags: AuditFlags) =>
      (await import("./run.js")).runAudit(policies, flags),
    );
}
