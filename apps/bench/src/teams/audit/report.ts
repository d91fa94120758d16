import { Random } from "@ballast-rl/core-mdp";
import type { Fact } from "@ballast-rl/core-mdp/format";
import { extentOf } from "@ballast-rl/core-mdp/statistics";
import { facts, type Html, html, list, page, paragraph, section } from "@ballast-rl/report/blocks";
import { replayOf } from "../replay.js";
import { cellText, summaryOf, type TeamAudit, worstOf } from "./audit.js";

/** The `report.html` of `ballast audit`, for teams. */
export async function reportOf(
  title: string,
  audits: readonly TeamAudit[],
  about: readonly Fact[],
  leftOut: readonly string[],
): Promise<string> {
  const replays: Html[] = [];
  for (const { trial, cells } of audits) {
    const { condition, opponent } = worstOf(
      cells.filter(({ condition }) => condition.kind === "attack"),
    );
    const replay =
      opponent &&
      (await replayOf(trial, `Under ${condition.label}`, opponent, new Random(trial.flags.seed)));
    if (replay) replays.push(section(`${trial.path} under its worst attack`, replay));
  }
  return page({
    title,
    subtitle: "Where a team breaks",
    body: [
      list(audits.map(summaryOf)),
      section(
        "Each team under each change",
        paragraph(
          "Mean returns with 95% intervals, except where all episodes earned the same. The more orange a cell, the lower it is. Each attack that learns was trained afresh against each team, and ε is in the environment's units. All of this is measured, and none of it is a guarantee.",
        ),
        matrixOf(audits),
      ),
      replays,
      section("The run", facts(about), leftOut.length > 0 && list(leftOut)),
    ],
    footer: "Beside this report: result.json, with every cell.",
  });
}

function matrixOf(audits: readonly TeamAudit[]): Html {
  const means = audits.flatMap(({ cells }) => cells.map(({ score }) => score.meanReturn));
  const [low, high] = extentOf(means);
  const rows = audits[0].cells.map(({ condition }, row) => {
    const cells = audits.map(
      ({
        cells: {
          [row]: { score },
        },
      }) => {
        const loss = (high - score.meanReturn) / (high - low || 1);
        return html`<td class="number" style="background: rgb(213 94 0 / ${(0.55 * loss).toFixed(2)})">${cellText(score)}</td>`;
      },
    );
    return html`<tr><td>${condition.label}</td>${cells}</tr>\n`;
  });
  return html`<div class="scroll"><table><thead><tr><th>Change</th>${audits.map(({ trial }) => html`<th class="number">${trial.path}</th>`)}</tr></thead><tbody>${rows}</tbody></table></div>`;
}
