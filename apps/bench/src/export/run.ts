import { existsSync } from "node:fs";
import { requireFit } from "@ballast-rl/agents";
import { savePolicy } from "@ballast-rl/agents/node";
import { InputError } from "@ballast-rl/core-mdp";
import { printJson } from "../cli/json.js";
import { printable } from "../cli/terminal.js";
import { openPolicy, type PolicyFlags } from "../policies/open.js";
import { openSimulator } from "../simulators/open.js";
import { openTeamSimulator } from "../teams/open.js";
import { isTeamPolicy } from "../teams/trial.js";

export interface ExportFlags extends PolicyFlags {
  readonly to: string;
  readonly env?: string;
  readonly force?: boolean;
  readonly json?: boolean;
}

/** Runs `ballast export`. */
export async function runExport(path: string, flags: ExportFlags): Promise<void> {
  if (existsSync(flags.to) && !flags.force)
    throw new InputError(`${flags.to} exists. Choose another --to, or add --force to replace it.`);
  const open = (await isTeamPolicy(path)) ? openTeamSimulator : openSimulator;
  const simulator = flags.env === undefined ? undefined : await open(flags.env, {});
  const policy = await openPolicy(path, flags, simulator);
  if (simulator) requireFit(policy, simulator);
  await savePolicy(flags.to, policy);
  if (flags.json) await printJson({ file: flags.to });
  else console.log(`Policy: ${printable(flags.to)}`);
}
