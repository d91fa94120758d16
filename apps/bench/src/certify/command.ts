import { type Command, Option } from "commander";
import { asNumber, asNumbers } from "../cli/flags.js";
import { addTrialOptions, POLICY_HELP } from "../policies/options.js";
import type { CertifyFlags } from "./run.js";

const EXAMPLES = `
Examples:
  ballast certify runs/camp --budgets 0.1,0.2,0.4
  ballast certify agent.zip --env ./my-env.mjs --sigma 0.2 --return-range -100,0`;

export const RANGE_HELP = "returns that no episode can leave (default: the environment's)";

export function addCertifyCommand(program: Command): void {
  const certify = program
    .command("certify")
    .description("bound a smoothed policy's return under any attack within a budget")
    .argument("<policy>", POLICY_HELP)
    .option(
      "--sigma <deviation>",
      "of the noise on each observation (default: its own from training, or found by trials)",
      asNumber,
    )
    .option(
      "--budgets <list>",
      "L2 lengths of all of an episode's shifts (default: up to 3 sigma)",
      asNumbers,
    )
    .option("--return-range <lo,hi>", RANGE_HELP, asNumbers)
    .option("--episodes <count>", "how many to play (default: 10000, or fewer long ones)", asNumber)
    .option("--confidence <chance>", "that the certificate holds (default: 0.95)", asNumber)
    .addOption(
      new Option("--method <name>", "of the confidence bounds (default: clopper-pearson)").choices([
        "clopper-pearson",
        "dkw",
      ]),
    );
  addTrialOptions(certify)
    .addHelpText("after", EXAMPLES)
    .action(async (policy: string, flags: CertifyFlags) =>
      (await import("./run.js")).runCertify(policy, flags),
    );
}
