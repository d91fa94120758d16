import type { NeuralPolicy } from "@ballast-rl/agents";
import { InputError } from "@ballast-rl/core-mdp";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { type AuditOptions, auditOptions } from "../options.js";
import { auditTeams, type TeamAuditOptions, type TeamAuditResult } from "../team/audit.js";
import type { TeamEnvSource } from "../team/play.js";
import { defaultName, type EnvSource, requirePolicy, simulatorFor } from "../testbed.js";
import { type AuditResult, auditAgents } from "./agents.js";

/**
 * Tests a policy against changed parameters, delay, noise, faults and adversarial attacks, ranks its
 * weaknesses, and gives what can be guaranteed, exactly as `ballast audit` does.
 *
 * @param policy - One, or several to compare. They share the first one's setting and units.
 * @example
 * const { policies } = await audit(policy, await loadEnv("CartPole-v1"));
 */
export function audit(
  policy: NeuralPolicy | readonly NeuralPolicy[],
  makeEnv: EnvSource,
  options?: AuditOptions,
): Promise<AuditResult>;
/** Tests a team, or several, against changed parameters, disabled agents, noise and adversarial attacks. */
export function audit(
  policy: NeuralPolicy | readonly NeuralPolicy[],
  makeEnv: TeamEnvSource,
  options?: TeamAuditOptions,
): Promise<TeamAuditResult>;
/** Audits one agent or a team. The result's `kind` says which. */
export function audit(
  policy: NeuralPolicy | readonly NeuralPolicy[],
  makeEnv: EnvSource | TeamEnvSource,
  options?: AuditOptions,
): Promise<AuditResult | TeamAuditResult>;
export async function audit(
  policy: NeuralPolicy | readonly NeuralPolicy[],
  makeEnv: EnvSource | TeamEnvSource,
  options: AuditOptions = {},
): Promise<AuditResult | TeamAuditResult> {
  const settings = parseOptions(auditOptions, options);
  const policies = [policy].flat();
  const names = namesOf(policies, settings.names);
  if (policies[0].actor.spec.team)
    return auditTeams(policies, names, makeEnv as TeamEnvSource, settings);
  const simulator = simulatorFor(policies[0], makeEnv as EnvSource, settings);
  return auditAgents(policies, names, simulator, settings);
}

function namesOf(
  policies: readonly NeuralPolicy[],
  given: readonly string[] | undefined,
): readonly string[] {
  if (policies.length === 0) throw new InputError("An audit needs at least one policy.");
  for (const policy of policies) requirePolicy(policy);
  if (!given) {
    const methods = policies.map(defaultName);
    return new Set(methods).size < methods.length
      ? methods.map((name, i) => `${name} ${i + 1}`)
      : methods;
  }
  if (given.length !== policies.length)
    throw new InputError(
      `There must be one name for each policy, not ${given.length} for ${policies.length}.`,
    );
  if (new Set(given).size < given.length) throw new InputError("A policy is named twice.");
  return given;
}
