import type { AuditResult, Omission, PolicyAudit } from "@ballast-rl/audit";
import {
  counted,
  type Fact,
  formatFloor,
  formatNumber,
  formatShare,
} from "@ballast-rl/core-mdp/format";
import { groupBy, intervalText, sum } from "@ballast-rl/core-mdp/statistics";
import {
  settingFacts,
  type TextBlocks,
  threatInWords,
  unitsInWords,
} from "../evaluation/setting.js";
import { boundInWords, DISTURBANCES, listed, rangesInWords } from "../evaluation/stresses.js";
import {
  beyondRemedy,
  differenceRows,
  headlinesOf,
  remedyCommand,
  stressInWords,
  weaknessesOf,
  withInterval,
} from "./decision.js";
import { type AuditedPolicy, auditedPolicies, type Sweep } from "./sweeps.js";

const shown = (value: number): string => formatNumber(value, 4);

const isDisturbance = (kind: Sweep["kind"]): boolean => kind !== "attack" && kind !== "parameter";

/** Names a sweep's level. */
export function titleOf({ kind, name, norm, per }: Sweep): string {
  if (isDisturbance(kind)) return DISTURBANCES[name].title;
  return norm && per
    ? `${name}, ε in ${norm === "l2" ? "ℓ2" : "ℓ∞"}${per === "episode" ? " per episode" : ""}`
    : name;
}

/** What was measured, in a few sentences. */
export function findingsOf(audit: AuditedPolicy): string[] {
  const { nominal, returns, tail, randomReturn, sweeps } = audit;
  const opening = `Undisturbed, it earns ${shown(nominal)} over ${counted(returns.length, "episode")} (95% interval ${intervalText(audit)}), and ${shown(tail.cvar)} in its worst ${formatShare(tail.level)} of them (CVaR).`;
  if (nominal <= randomReturn)
    return [
      opening,
      `That is no better than the ${shown(randomReturn)} of random actions, so there is no performance to halve.`,
    ];
  const ofKind = (kind: Sweep["kind"]): Sweep[] => sweeps.filter((sweep) => sweep.kind === kind);
  return [
    opening,
    `Random actions earn ${shown(randomReturn)}, so its performance is halved at a return of ${shown(audit.half)}.`,
    parameterSentence(ofKind("parameter")),
    ...noiseSentences(sweeps.filter(({ kind }) => isDisturbance(kind))),
    attackSentence(ofKind("attack")),
    ...audit.stresses
      .filter(({ group }) => group === "attack")
      .map(
        (attack) =>
          `Under ${stressInWords(attack)}, the strongest at that size, it earns ${withInterval(attack.meanReturn, attack.interval)} in fresh episodes.`,
      ),
  ].filter(Boolean);
}

function parameterSentence(sweeps: readonly Sweep[]): string {
  if (sweeps.length === 0) return "";
  const change = ({ usual, halvedAt = usual, points }: Sweep): number =>
    Math.abs(halvedAt - usual) /
    Math.abs(usual || Math.max(...points.map(({ level }) => Math.abs(level))));
  const [first] = sweeps
    .filter(({ halvedAt }) => halvedAt !== undefined)
    .sort((a, b) => change(a) - change(b));
  if (!first)
    return `No physical parameter halves it alone, of ${sweeps.length} tested over their ranges.`;
  return `The smallest physical change found to halve it is ${first.name}, from ${shown(first.usual)} to ${shown(first.halvedAt as number)}.`;
}

function noiseSentences(sweeps: readonly Sweep[]): string[] {
  const amounts = (halves: boolean): string[] =>
    sweeps
      .filter(({ halvedAt }) => (halvedAt !== undefined) === halves)
      .map(({ name, halvedAt, points }) =>
        DISTURBANCES[name].amount(halvedAt ?? points[points.length - 1].level),
      );
  const [harmful, harmless] = [amounts(true), amounts(false)];
  return [
    harmful.length > 0 && `It is halved by ${harmful.join(", or by ")}.`,
    harmless.length > 0 && `It was not seen to be halved by ${harmless.join(", nor by ")}.`,
  ].filter((sentence) => sentence !== false);
}

function attackSentence(sweeps: readonly Sweep[]): string {
  if (sweeps.length === 0) return "";
  const smallest = new Map<string, Sweep>();
  for (const sweep of sweeps) {
    const { norm = "linf", per = "step", halvedAt = Infinity } = sweep;
    const threat = threatInWords({ norm, per });
    if (halvedAt < (smallest.get(threat)?.halvedAt ?? Infinity)) smallest.set(threat, sweep);
  }
  if (smallest.size === 0) {
    const reach = Math.min(...sweeps.map(({ points }) => points[points.length - 1].level));
    return `None of ${counted(sweeps.length, "attack")} halved it with shifts of up to ${reach}.`;
  }
  const parts = [...smallest].map(
    ([threat, { name, halvedAt }]) => `${halvedAt} in ${threat} (${name})`,
  );
  return `The smallest attack found to halve it shifts observations by ${parts.join(", or ")}.`;
}

/** What is proved, in a few sentences. */
export function guaranteesOf(audit: AuditedPolicy, { ranges }: AuditResult): string[] {
  const sentences = [...episodeSentences(audit, ranges), certificateSentence(audit, ranges)];
  if (!audit.actionRadius) return sentences;
  const { states, median, least, tolerance } = audit.actionRadius;
  const change =
    tolerance === undefined
      ? "changes its action"
      : `moves its action by over ${formatShare(tolerance)} of the range`;
  return [
    ...sentences,
    `At half of ${counted(states, "state")} from one episode, no shift within ${formatFloor(median, 2)} in ℓ∞ ${change}; at all of them, none within ${formatFloor(least, 2)}.`,
  ];
}

