import type { TeamAuditResult } from "@ballast-rl/audit";
import { extentOf } from "@ballast-rl/core-mdp/statistics";
import { type Html, html, list, page, paragraph, runFacts, section } from "../blocks/index.js";
import { settingTitle } from "../evaluation/setting.js";
import type { ReportOptions } from "../options.js";
import { replaySection } from "./replay.js";
import { cellText, labelOf, rowsOf, summariesOf, teamAuditFacts } from "./text.js";

export function teamAuditPage(result: TeamAuditResult, options: ReportOptions): string {
  const { leftOut } = result.policies[0];
  return page(settingTitle(result, options.subject), "Where a team breaks", options, [
    list(summariesOf(result)),
    section(
      "Each team under each change",
      paragraph(
        "Mean returns with 95% confidence intervals, except where all episodes earned the same. The more orange a cell, the lower it is. Each attack that learns was trained from scratch against each team, and ε is in the environment's units. All of this is measured, and none of it is a guarantee.",
      ),
      matrixOf(result),
    ),
    result.details.replays.map(({ finding, ...replay }) =>
      replaySection(`${finding.policy} under its worst attack`, labelOf(finding), replay),
    ),
    section("The run", runFacts(teamAuditFacts(result, options.subject), options, leftOut)),
  ]);
}

function matrixOf(result: TeamAuditResult): Html {
  const rows = rowsOf(result);
  const [low, high] = extentOf(rows.flatMap(({ cells }) => cells.map((cell) => cell.meanReturn)));
  const body = rows.map(({ label, cells }) => {
    const shaded = cells.map((cell) => {
      const loss = (high - cell.meanReturn) / (high - low || 1);
      return html`<td class="number" style="background: rgb(213 94 0 / ${(0.55 * loss).toFixed(2)})">${cellText(cell)}</td>`;
    });
    return html`<tr><td>${label}</td>${shaded}</tr>\n`;
  });
  return html`<div class="scroll"><table><thead><tr><th>Change</th>${result.policies.map(({ policy }) => html`<th class="number">${policy}</th>`)}</tr></thead><tbody>${body}</tbody></table></div>`;
}
