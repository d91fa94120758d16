import { basename } from "node:path";
import { InputError } from "@ballast-rl/core-mdp";
import type { Fact } from "@ballast-rl/core-mdp/format";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import type { AuditFlags } from "../../audit/run.js";
import { jsonText, printJson } from "../../cli/json.js";
import { freshFolder } from "../../cli/run-folder.js";
import { columns, printable, progressBar } from "../../cli/terminal.js";
import { claimResults, RESULT_VERSION } from "../../policies/results.js";
import { factsOf, settingOf } from "../results.js";
import { openTeamTrial } from "../trial.js";
import { cellText, summaryOf, type TeamAudit, teamAuditOf } from "./audit.js";
import { conditionsFor } from "./conditions.js";
import { reportOf } from "./report.js";

/** Runs `ballast audit` for teams, all in the first one's environment. */
export async function auditTeams(paths: readonly string[], flags: AuditFlags): Promise<void> {
  if (new Set(paths).size < paths.length) throw new InputError("A policy is named twice.");
  const started = performance.now();
  const first = await openTeamTrial(paths[0], flags);
  const trials = [first];
  for (const path of paths.slice(1)) trials.push(await openTeamTrial(path, first.flags));
  const folder = await claimResults(flags.out ?? freshFolder("audit", first.env), flags.force);
  const { conditions, leftOut } = conditionsFor(first.simulator, flags.effort);
  const bar = progressBar("Auditing");
  const audits: TeamAudit[] = [];
  for (const [i, trial] of trials.entries())
    audits.push(
      await teamAuditOf(trial, conditions, (share) => bar.show((i + share) / trials.length)),
    );
  bar.clear();

  const seconds = (performance.now() - started) / 1000;
  const report = folder.pathOf("report.html");
  const findings = audits.flatMap(({ trial, cells }) =>
    cells.map(({ condition: { kind, name, level }, score: { returns, ...score } }) => ({
      policy: trial.path,
      kind,
      name,
      level,
      ...score,
      episodes: returns.length,
    })),
  );
  const result = {
    formatVersion: RESULT_VERSION,
    ...settingOf(first),
    effort: flags.effort,
    nominal: findings[0].meanReturn,
    findings: findings.filter(({ kind }) => kind !== "nominal"),
    policies: findings
      .filter(({ kind }) => kind === "nominal")
      .map(({ policy, meanReturn, interval, winRate, winInterval }) => ({
        policy,
        nominal: meanReturn,
        interval,
        winRate,
        winInterval,
        leftOut,
      })),
    seconds,
    report,
  };
  const about: Fact[] = [
    ...trials.map((trial) => factsOf(trial)[0]),
    factsOf(first)[1],
    ["Effort", `${flags.effort}, in ${formatNumber(seconds, 2)} s`],
  ];
  const title = `${trials.length > 1 ? `${trials.length} teams` : basename(first.path)} in ${basename(first.env)}`;
  await folder.write({
    "result.json": [jsonText(result)],
    "report.html": [await reportOf(title, audits, about, leftOut)],
  });

  if (flags.json) return printJson(result);
  const matrix = conditions.map(({ label }, row) => [
    label,
    ...audits.map(({ cells }) => cellText(cells[row].score)),
  ]);
  const sentences = [...audits.map(summaryOf), ...leftOut].map(printable).join("\n");
  console.log(
    `${columns(about)}\n\n${columns([["", ...paths], ...matrix])}\n\n${sentences}\nReport: ${printable(report)}`,
  );
}
