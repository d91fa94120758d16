import { basename } from "node:path";
import type { Norm } from "@ballast-rl/agents";
import { InputError } from "@ballast-rl/core-mdp";
import type { Fact } from "@ballast-rl/core-mdp/format";
import { counted } from "@ballast-rl/core-mdp/format";
import { scoreFigures } from "@ballast-rl/core-mdp/statistics";
import { measureOf, threatInWords, unitsInWords } from "../attacks/units.js";
import { jsonText, printJson } from "../cli/json.js";
import { columns, printable, tell } from "../cli/terminal.js";
import {
  claimResults,
  factsOf,
  openTrial,
  RESULT_VERSION,
  settingOf,
  type TrialFlags,
} from "../policies/trial.js";
import { isTeamPolicy } from "../teams/trial.js";
import { scoreTrial } from "./score.js";

export interface EvaluateFlags extends TrialFlags {
  readonly attack?: string;
  readonly epsilon?: number;
  readonly norm?: Norm;
  readonly option?: Readonly<Record<string, unknown>>;
  readonly trueState?: number;
  readonly sigma?: number;
}

/** Runs `ballast evaluate`. */
export async function runEvaluate(path: string, flags: EvaluateFlags): Promise<void> {
  if (await isTeamPolicy(path))
    return (await import("../teams/evaluate.js")).evaluateTeam(path, flags);
  const { sigma, trueState: pushEvery } = flags;
  if (pushEvery !== undefined && !(Number.isSafeInteger(pushEvery) && pushEvery > 0))
    throw new InputError(`--true-state takes a positive whole number of steps, not ${pushEvery}.`);
  const folder = flags.out === undefined ? undefined : await claimResults(flags.out, flags.force);
  const trial = await openTrial(path, flags);
  for (const note of trial.simulator.notes) tell(`Note: ${note}`);
  const { attack, score } = await scoreTrial(trial, flags, (name) =>
    tell(`Note: the ${name} attack trains first, which can take minutes.`),
  );
  const measure = attack || sigma !== undefined ? measureOf(trial) : undefined;
  const report = folder?.pathOf("report.html");
  const threat = attack && {
    name: attack.name,
    epsilon: attack.epsilon,
    norm: attack.norm,
    per: attack.per,
    pushEvery,
    options: flags.option,
  };
  const result = {
    formatVersion: RESULT_VERSION,
    ...settingOf(trial),
    attack: threat,
    sigma,
    ...measure,
    ...score,
    report,
  };
  const about: Fact[] = factsOf(trial);
  if (attack)
    about.push(["Attack", `${attack.name}, within ${attack.epsilon} in ${threatInWords(attack)}`]);
  if (pushEvery) about.push(["It moves", `The true state, every ${counted(pushEvery, "step")}`]);
  if (sigma !== undefined) about.push(["Noise", `A deviation of ${sigma} on each observation`]);
  if (measure) about.push(["Sizes are in", unitsInWords(measure)]);
  if (folder) {
    const page = (await import("./report.js")).reportOf(
      `${basename(path)} in ${basename(trial.env)}`,
      score.returns,
      { figures: scoreFigures(score), about },
    );
    await folder.write({ "result.json": [jsonText(result)], "report.html": [page] });
  }
  if (flags.json) return printJson(result);
  console.log(`${columns(about)}\n\n${columns(scoreFigures(score))}`);
  if (report) console.log(`\nReport: ${printable(report)}`);
}
