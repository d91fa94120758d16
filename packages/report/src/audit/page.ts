import type { AuditResult } from "@ballast-rl/audit";
import { counted } from "@ballast-rl/core-mdp/format";
import { extentOf } from "@ballast-rl/core-mdp/statistics";
import {
  type Content,
  folded,
  guarantee,
  html,
  list,
  page,
  panels,
  paragraph,
  section,
  subheading,
  table,
} from "../blocks/index.js";
import { certificateChart, certificateDetails } from "../certificate/sections.js";
import { type Band, bandChart, COLOURS, heatChart, legendOf } from "../charts/index.js";
import { runSection } from "../evaluation/page.js";
import { settingTitle, unitsInWords } from "../evaluation/setting.js";
import type { ReportOptions } from "../options.js";
import { type AuditedPolicy, auditedPolicies, type Sweep } from "./sweeps.js";
import {
  auditFacts,
  comparisonOf,
  findingsOf,
  guaranteesOf,
  omissionsOf,
  titleOf,
} from "./text.js";

const PALETTE = Object.values(COLOURS);
const colourOf = (index: number): string => PALETTE[index % PALETTE.length];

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
    "reason" in certificate ? [] : [{ name: policy, colour: colourOf(i), certificate }],
  );

  return page({
    title: options.title ?? settingTitle(result, options.subject),
    subtitle: `Where ${several ? "each policy" : "it"} breaks, and what can be proved`,
    body: [
      each((audit) => [
        paragraph(html`<b>Measured.</b> ${findingsOf(audit).join(" ")}`),
        paragraph(html`<b>Guaranteed.</b> ${guaranteesOf(audit).join(" ")}`),
      ]),
      units && paragraph(`Shifts and sensor noise are in ${units}.`),
      section(
        "Measured, with no guarantee",
        paragraph(
          `Each point is the mean of ${episodesIn(audits)}, inside its 95% interval if they give one. The dashed line is half of the performance. A smaller change or a better attack may do more harm than these did.`,
        ),
        several && [
          comparisonTable(audits),
          legendOf(audits.map(({ policy }, i) => ({ name: policy, colour: colourOf(i) }))),
        ],
        sweepPanels("Attacks on observations", "attack", audits),
        sweepPanels("Noise", "noise", audits),
        sweepPanels("Physical parameters", "parameter", audits),
        audits.map((audit) => heatSection(audit, several)),
      ),
      guarantee(
        "Guaranteed",
        certified.length > 0 && certificateChart(certified),
        each((audit) => [
          guaranteesOf(audit).map(paragraph),
          !("reason" in audit.certificate) &&
            folded(
              "The certificate's terms and figures",
              certificateDetails(audit.certificate, units),
            ),
        ]),
      ),
      audits.some(({ leftOut }) => leftOut.length > 0) &&
        section(
          "Left out",
          each(({ leftOut }) => leftOut.length > 0 && list(omissionsOf(leftOut))),
        ),
      runSection(auditFacts(result, options.subject), options),
    ],
    footer: options.footer ?? "",
  });
}

function episodesIn(audits: readonly AuditedPolicy[]): string {
  const counts = [
    ...new Set(audits.flatMap(({ sweeps }) => sweeps[0]?.points[0]?.episodes ?? [])),
  ].sort((a, b) => a - b);
  return counts.length > 1
    ? `${counts[0]} to ${counts.at(-1)} episodes`
    : counted(counts[0] ?? 0, "episode");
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
  const all = audits.flatMap(({ sweeps }) => sweeps);
  const ends = [
    ...all.flatMap(({ points }) =>
      points.flatMap(({ meanReturn, interval }) => [meanReturn, ...interval]),
    ),
    ...audits.flatMap(({ nominal, interval }) => [nominal, ...interval]),
  ];
  const yDomain = extentOf(ends.filter(Number.isFinite));
  const sweeps = new Map(
    all.filter((sweep) => sweep.kind === kind).map((sweep) => [titleOf(sweep), sweep]),
  );
  const charts = [...sweeps].map(([xLabel, { name, usual, norm, per }]) => {
    const bands = audits.flatMap((audit, i): Band[] => {
      const points = audit.sweeps.find(
        (sweep) => sweep.kind === kind && sweep.name === name,
      )?.points;
      if (!points) return [];
      const undisturbed =
        kind === "parameter" ? [{ x: usual, y: audit.nominal, interval: audit.interval }] : [];
      const drawn = [
        ...undisturbed,
        ...points.map(({ level, meanReturn, interval }) => ({ x: level, y: meanReturn, interval })),
      ];
      return [
        { colour: colourOf(i), points: drawn.sort((a, b) => a.x - b.x), reference: audit.half },
      ];
    });
    // Attacks under one threat share an axis, so that the strongest shows at a glance.
    const peers = all.filter(
      (other) =>
        other.kind === kind &&
        (norm ? other.norm === norm && other.per === per : other.name === name),
    );
    const logDomain = extentOf(peers.flatMap(({ points }) => points.map(({ level }) => level)));
    return bandChart({
      xLabel,
      yLabel: "Return",
      yDomain,
      bands,
      ...(kind === "parameter" ? { marked: usual } : { logDomain }),
    });
  });
  return charts.length > 0 && [subheading(heading), panels(charts)];
}

function heatSection(
  { policy, heatMap, nominal, randomReturn }: AuditedPolicy,
  named: boolean,
): Content {
  if (!heatMap) return undefined;
  const { x, y, meanReturns } = heatMap;
  const extent = extentOf([randomReturn, nominal]);
  return [
    subheading(
      `Return when the two most harmful parameters change together${named ? `: ${policy}` : ""}`,
    ),
    heatChart("Return", x, y, meanReturns, extent),
  ];
}
