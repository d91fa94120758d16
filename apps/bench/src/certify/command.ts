import { certifyOptions } from "@ballast-rl/audit/options";
import { type Command, Option } from "commander";
import { asNumber, asNumbers, helpFor } from "../cli/flags.js";
import { addTrialOptions, POLICY_HELP } from "../policies/options.js";
import type { TrialFlags } from "../policies/trial.js";

const EXAMPLES = `
Examples:
  ballast certify runs/camp --budgets 0.1,0.2,0.4
  ballast certify agent.zip --env ./my-env.mjs --sigma 0.2 --return-range -100,0`;

export function addCertifyCommand(program: Command): void {
  const certify = program
    .command("certify")
    .description(
      "bound a policy's return under any attack within a budget, by randomized smoothing",
    )
    .argument("<policy>", POLICY_HELP)
    .option("--sigma <deviation>", helpFor(certifyOptions, "sigma"), asNumber)
    .option("--budgets <list>", helpFor(certifyOptions, "budgets"), asNumbers)
    .option("--return-range <lo,hi>", helpFor(certifyOptions, "returnRange"), asNumbers)
    .option("--episodes <count>", helpFor(certifyOptions, "episodes"), asNumber)
    .option("--confidence <chance>", helpFor(certifyOptions, "confidence"), asNumber)
    .addOption(
      new Option("--method <name>", helpFor(certifyOptions, "method")).choices([
        "clopper-pearson",
        "dkw",
      ]),
    );
  addTrialOptions(certify)
    .addHelpText("after", EXAMPLES)
    .action(async (policy: string, flags: TrialFlags) =>
      (await import("./run.js")).runCertify(policy, flags),
    );
}
