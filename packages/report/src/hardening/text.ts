import type { HardenResult } from "@ballast-rl/audit";
import { counted, type Fact, formatNumber, grouped } from "@ballast-rl/core-mdp/format";
import { conditionInWords, withInterval } from "../audit/decision.js";
import { episodeSentences } from "../audit/text.js";
import { settingFacts, type TextBlocks } from "../evaluation/setting.js";
import { DISTURBANCES, listed, settingInWords } from "../evaluation/stresses.js";

const shown = (value: number): string => formatNumber(value, 4);
const MOST_HOPELESS = 3;

/** The verdict in one sentence, and then what to do. */
export function verdictOf({ verdict, audit }: HardenResult): [string, string] {
  const [before, after] = audit.policies;
  if (!after)
    return [
      "No gain is shown: no checkpoint beat the original in validation while keeping its nominal return.",
      "The original is kept. More steps, or milder stresses, may help.",
    ];
  const { differences } = audit.comparisons[0];
  const nominal = `its nominal return goes from ${shown(before.nominal)} to ${shown(after.nominal)}`;
  const [gain] = differences
    .filter(({ under, verdict }) => under !== "nominal" && verdict === "better")
    .sort((a, b) => b.value - a.value);
  const loss = differences.find(({ verdict }) => verdict === "worse");
  if (verdict === "better")
    return [
      `The hardened policy is better: it earns ${shown(gain.value)} more under ${conditionInWords(gain.under)}, and ${nominal}.`,
      "Audit it for the stresses that you did not name, and then export it.",
    ];
  const cause = loss
    ? `it earns ${shown(-loss.value)} less under ${conditionInWords(loss.under)}`
    : gain
      ? nominal
      : "no gain under the stresses is beyond its interval";
  return [
    `The trained policy is ${verdict === "worse" ? "worse" : "not shown to be better"}: ${cause}.`,
    `The original is kept. More ${loss || gain ? "steps, or milder stresses," : "steps or episodes"} may help.`,
  ];
}

/** A heading, and then a row for each condition. */
export function beforeAndAfter({ audit }: HardenResult): string[][] {
  const rows = (audit.comparisons[0]?.differences ?? []).map(
    ({ under, value, interval, means }) => [
      conditionInWords(under),
      ...means.map(shown),
      withInterval(value, interval),
    ],
  );
  return rows.length > 0
    ? [["Mean return under", "Before", "After", "Gain (95% for all)"], ...rows]
    : [];
}

export function guaranteesOf({ audit, verdict }: HardenResult): string[] {
  return episodeSentences(audit.policies[verdict === "better" ? 1 : 0], audit.ranges);
}

export function hopelessOf({ hopeless }: HardenResult): string | undefined {
  if (hopeless.length === 0) return undefined;
  const settings = hopeless
    .slice(0, MOST_HOPELESS)
    .map(({ parameters, meanReturn: _, ...levels }) => {
      const stresses = Object.values(DISTURBANCES).flatMap(({ option, amount }) => {
        const level = levels[option as keyof typeof levels];
        return level ? amount(level) : [];
      });
      return listed([settingInWords(parameters), ...stresses].filter(Boolean));
    });
  return `${counted(hopeless.length, "setting")} of training ${hopeless.length > 1 ? "look" : "looks"} hopeless, since progress stopped there below half of the performance. The worst: ${settings.join("; ")}.`;
}

export function hardeningFacts(result: HardenResult, subject?: string): Fact[] {
  const { method, steps, chosenSteps, simulatorCalls, original } = result;
  const learner = method.learner === "ppo" ? "PPO" : "SA-PPO";
  const start =
    method.start === "copied" ? "the policy's own network" : "a network distilled from the policy";
  const frames = `It sees the last ${method.frames} observations, so its export has a memory.`;
  return [
    ...settingFacts({ ...result, policy: original }, subject),
    ["Learner", `${learner} from ${start}, with most steps in its weakest settings`],
    ...(method.frames > 1 ? [["Memory", frames] as const] : []),
    [
      "Steps",
      `${grouped(steps)}, and ${grouped(simulatorCalls)} calls of the simulator with validation`,
    ],
    ...(chosenSteps === null
      ? []
      : [["Checkpoint", `The best in validation, after ${grouped(chosenSteps)} steps`] as const]),
  ];
}

export function hardeningText(result: HardenResult): TextBlocks {
  const lines = (all: readonly (string | undefined)[]): string[][] =>
    all.flatMap((line) => (line ? [[line]] : []));
  const blocks = [
    lines(verdictOf(result)),
    beforeAndAfter(result),
    lines([...guaranteesOf(result), hopelessOf(result)]),
    hardeningFacts(result),
  ];
  return blocks.filter(({ length }) => length > 0);
}
