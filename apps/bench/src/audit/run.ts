import { type AuditResult, audit, type TeamAuditResult } from "@ballast-rl/audit";
import { type AuditEffort, auditOptions } from "@ballast-rl/audit/options";
import { auditText, teamAuditText } from "@ballast-rl/report/text";
import { freshFolder } from "../cli/run-folder.js";
import { openPolicy } from "../policies/open.js";
import { claimResults, deliver, inFlags, reasonInFlags, withFlags } from "../policies/results.js";
import { openAnyTrial, type TrialFlags } from "../policies/trial.js";
import { withWorkers } from "./pool.js";
import { readingsOf } from "./readings.js";

export interface AuditFlags extends TrialFlags {
  readonly effort: AuditEffort;
}

/** Runs `ballast audit`. */
export async function runAudit(paths: readonly string[], flags: AuditFlags): Promise<void> {
  const readings = await readingsOf(paths, flags);
  const first = await openAnyTrial(paths[0], { ...flags, ...readings[0] });
  const files = paths.map((path, i) => ({ path, flags: { ...first.flags, ...readings[i] } }));
  const policies = [first.policy];
  for (const file of files.slice(1))
    policies.push(await openPolicy(file.path, file.flags, first.simulator));
  const folder = await claimResults(
    flags.out ?? freshFolder("audit", first.flags.env),
    flags.force,
  );
  const found = await withFlags("Auditing", auditOptions, first, (options) =>
    withWorkers(files, (runJob) =>
      audit(policies, first.simulator, { ...options, names: [...paths], runJob }),
    ),
  );
  const result = reasonsInFlags(found);
  await deliver(result, folder, flags, {
    text: result.kind === "audit" ? auditText(result) : teamAuditText(result),
    beside: "result.json, with every point",
  });
}

function reasonsInFlags(found: AuditResult | TeamAuditResult): typeof found {
  if (found.kind === "team-audit")
    return {
      ...found,
      policies: found.policies.map((one) => ({ ...one, leftOut: one.leftOut.map(inFlags) })),
    };
  const policies = found.policies.map((one) => ({
    ...one,
    certificate: reasonInFlags(one.certificate),
    leftOut: one.leftOut.map(reasonInFlags),
  }));
  return { ...found, policies };
}
