import type { AuditResult } from "@ballast-rl/audit";
import { counted } from "@ballast-rl/core-mdp/format";
import { extentOf } from "@ballast-rl/core-mdp/statistics";
import {
  type Content,
  decision,
  folded,
  guarantee,
  html,
  list,
  page,
  panels,
  paragraph,
  runFacts,
  section,
  subheading,
  table,
} from "../blocks/index.js";
import { certificateChart, certificateDetails } from "../certificate/sections.js";
import {
  type Band,
  bandChart,
  colourAt,
  heatChart,
  intervalChart,
  legendOf,
} from "../charts/index.js";
import { settingTitle, unitsInWords } from "../evaluation/setting.js";
import type { ReportOptions } from "../options.js";
import {
  beyondRemedy,
  differenceRows,
  headlinesOf,
  remedyCommand,
  stressInWords,
  weaknessesOf,
} from "./decision.js";
import { episodePanels } from "./episodes.js";
import { type AuditedPolicy, auditedPolicies, type Sweep } from "./sweeps.js";
import {
  auditFacts,
  comparisonOf,
  findingsOf,
  guaranteesOf,
  omissionsOf,
  titleOf,
} from "./text.js";

export function auditPage(result: AuditResult, options: ReportOptions): string {
  const audits = auditedPolicies(result);
  const units = unitsInWords(result);
  const several = audits.length > 1;
  const each = (contentOf: (audit: AuditedPolicy) => Content): Content =>
    audits.map((audit) => {
      const content = contentOf(audit);
      return content && [several && subheading(audit.policy), content];
    });
  const certified = audits.flatMap(({ policy, certificate }, i) =>
    "reason" in certificate ? [] : [{ name: policy, colour: colourAt(i), certificate }],
  );

  const subtitle = `Where ${several ? "each policy" : "it"} breaks, and what can be proved`;
  return page(settingTitle(result, options.subject), subtitle, options, [
    headlinesOf(result).map(({ verdict, text }) => decision(verdict, text)),
    each((audit) => weaknessBlock(result, audit)),
    result.comparisons.map((comparison) => {
      const [[under, gain, better], ...rows] = differenceRows(comparison);
      return section(
        `${comparison.policy} against ${comparison.against}`,
        paragraph(
          "Both played the same episodes, each at its own worst setting and against its own strongest attack. The intervals hold together with 95% confidence.",
        ),
        table(rows, (row) => ({ [under]: row[0], [gain]: row[1], [better]: row[2] })),
      );
    }),
    guarantee(
      "Guaranteed",
      each((audit) => [
        guaranteesOf(audit, result).map(paragraph),
        !("reason" in audit.certificate) &&
          folded(
            "The certificate's terms and figures",
            certificateDetails(audit.certificate, units),
          ),
      ]),
      certified.length > 0 && certificateChart(certified),
    ),
    section(
      "Each stress at one size",
      paragraph(
        `These are mean returns with 95% intervals, measured in fresh episodes.${units && ` Attacks, sensor noise and biases are in ${units}.`}`,
      ),
      each(stressChart),
    ),
    result.details.episodes.length > 0 &&
      section(
        "A failing episode",
        each(({ policy, weaknesses }) => {
          const episode = result.details.episodes.find((one) => one.policy === policy);
          return episode && episodePanels(episode, stressInWords(weaknesses[0]));
        }),
      ),
    result.effort !== "minimal" &&
      section(
        "Measured at many sizes, with no guarantee",
        each((audit) => paragraph(findingsOf(audit).join(" "))),
        paragraph(
          `Each point is the mean of ${episodesIn(audits)}, inside its 95% interval if they give one. The dashed line is half of the performance. A smaller change or a better attack may do more harm than these did.`,
        ),
        several && [
          comparisonTable(audits),
          legendOf(audits.map(({ policy }, i) => ({ name: policy, colour: colourAt(i) }))),
        ],
        sweepPanels("Physical parameters", "parameter", audits),
        audits.map((audit) => heatSection(audit, several)),
        sweepPanels("Delay", "delay", audits),
        sweepPanels("Faults", "fault", audits),
        sweepPanels("Noise", "noise", audits),
        sweepPanels("Attacks on observations", "attack", audits),
      ),
    audits.some(({ leftOut }) => leftOut.length > 0) &&
      section(
        "Left out",
        each(({ leftOut }) => leftOut.length > 0 && list(omissionsOf(leftOut))),
      ),
    section("The run", runFacts(auditFacts(result, options.subject), options)),
  ]);
}

