import { type AuditResult, audit, type TeamAuditResult } from "@ballast-rl/audit";
import { auditOptions } from "@ballast-rl/audit/options";
import { auditText, remedyCommand, teamAuditText } from "@ballast-rl/report/text";
import { freshFolder, REPORT_FILES, RunFolder } from "../cli/run-folder.js";
import { openPolicy } from "../policies/open.js";
import { readingIn } from "../policies/reading.js";
import { deliver, reasonInFlags, reasonText, runTrial } from "../policies/results.js";
import { openAnyTrial, type TrialFlags } from "../policies/trial.js";
import { withWorkers } from "./pool.js";
import { readingsOf } from "./readings.js";

/** Runs `ballast audit`. */
export async function runAudit(paths: readonly string[], flags: TrialFlags): Promise<void> {
  const readings = await readingsOf(paths, flags);
  const first = await openAnyTrial(paths[0], { ...flags, ...readings[0] });
  const files = paths.map((path, i) => ({ path, flags: { ...first.flags, ...readings[i] } }));
  const policies = [first.policy];
  for (const file of files.slice(1))
    policies.push(await openPolicy(file.path, file.flags, first.simulator));
  const out = flags.out ?? freshFolder("audit", first.flags.env);
  const folder = await RunFolder.claim(out, REPORT_FILES, flags.force);
  const found = await runTrial("Auditing", auditOptions, first, (options) =>
    withWorkers(files, (runJob) =>
      audit(policies, first.simulator, { ...options, names: [...paths], runJob }),
    ),
  );
  const further = files.map(({ path, flags }) => [
    path,
    { ...readingIn(flags), units: flags.units },
  ]);
  const result = reasonsInFlags(
    found.kind === "audit"
      ? { ...found, details: { ...found.details, flags: Object.fromEntries(further) } }
      : found,
  );
  await deliver(result, folder, flags, {
    text: result.kind === "audit" ? auditText(result) : teamAuditText(result),
    beside: "result.json, with every point",
    fields: result.kind === "audit" ? { command: remedyCommand(result, result.policies[0]) } : {},
  });
  const isHeld = (one: (typeof result.policies)[number]): boolean =>
    "requirement" in one && one.requirement !== undefined && one.requirement.status !== "met";
  if (result.policies.some(isHeld)) process.exitCode = 1;
}

function reasonsInFlags(found: AuditResult | TeamAuditResult): typeof found {
  if (found.kind === "team-audit") {
    const policies = found.policies.map((one) => ({
      ...one,
      leftOut: one.leftOut.map(reasonText),
    }));
    return { ...found, policies };
  }
  const policies = found.policies.map((one) => ({
    ...one,
    certificate: reasonInFlags(one.certificate),
    leftOut: one.leftOut.map(reasonInFlags),
  }));
  return { ...found, policies };
}
