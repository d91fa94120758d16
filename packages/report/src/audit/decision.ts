/** What an audit opens with: the verdicts, the weaknesses, and what to do about them. */
import type {
  AuditResult,
  Comparison,
  Difference,
  PolicyAudit,
  Requirement,
  Stress,
} from "@ballast-rl/audit";
import { counted, formatNumber, formatShare } from "@ballast-rl/core-mdp/format";
import type { Estimate } from "@ballast-rl/core-mdp/statistics";
import { DISTURBANCES, listed, settingInWords } from "../evaluation/stresses.js";

export interface Headline {
  readonly verdict: Comparison["verdict"];
  readonly text: string;
}

const shown = (value: number): string => formatNumber(value, 4);

export function withInterval(value: number, interval: Estimate["interval"]): string {
  return `${shown(value)}${interval.some(Number.isNaN) ? "" : ` (${interval.map(shown).join(" to ")})`}`;
}

/** Follows "under". */
export function stressInWords({ group, name, level = 0, parameters }: Stress): string {
  if (group === "attack")
    return `${name === "attack" ? "attack" : `the ${name} attack`} at ε = ${level}`;
  if (name === "random-settings") return "random settings";
  if (group === "physics") return parameters ? settingInWords(parameters) : "the worst setting";
  if (group === "together")
    return `all the named stresses together${parameters ? `, at ${settingInWords(parameters)}` : ""}`;
  return DISTURBANCES[name].amount(level);
}

export function conditionInWords(under: Difference["under"]): string {
  if (under === "nominal") return "no stress";
  return under === "ranges" ? "random settings" : stressInWords(under);
}

export function headlinesOf({ policies, comparisons }: AuditResult): Headline[] {
  const several = policies.length > 1;
  const requirements = policies.flatMap(({ policy, requirement }) =>
    requirement ? [requirementHeadline(several ? policy : "The policy", requirement)] : [],
  );
  const all = [...requirements, ...comparisons.map(comparisonHeadline)];
  const faults = policies.flatMap(({ policy, leftOut }): Headline[] => {
    const failed = leftOut.filter((omission) => omission.failed);
    if (failed.length === 0) return [];
    const text = `The audit${several ? ` of ${policy}` : ""} is incomplete, since ${counted(failed.length, "test")} broke off. ${failed[0].reason.replace("It failed: ", "")}`;
    return [{ verdict: "worse", text }];
  });
  return [...faults, ...(all.length > 0 ? all : [weaknessHeadline(policies[0])])];
}

function weaknessHeadline({ weaknesses: [worst], nominal, randomReturn }: PolicyAudit): Headline {
  if (nominal <= randomReturn)
    return {
      verdict: "worse",
      text: `The policy earns ${shown(nominal)} undisturbed, which is no better than the ${shown(randomReturn)} of random actions.`,
    };
  if (!worst)
    return {
      verdict: "not-shown",
      text: `No weakness was found: the policy earns ${shown(nominal)}, and no stress that was tested is shown to take a tenth of its performance.`,
    };
  return {
    verdict: "worse",
    text: `The policy's return falls from ${shown(nominal)} to ${shown(worst.meanReturn)} under ${stressInWords(worst)}.`,
  };
}

function requirementHeadline(
  subject: string,
  { least, status, under, shortfalls }: Requirement,
): Headline {
  const demand = `the required return of ${formatNumber(least)}`;
  if (status === "met")
    return {
      verdict: "better",
      text: `${subject} earns ${demand}, undisturbed and under ${listed(under.map(testInWords))}.`,
    };
  const [{ stress, score }] = shortfalls;
  const where = stress ? `under ${stressInWords(stress)}` : "undisturbed";
  const cause = score
    ? `${where} it earns ${withInterval(score.meanReturn, score.interval)}`
    : `the test ${where} broke the simulator`;
  return status === "failed"
    ? { verdict: "worse", text: `${subject} misses ${demand}: ${cause}.` }
    : {
        verdict: "not-shown",
        text: `${subject} is not shown to earn ${demand}: ${cause}.${score ? " More episodes may settle it." : ""}`,
      };
}