export function episodeSentences(
  { guarantee, stresses }: PolicyAudit,
  ranges: AuditResult["ranges"],
): string[] {
  if (!guarantee) return [];
  const named = stresses.filter(
    ({ named, name, group }) => named && group !== "attack" && name in DISTURBANCES,
  );
  const terms = [
    Object.keys(ranges).length > 0 && `draw uniformly ${rangesInWords(ranges)}`,
    named.length > 0 && `have ${listed(named.map(stressInWords))}`,
  ].filter(Boolean);
  const { failure, returns } = guarantee;
  const percent = (share: number): string => formatShare(share, 2);
  return [
    `${boundInWords(guarantee)}, if episodes ${terms.join(", and ") || "are undisturbed"}. That rests on ${counted(returns.length, "independent episode")}.`,
    ...(failure
      ? [
          `Such an episode earns less than ${formatNumber(failure.threshold)} with probability ${percent(failure.value)} (exact 95% interval ${failure.interval.map(percent).join(" to ")}).`,
        ]
      : []),
  ];
}

function certificateSentence(audit: AuditedPolicy, ranges: AuditResult["ranges"]): string {
  const { certificate } = audit;
  if ("reason" in certificate)
    return `Its return under attack is not certified. ${certificate.reason}`;
  const { sigma, confidence, radius, certified, meanReturn, returnRange } = certificate;
  const terms = `${Object.keys(ranges).length > 0 ? "At the nominal parameters and with" : "With"} noise of deviation ${sigma} added to its observations, it earns ${shown(meanReturn)}, and with ${formatShare(confidence)} confidence`;
  const [least, budget] =
    radius !== undefined && radius < Infinity
      ? [audit.half, radius]
      : [certified[2].return, certified[2].budget];
  return `${terms} at least ${formatFloor(least, 4)} on average against any attack within ${formatFloor(budget, 2)} in ℓ2 over a whole episode, given that no return can leave ${returnRange.map((end) => formatNumber(end)).join(" to ")}.`;
}

/** Those with one reason, together. */
export function omissionsOf(leftOut: readonly Omission[]): string[] {
  return groupBy(leftOut, ({ name, reason }) =>
    reason.replace(`The ${name} attack`, "The attack"),
  ).map(([reason, alike]) => `${alike.map(({ name }) => name).join(", ")}: ${reason}`);
}

/** The policies side by side. A row is a heading, and then a cell for each. */
export function comparisonOf(audits: readonly AuditedPolicy[]): string[][] {
  const all = audits.flatMap(({ sweeps }) => sweeps).sort((a, b) => a.kind.localeCompare(b.kind));
  const titles = [...new Set(all.map(titleOf))];
  const row = (heading: string, cellOf: (audit: AuditedPolicy) => string): string[] => [
    heading,
    ...audits.map(cellOf),
  ];
  return [
    row("Return", ({ nominal }) => shown(nominal)),
    row(`CVaR at ${formatShare(audits[0].tail.level)}`, ({ tail }) => shown(tail.cvar)),
    ...titles.map((title) =>
      row(`Halved by: ${title}`, ({ sweeps, nominal, randomReturn }) => {
        if (nominal <= randomReturn) return "no better than random";
        const sweep = sweeps.find((one) => titleOf(one) === title);
        if (!sweep) return "not tested";
        return sweep.halvedAt === undefined
          ? sweep.kind === "parameter"
            ? "not in its range"
            : `not up to ${sweep.points.at(-1)?.level}`
          : shown(sweep.halvedAt);
      }),
    ),
  ];
}

export function auditFacts(result: AuditResult, subject?: string): Fact[] {
  const { effort, policies, seconds } = result;
  const steps = sum(policies.map((audit) => audit.steps));
  return [
    ...settingFacts(result, subject),
    ["Effort", `${effort}: ${counted(steps, "step")} in ${formatNumber(seconds, 2)} s`],
  ];
}

export function auditText(result: AuditResult): TextBlocks {
  const audits = auditedPolicies(result);
  const several = audits.length > 1;
  const each = (linesOf: (audit: AuditedPolicy) => Record<string, string[]>): TextBlocks =>
    audits.flatMap((audit) =>
      Object.entries(linesOf(audit))
        .filter(([, lines]) => lines.length > 0)
        .map(([heading, lines]) => [
          [`${heading}${several ? `, for ${audit.policy}` : ""}:`],
          ...lines.map((line) => [`  ${line}`]),
        ]),
    );
  return [
    headlinesOf(result).map(({ text }) => [text]),
    ...each((audit) => ({
      "Weaknesses, with 95% intervals": weaknessesOf(audit).map((line, i) => `${i + 1}. ${line}`),
      "To harden it against them": [
        remedyCommand(result, audit) ?? [],
        beyondRemedy(audit) ?? [],
      ].flat(),
    })),
    ...result.comparisons.map(differenceRows),
    ...each((audit) => ({
      Guaranteed: guaranteesOf(audit, result),
      Measured: findingsOf(audit),
      "Left out": omissionsOf(audit.leftOut),
    })),
    ...(several ? [[["", ...audits.map(({ policy }) => policy)], ...comparisonOf(audits)]] : []),
    auditFacts(result),
    ...(result.units
      ? [[[`Attacks, sensor noise and biases are in ${unitsInWords(result)}.`]]]
      : []),
  ];
}
