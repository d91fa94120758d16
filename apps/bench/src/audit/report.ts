import { counted, type Fact } from "@ballast-rl/core-mdp/format";
import { extentOf } from "@ballast-rl/core-mdp/statistics";
import {
  type Content,
  facts,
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
} from "@ballast-rl/report/blocks";
import { type Band, bandChart, COLOURS, heatChart, legendOf } from "@ballast-rl/report/charts";
import { certificateChart, certificateDetails } from "../certify/sections.js";
import { halfOf, type Sweep } from "../probes/findings.js";
import type { Audit } from "./audit.js";
import { comparisonOf, findingsOf, guaranteesOf, omissionsOf, titleOf } from "./wording.js";

export interface AuditReport {
  readonly title: string;
  readonly audits: readonly Audit[];
  /** What shifts and noise are in, if observations can have any. */
  readonly units: string | undefined;
  readonly about: readonly Fact[];
}

const PALETTE = Object.values(COLOURS);
const colourOf = (index: number): string => PALETTE[index % PALETTE.length];

/** The `report.html` of `ballast audit`. */
export function reportOf({ title, audits, units = "", about }: AuditReport): string {
  const several = audits.length > 1;
  const each = (contentOf: (audit: Audit) => Content): Content =>
    audits.map((audit) => {
      const content = contentOf(audit);
      return content && [several && subheading(audit.policy), content];
    });
  const certified = audits.flatMap(({ policy, certificate }, i) =>
    "reason" in certificate ? [] : [{ name: policy, colour: colourOf(i), certificate }],
  );

  return page({
    title,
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
      section("The run", facts(about)),
    ],
    footer: "Beside this report: result.json, with every point.",
  });
}

function episodesIn(audits: readonly Audit[]): string {
  const counts = [
    ...new Set(audits.flatMap(({ sweeps }) => sweeps[0]?.points[0]?.episodes ?? [])),
  ].sort((a, b) => a - b);
  return counts.length > 1
    ? `${counts[0]} to ${counts.at(-1)} episodes`
    : counted(counts[0] ?? 0, "episode");
}

function comparisonTable(audits: readonly Audit[]): Content {
  return table(comparisonOf(audits), ([heading, ...cells]) => ({
    " ": heading,
    // A record would move a heading that is a number to the front.
    ...Object.fromEntries(cells.map((cell, i) => [`${audits[i].policy} `, cell])),
  }));
}

function sweepPanels(heading: string, kind: Sweep["kind"], audits: readonly Audit[]): Content {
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
        { colour: colourOf(i), points: drawn.sort((a, b) => a.x - b.x), reference: halfOf(audit) },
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

function heatSection({ policy, heatMap, nominal, randomReturn }: Audit, named: boolean): Content {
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