function testInWords(name: string): string {
  const special: Record<string, string> = {
    "worst-setting": "the worst setting found",
    together: "all of those together",
    sensor: "sensor noise",
    action: "action noise",
  };
  return special[name] ?? (name in DISTURBANCES ? name.replace("-", " ") : `the ${name} attack`);
}

function comparisonHeadline({ policy, against, verdict, differences }: Comparison): Headline {
  const where = (wanted: Comparison["verdict"]): string => {
    const rows = differences.filter((row) => row.verdict === wanted);
    const [most] = rows.sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
    return most
      ? `in ${rows.length} of ${differences.length} conditions, most of all under ${conditionInWords(most.under)}, by ${shown(Math.abs(most.value))}`
      : "";
  };
  const [better, worse] = [where("better"), where("worse")];
  const text =
    better && worse
      ? `Neither is better throughout. With 95% confidence, ${policy} beats ${against} ${better}, and trails it ${worse}.`
      : verdict === "not-shown"
        ? `No difference between ${policy} and ${against} is shown, in any of ${differences.length} conditions.`
        : `With 95% confidence, ${policy} is ${verdict} than ${against} ${better || worse}. It is shown to be ${better ? "worse" : "better"} in none.`;
  return { verdict, text };
}

const GROUPS = {
  physics: "Physics",
  delay: "Delay",
  sensors: "Sensors",
  actuators: "Actuators",
  together: "Together",
  attack: "Attack",
} as const;

/** A sentence for each, worst first. */
export function weaknessesOf({ weaknesses }: PolicyAudit): string[] {
  return weaknesses.map((weakness) => {
    const { group, meanReturn, interval, loss } = weakness;
    const found = { physics: ", the worst setting found,", attack: ", the strongest found," };
    const lost = loss < 1 ? `${formatShare(loss, 2)} of its performance` : "all of its performance";
    return `${GROUPS[group]}. Under ${stressInWords(weakness)}${found[group as "physics"] ?? ","} it earns ${withInterval(meanReturn, interval)}, and has lost ${lost}.`;
  });
}

/** What the remedy leaves out, if anything. */
export function beyondRemedy({ weaknesses, remedy }: PolicyAudit): string | undefined {
  const attack = weaknesses.find(({ group }) => group === "attack");
  if (!attack || remedy?.epsilon) return undefined;
  return `It leaves out the attack, whose size the audit chose to do harm. Add --epsilon ${attack.level} if you face an adversary.`;
}

/** A heading, and then a row for each condition. */
export function differenceRows({ policy, against, differences }: Comparison): string[][] {
  const verdicts = { better: policy, worse: against, "not-shown": "not shown" };
  return [
    ["Under", `${policy} less ${against}`, "Better"],
    ...differences.map(({ under, value, interval, verdict }) => [
      conditionInWords(under),
      withInterval(value, interval),
      verdicts[verdict],
    ]),
  ];
}

/** The command that hardens a policy against its weaknesses, in the audit's setting. */
export function remedyCommand(
  result: AuditResult,
  { policy, remedy }: PolicyAudit,
): string | undefined {
  if (!remedy) return undefined;
  const further = result.details.flags?.[policy];
  const { vary = {}, ...sizes } = remedy;
  const assignments = (flag: string, values: object): string[] =>
    Object.entries(values).flatMap(([name, value]) => [
      flag,
      `${name}=${[value].flat().join(":")}`,
    ]);
  const flags = { ...sizes, horizon: result.horizon, ...further };
  const words = [
    ...["ballast", "harden", policy, "--env", result.env ?? "ENV"],
    ...assignments("--param", result.details.changes),
    ...assignments("--vary", vary),
    ...Object.entries(flags).flatMap(([name, value]) => {
      const flag = name.replace(/[A-Z]/g, "-$&").toLowerCase();
      if (typeof value === "boolean") return `--${value ? "" : "no-"}${flag}`;
      return value === undefined
        ? []
        : [`--${flag}`, [value].flat().join(name === "sensorBias" ? "," : ":")];
    }),
  ];
  return words
    .map((word) => (/^[\w./:=,+@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(" ");
}