function weaknessBlock(result: AuditResult, audit: AuditedPolicy): Content {
  const [command, caveat] = [remedyCommand(result, audit), beyondRemedy(audit)];
  return (
    command && [
      html`<ol>${weaknessesOf(audit).map((line) => html`<li>${line}</li>`)}</ol>`,
      paragraph("This hardens the policy against those weaknesses, and tests whether that worked."),
      html`<pre>${command}</pre>`,
      caveat && paragraph(caveat),
    ]
  );
}

function stressChart({ stresses, nominal }: AuditedPolicy): Content {
  const rows = stresses
    .map((stress) => ({
      name: stressInWords(stress),
      value: stress.meanReturn,
      interval: stress.interval,
    }))
    .sort((a, b) => a.value - b.value);
  return rows.length > 0 && intervalChart("Return", rows, { x: nominal, label: "Undisturbed" });
}

function episodesIn(audits: readonly AuditedPolicy[]): string {
  const counts = audits.flatMap(({ sweeps }) =>
    sweeps.flatMap(({ points }) => points.map(({ episodes }) => episodes)),
  );
  const [fewest, most] = extentOf(counts);
  return fewest < most ? `${fewest} to ${most} episodes` : counted(counts[0] ?? 0, "episode");
}

function comparisonTable(audits: readonly AuditedPolicy[]): Content {
  return table(comparisonOf(audits), ([heading, ...cells]) => ({
    " ": heading,
    // A record would move a heading that is a number to the front.
    ...Object.fromEntries(cells.map((cell, i) => [`${audits[i].policy} `, cell])),
  }));
}

function sweepPanels(
  heading: string,
  kind: Sweep["kind"],
  audits: readonly AuditedPolicy[],
): Content {
  const isLinear = kind === "parameter" || kind === "delay";
  const all = audits.flatMap(({ sweeps }) => sweeps);
  const findings = all.flatMap(({ points }) => points);
  const ends = [
    ...findings.flatMap(({ meanReturn, interval }) => [meanReturn, ...interval]),
    ...audits.flatMap(({ nominal, interval }) => [nominal, ...interval]),
  ];
  const yDomain = extentOf(ends.filter(Number.isFinite));
  const sweeps = new Map(
    all.filter((sweep) => sweep.kind === kind).map((sweep) => [titleOf(sweep), sweep]),
  );
  const charts = [...sweeps].map(([xLabel, { name, usual, norm, per }]) => {
    const bands = audits.flatMap((audit, i): Band[] => {
      const sweep = audit.sweeps.find((own) => own.kind === kind && own.name === name);
      if (!sweep) return [];
      const points = sweep.points.map(({ level: x, meanReturn: y, interval }) => ({
        x,
        y,
        interval,
      }));
      if (isLinear) points.unshift({ x: usual, y: audit.nominal, interval: audit.interval });
      points.sort((a, b) => a.x - b.x);
      return [{ colour: colourAt(i), points, reference: audit.half }];
    });
    // Attacks under one threat share an axis, so that the strongest shows at a glance.
    const peers = all.filter(
      (other) =>
        other.kind === kind &&
        (norm ? other.norm === norm && other.per === per : other.name === name),
    );
    const logDomain = extentOf(peers.flatMap(({ points }) => points.map(({ level }) => level)));
    const xScale = isLinear ? { marked: usual } : { logDomain };
    return bandChart({ xLabel, yLabel: "Return", yDomain, bands, ...xScale });
  });
  return charts.length > 0 && [subheading(heading), panels(charts)];
}

function heatSection(audit: AuditedPolicy, named: boolean): Content {
  if (!audit.heatMap) return undefined;
  const { x, y, meanReturns } = audit.heatMap;
  const title = "Return when the two most harmful parameters change together";
  return [
    subheading(named ? `${title}: ${audit.policy}` : title),
    heatChart("Return", x, y, meanReturns, extentOf([audit.randomReturn, audit.nominal])),
  ];
}
