import { basename } from "node:path";
import type { Attack, Norm } from "@ballast-rl/agents";
import { InputError, Random } from "@ballast-rl/core-mdp";
import { measureOf, threatInWords, unitsInWords } from "../attacks/units.js";
import { refuseFlags } from "../cli/flags.js";
import { jsonText, printJson } from "../cli/json.js";
import { columns, printable, tell, withProgress } from "../cli/terminal.js";
import {
  claimResults,
  factsOf,
  openTrial,
  RESULT_VERSION,
  settingOf,
  type Trial,
  type TrialFlags,
} from "../policies/trial.js";
import type { Fact } from "../report/blocks.js";
import { counted } from "../report/format.js";
import { lanesOf } from "../simulators/open.js";
import { exactly, figuresOf, returnsOf, scoreOf, THOROUGH } from "../simulators/returns.js";
import { isTeamPolicy } from "../teams/trial.js";

export interface EvaluateFlags extends TrialFlags {
  readonly attack?: string;
  readonly epsilon?: number;
  readonly norm?: Norm;
  readonly option?: Readonly<Record<string, unknown>>;
  readonly trueState?: number;
  readonly sigma?: number;
}

/** For an attack that watches the policy first. */
const STUDY_LANES = 10;

/** Runs `ballast evaluate`. */
export async function runEvaluate(path: string, flags: EvaluateFlags): Promise<void> {
  if (await isTeamPolicy(path))
    return (await import("../teams/evaluate.js")).evaluateTeam(path, flags);
  const { episodes, sigma, units, trueState: pushEvery } = flags;
  if (pushEvery !== undefined && !(Number.isSafeInteger(pushEvery) && pushEvery > 0))
    throw new InputError(`--true-state takes a positive whole number of steps, not ${pushEvery}.`);
  const random = new Random(flags.seed);
  const folder = flags.out === undefined ? undefined : await claimResults(flags.out, flags.force);
  const trial = await openTrial(path, flags);
  for (const note of trial.simulator.notes) tell(`Note: ${note}`);
  const attack = await attackFor(trial, flags, random.split("attack"));
  const noise = sigma === undefined ? undefined : { sigma, units };
  const measure = (attack ?? noise) && measureOf(trial);

  const effort = episodes === undefined ? THOROUGH : exactly(episodes);
  const envs = lanesOf(trial.simulator, effort.most, random);
  const costs: number[] = [];
  const score = scoreOf(
    withProgress("Evaluating", (report) =>
      returnsOf(trial.policy, envs, random, effort, { attack, pushEvery, noise, report, costs }),
    ),
    costs,
  );
  for (const env of envs) env.close?.();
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
  if (noise) about.push(["Noise", `A deviation of ${sigma} on each observation`]);
  if (measure) about.push(["Sizes are in", unitsInWords(measure)]);
  if (folder) {
    const page = (await import("./report.js")).reportOf(
      `${basename(path)} in ${basename(trial.env)}`,
      score.returns,
      { figures: figuresOf(score), about },
    );
    await folder.write({ "result.json": [jsonText(result)], "report.html": [page] });
  }
  if (flags.json) return printJson(result);
  console.log(`${columns(about)}\n\n${columns(figuresOf(score))}`);
  if (report) console.log(`\nReport: ${printable(report)}`);
}

async function attackFor(
  { policy, simulator }: Trial,
  flags: EvaluateFlags,
  random: Random,
): Promise<Attack | undefined> {
  const { attack: name, epsilon, norm, units, option } = flags;
  if (name === undefined) {
    refuseFlags(
      flags,
      ["epsilon", "norm", "option", "trueState"],
      (flag) => `${flag} goes with --attack.`,
    );
    return undefined;
  }
  if (epsilon === undefined)
    throw new InputError("An --attack needs an --epsilon: how far it may shift an observation.");
  refuseFlags(
    option ?? {},
    ["epsilon", "norm", "units"],
    (flag) => `Give that as ${flag}, not as an --option.`,
  );
  const { ATTACKS, createAttack } = await import("../attacks/catalogue.js");
  const trains = ATTACKS[name]?.trains;
  if (trains) tell(`Note: the ${name} attack trains first, which can take minutes.`);
  const envs = trains ? lanesOf(simulator, STUDY_LANES, random.split("env")) : [];
  const options = { ...option, epsilon, ...(norm && { norm }), ...(units && { units }) };
  const attack = await createAttack(name, options, { policy, envs, random });
  for (const env of envs) env.close?.();
  return attack;
}
