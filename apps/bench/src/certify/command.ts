import { certifyOptions } from "@ballast-rl/audit/options";
import type { Command } from "commander";
import { asNumber, asNumbers } from "../cli/flag-values.js";
import { flagsFrom, lazily } from "../cli/flags.js";
import { varyFlag } from "../cli/stress-flags.js";
import { addTrialOptions } from "../policies/options.js";
import { POLICY_HELP } from "../policies/reading-flags.js";

const EXAMPLES = `
Examples:
  ballast certify runs/camp --budgets 0.1,0.2,0.4
  ballast certify agent.zip --env ./my-env.mjs --sigma 0.2 --return-range -100,0`;

export function addCertifyCommand(program: Command): void {
  const flag = flagsFrom(certifyOptions);
  const certify = program
    .command("certify")
    .description("Bound a policy's return under any attack in a budget, by randomized smoothing.")
    .argument("<policy>", POLICY_HELP)
    .addOption(flag("--sigma <deviation>", asNumber))
    .addOption(flag("--budgets <list>", asNumbers))
    .addOption(flag("--return-range <lo,hi>", asNumbers))
    .addOption(flag("--episodes <count>", asNumber))
    .addOption(flag("--confidence <level>", asNumber))
    .addOption(flag("--method <name>"));
  addTrialOptions(certify, (command) => command.addOption(varyFlag()))
    .addHelpText("after", EXAMPLES)
    .action(lazily(async () => (await import("./run.js")).runCertify));
}
