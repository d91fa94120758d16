import { basename } from "node:path";
import type { Opponent, TeamScore } from "@ballast-rl/agents";
import { TEAM_EPISODES, teamFiguresOf } from "@ballast-rl/agents/seams";
import { Random } from "@ballast-rl/core-mdp";
import type { Fact } from "@ballast-rl/core-mdp/format";
import { prepareTeamAttack, type TeamAttack } from "@ballast-rl/marl-adversarial/teams";
import { refuseFlags } from "../cli/flags.js";
import { jsonText, printJson } from "../cli/json.js";
import { columns, printable, progressBar } from "../cli/terminal.js";
import type { EvaluateFlags } from "../evaluate/run.js";
import { claimResults, RESULT_VERSION } from "../policies/results.js";
import { played } from "./played.js";
import { factsOf, settingOf } from "./results.js";
import { openTeamTrial, type TeamTrial } from "./trial.js";

/** Runs `ballast evaluate` for a team. */
export async function evaluateTeam(path: string, flags: EvaluateFlags): Promise<void> {
  const folder = flags.out === undefined ? undefined : await claimResults(flags.out, flags.force);
  const trial = await openTeamTrial(path, flags);
  const { attack, opponent, score } = await scoreTeamTrial(trial, flags);
  const report = folder?.pathOf("report.html");
  const threat = attack && { name: attack.name, epsilon: flags.epsilon, options: flags.option };
  const result = {
    formatVersion: RESULT_VERSION,
    ...settingOf(trial),
    attack: threat,
    ...score,
    report,
  };
  const about: Fact[] = factsOf(trial);
  if (attack)
    about.push([
      "Attack",
      [attack.name, ...Object.entries(attack.options ?? {}).map((pair) => pair.join(" = "))].join(
        ", ",
      ),
    ]);
  const figures = teamFiguresOf(score);
  if (folder) {
    const [{ reportOf }, { replayOf }] = await Promise.all([
      import("./results.js"),
      import("./replay.js"),
    ]);
    const replay =
      attack &&
      opponent &&
      (await replayOf(trial, `Under ${attack.name}`, opponent, new Random(flags.seed)));
    const page = reportOf(`${basename(path)} in ${basename(trial.env)}`, score.returns, {
      figures,
      about,
      replay,
    });
    await folder.write({ "result.json": [jsonText(result)], "report.html": [page] });
  }
  if (flags.json) return printJson(result);
  console.log(`${columns(about)}\n\n${columns(figures)}`);
  if (report) console.log(`\nReport: ${printable(report)}`);
}

/** Plays a team against the attack that the flags ask for. */
export async function scoreTeamTrial(
  { policy, simulator }: TeamTrial,
  flags: EvaluateFlags,
): Promise<{ attack: TeamAttack | undefined; opponent: Opponent | undefined; score: TeamScore }> {
  const random = new Random(flags.seed);
  const attack = attackIn(flags);
  const bar = progressBar("Training the attack");
  const opponent =
    attack &&
    (await prepareTeamAttack(policy, simulator, attack, random.split("attack"), bar.show));
  bar.clear();
  const score = await played(policy, simulator, {
    episodes: flags.episodes ?? TEAM_EPISODES,
    random,
    opponent,
  });
  return { attack, opponent, score };
}

function attackIn(flags: EvaluateFlags): TeamAttack | undefined {
  const { attack: name, epsilon, option } = flags;
  if (name !== undefined) {
    refuseFlags(option ?? {}, ["epsilon"], (flag) => `Give that as ${flag}, not as an --option.`);
    return { name, options: { ...(epsilon !== undefined && { epsilon }), ...option } };
  }
  refuseFlags(flags, ["epsilon", "option"], (flag) => `${flag} goes with --attack.`);
  return undefined;
}
