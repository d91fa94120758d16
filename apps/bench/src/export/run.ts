import { existsSync } from "node:fs";
import { type NeuralPolicy, policyOf, requireFit, type Units } from "@ballast-rl/agents";
import { savePolicy } from "@ballast-rl/agents/node";
import { InputError } from "@ballast-rl/core-mdp";
import type { OutputFlags } from "../cli/flags.js";
import { printJson } from "../cli/json.js";
import { whileLocked } from "../cli/lock.js";
import { printable } from "../cli/terminal.js";
import { openAlone, settingOf, withSpaces } from "../policies/open.js";
import type { PolicyFlags } from "../policies/reading.js";
import { maskedAs, type Setting } from "../policies/setting.js";
import { openSimulator } from "../simulators/open.js";
import { openTeamSimulator } from "../simulators/team.js";

interface ExportFlags extends PolicyFlags, Omit<OutputFlags, "out"> {
  readonly to: string;
  readonly env?: string;
  readonly sigma?: number;
  readonly units?: Units;
  readonly randomized?: boolean;
}

/** Runs `ballast export`. */
export async function runExport(path: string, flags: ExportFlags): Promise<void> {
  const policy = await whileLocked(flags.to, async () => {
    if (existsSync(flags.to) && !flags.force)
      throw new InputError(
        `${flags.to} exists. Choose another --to, or add --force to replace it.`,
      );
    const own = await exported(path, flags);
    await savePolicy(flags.to, own);
    return own;
  });
  const { noise, randomized } = policy;
  const { masked = false } = policy.actor.spec;
  const traits = { noise, ...(masked && { masked }), ...(randomized && { randomized }) };
  if (flags.json) return printJson({ file: flags.to, ...traits });
  console.log(`Policy: ${printable(flags.to)}`);
  if (noise) console.log(`It adds noise of ${noise.sigma} to each observation itself.`);
  if (masked) console.log("It takes a mask of the available actions with each observation.");
}

async function exported(path: string, flags: ExportFlags): Promise<NeuralPolicy> {
  const { sigma, units } = flags;
  if (units && sigma === undefined) throw new InputError("--units goes with --sigma.");
  const alone = await openAlone(path, flags);
  const open = alone?.actor.spec.team ? openTeamSimulator : openSimulator;
  const setting = flags.env === undefined ? undefined : settingOf<Setting>(alone, flags);
  const simulator = setting && (await open(setting.env, setting));
  const policy = await withSpaces(alone, path, flags, simulator);
  if (simulator) requireFit(policy, simulator);
  else if (mayBeMasked(policy))
    throw new InputError(
      `${path} does not record whether its actions are masked. Name its --env. It was trained in ${policy.about.env}.`,
    );
  const actor = simulator && "isMasked" in simulator ? maskedAs(policy, simulator) : policy.actor;
  return policyOf(actor, {
    ...policy,
    ...(sigma !== undefined && { noise: { sigma, units } }),
    ...(flags.randomized && { randomized: true }),
  });
}

/** Release 0.1 did not record masks. It obeyed those of modules and models, whose names end in no version. */
function mayBeMasked({ actor: { spec }, about: { env = "gym:" } }: NeuralPolicy): boolean {
  const isUnknown = spec.actionSpace.kind === "discrete" && !spec.team && spec.masked === undefined;
  return isUnknown && !/^gym:|-v\d+$/.test(env);
}
