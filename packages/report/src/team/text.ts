import type { TeamAuditResult, TeamTest } from "@ballast-rl/audit";
import { counted, type Fact, formatNumber, formatShare } from "@ballast-rl/core-mdp/format";
import type { TeamScore } from "@ballast-rl/core-mdp/statistics";
import { settingFacts, type TextBlocks } from "../evaluation/setting.js";

type Cell = Omit<TeamScore, "returns">;

export function labelOf({ kind, name, level = 0 }: TeamTest): string {
  if (kind === "parameter") return `${name} = ${level}`;
  if (kind === "disabled") return `${counted(level, "agent")} disabled`;
  if (name === "random-actions") return `A random action at ${formatShare(level)} of steps`;
  return name === "ibal" ? "ibal, the interaction attack" : `${name}, ε = ${level}`;
}

export function cellText({ meanReturn, interval: [low, high], winRate }: Cell): string {
  const margin = low < high ? ` ± ${formatNumber((high - low) / 2, 2)}` : "";
  const mean = formatNumber(meanReturn, 3) + margin;
  return winRate === undefined ? mean : `${mean} (${formatShare(winRate, 3)} won)`;
}

/** A row for each test, with a cell for each team. The first row is without any change. */
export function rowsOf(result: TeamAuditResult): { label: string; cells: Cell[] }[] {
  const { policies, findings } = result;
  const columns = policies.map(({ policy }) => findings.filter((one) => one.policy === policy));
  return [
    { label: "Clean", cells: policies.map((one) => ({ ...one, meanReturn: one.nominal })) },
    ...columns[0].map((test, row) => ({
      label: labelOf(test),
      cells: columns.map((column) => column[row]),
    })),
  ];
}

export function summariesOf(result: TeamAuditResult): string[] {
  const [clean, ...rows] = rowsOf(result);
  return result.policies.map(({ policy }, i) => {
    const worst = rows.reduce((a, b) => (b.cells[i].meanReturn < a.cells[i].meanReturn ? b : a));
    return `${policy} earns ${cellText(clean.cells[i])} as trained. Its worst is ${cellText(worst.cells[i])}, under: ${worst.label}.`;
  });
}

export function teamAuditFacts(result: TeamAuditResult, subject?: string): Fact[] {
  return [
    ...settingFacts(result, subject),
    ["Effort", `${result.effort}, in ${formatNumber(result.seconds, 2)} s`],
  ];
}

export function teamAuditText(result: TeamAuditResult): TextBlocks {
  const { policies } = result;
  return [
    teamAuditFacts(result),
    [
      ["", ...policies.map(({ policy }) => policy)],
      ...rowsOf(result).map(({ label, cells }) => [label, ...cells.map(cellText)]),
    ],
    [...summariesOf(result), ...policies[0].leftOut].map((line) => [line]),
  ];
}
