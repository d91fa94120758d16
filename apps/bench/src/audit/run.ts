import { basename } from "node:path";
import { InputError } from "@ballast-rl/core-mdp";
import type { Fact } from "@ballast-rl/core-mdp/format";
import { counted, formatNumber } from "@ballast-rl/core-mdp/format";
import { type Measure, measureOf, unitsInWords } from "../attacks/units.js";
import { type CertificateFlags, certificateFlagsFor } from "../certify/certificate.js";
import { jsonText, printJson } from "../cli/json.js";
import { freshFolder } from "../cli/run-folder.js";
import { columns, printable, tell } from "../cli/terminal.js";
import { readingsOf } from "../policies/readings.js";
import {
  claimResults,
  factsOf,
  openTrial,
  RESULT_VERSION,
  settingOf,
  type Trial,
  type TrialFlags,
} from "../policies/trial.js";
import { withProbers } from "../probes/pool.js";
import { isTeamPolicy } from "../teams/trial.js";
import { type Audit, auditOf } from "./audit.js";
import type { Effort } from "./plan.js";
import { comparisonOf, findingsOf, guaranteesOf, omissionsOf } from "./wording.js";

export interface AuditFlags extends TrialFlags, Pick<CertificateFlags, "returnRange"> {
  readonly effort: Effort;
}

/** Runs `ballast audit`. */
export async function runAudit(paths: readonly string[], flags: AuditFlags): Promise<void> {
  if (new Set(paths).size < paths.length) throw new InputError("A policy is named twice.");
  if (await isTeamPolicy(paths[0]))
    return (await import("../teams/audit/run.js")).auditTeams(paths, flags);
  const started = performance.now();
  const { trials, measure } = await openAll(paths, flags);
  const [first] = trials;
  const certificates = trials.map((trial) => certificateFlagsFor(trial, trial.flags));
  const folder = await claimResults(flags.out ?? freshFolder("audit", first.env), flags.force);
  for (const note of first.simulator.notes) tell(`Note: ${note}`);
  const audits = await withProbers("Auditing", trials, (remotes) =>
    Promise.all(remotes.map((remote, i) => auditOf(remote, flags.effort, certificates[i]))),
  );

  const seconds = (performance.now() - started) / 1000;
  const steps = audits.reduce((total, audit) => total + audit.steps, 0);
  const report = folder.pathOf("report.html");
  const result = {
    formatVersion: RESULT_VERSION,
    ...settingOf(first),
    effort: flags.effort,
    ...measure,
    nominal: audits[0].nominal,
    findings: audits.flatMap(pointsOf),
    policies: audits.map(summaryOf),
    seconds,
    report,
  };
  const units = measure && unitsInWords(measure, trials.length > 1 ? first.path : undefined);
  const about: Fact[] = [
    ...trials.map((trial) => factsOf(trial)[0]),
    factsOf(first)[1],
    ["Effort", `${flags.effort}: ${counted(steps, "step")} in ${formatNumber(seconds, 2)} s`],
  ];
  const title = `${trials.length > 1 ? `${trials.length} policies` : basename(first.path)} in ${basename(first.env)}`;
  const page = (await import("./report.js")).reportOf({ title, audits, units, about });
  await folder.write({ "result.json": [jsonText(result)], "report.html": [page] });

  if (flags.json) return printJson(result);
  console.log(columns(about));
  for (const audit of audits) {
    const parts = {
      Measured: findingsOf(audit),
      Guaranteed: guaranteesOf(audit),
      "Left out": omissionsOf(audit.leftOut),
    };
    for (const [heading, lines] of Object.entries(parts).filter(([, { length }]) => length > 0))
      console.log(
        `\n${heading}${audits.length > 1 ? `, of ${printable(audit.policy)}` : ""}:\n${lines.map((line) => `  ${printable(line)}`).join("\n")}`,
      );
  }
  if (audits.length > 1) console.log(`\n${columns([["", ...paths], ...comparisonOf(audits)])}`);
  console.log(
    `\n${units ? `Shifts and sensor noise are in ${printable(units)}.\n` : ""}Report: ${printable(report)}`,
  );
}

/** All in the first policy's environment, and measured in its units, so that one ε is one threat. */
async function openAll(
  paths: readonly string[],
  flags: AuditFlags,
): Promise<{ trials: Trial[]; measure: Measure | undefined }> {
  const readings = await readingsOf(paths, flags);
  const first = await openTrial(paths[0], { ...flags, ...readings[0] });
  const measure = first.simulator.observationSpace.kind === "box" ? measureOf(first) : undefined;
  const units = measure?.units === "normalized" ? measure.scale : "raw";
  const trials = [first];
  for (const path of paths.slice(1)) {
    const reading = readings[trials.length];
    try {
      trials.push(await openTrial(path, { ...first.flags, ...reading, units }));
    } catch (cause) {
      if (!(cause instanceof InputError) || cause.message.includes(path)) throw cause;
      throw new InputError(`${path}: ${cause.message}`, { cause });
    }
  }
  return { trials, measure };
}

function pointsOf({ policy, sweeps }: Audit): object[] {
  return sweeps.flatMap(({ kind, name, norm, per, points }) =>
    points.map((point) => ({ policy, kind, name, norm, per, ...point })),
  );
}

function summaryOf({ sweeps, ...audit }: Audit): object {
  return {
    ...audit,
    halved: sweeps.map(({ kind, name, usual, halvedAt }) => ({
      kind,
      name,
      usual,
      level: halvedAt ?? null,
    })),
  };
}
