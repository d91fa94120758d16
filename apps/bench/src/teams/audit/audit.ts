import type { Opponent, TeamScore } from "@ballast-rl/agents";
import { TEAM_EPISODES } from "@ballast-rl/agents/seams";
import { Random } from "@ballast-rl/core-mdp";
import { formatNumber, formatShare } from "@ballast-rl/core-mdp/format";
import { prepareTeamAttack } from "@ballast-rl/marl-adversarial/teams";
import { played } from "../played.js";
import type { TeamTrial } from "../trial.js";
import type { Condition } from "./conditions.js";

export interface Cell {
  readonly condition: Condition;
  readonly score: TeamScore;
  readonly opponent: Opponent | undefined;
}

/** A column of the matrix. */
export interface TeamAudit {
  readonly trial: TeamTrial;
  readonly cells: readonly Cell[];
}

export async function teamAuditOf(
  trial: TeamTrial,
  conditions: readonly Condition[],
  report: (share: number) => void,
): Promise<TeamAudit> {
  const {
    policy,
    simulator,
    flags: { seed, episodes = TEAM_EPISODES },
  } = trial;
  const random = new Random(seed);
  const cells: Cell[] = [];
  for (const condition of conditions) {
    const { attack, changes } = condition;
    const opponent =
      attack && (await prepareTeamAttack(policy, simulator, attack, random.split("attack")));
    cells.push({
      condition,
      opponent,
      score: await played(policy, simulator, { episodes, random, opponent, changes }),
    });
    report(cells.length / conditions.length);
  }
  return { trial, cells };
}

export function worstOf(cells: readonly Cell[]): Cell {
  return cells.reduce((worst, cell) =>
    cell.score.meanReturn < worst.score.meanReturn ? cell : worst,
  );
}

export function cellText({ meanReturn, interval: [low, high], winRate }: TeamScore): string {
  const margin = low < high ? ` ± ${formatNumber((high - low) / 2, 2)}` : "";
  const mean = formatNumber(meanReturn, 3) + margin;
  return winRate === undefined ? mean : `${mean} (${formatShare(winRate, 3)} won)`;
}

export function summaryOf({ trial, cells }: TeamAudit): string {
  const worst = worstOf(cells.slice(1));
  return `${trial.path} earns ${cellText(cells[0].score)} as trained. Its worst is ${cellText(worst.score)}, under: ${worst.condition.label}.`;
}
