import { basename } from "node:path";
import type { Diagnosis, Learned } from "@ballast-rl/rmdp-ambiguity/learn";
import { facts, keyFigures, list, paragraph, section, table, warning } from "../report/blocks.js";
import { COLOURS } from "../report/chart.js";
import { formatNumber } from "../report/format.js";
import type { Content } from "../report/html.js";
import { intervalChart } from "../report/interval-chart.js";
import { lineChart } from "../report/line-chart.js";
import { page } from "../report/page.js";
import type { Comparison } from "./comparison.js";
import type { Study } from "./study.js";
import { stateRows } from "./summary.js";
import {
  aboutOf,
  adviceOf,
  isVacuous,
  percentOf,
  promised,
  promiseOf,
  vacuityOf,
} from "./wording.js";

const NEEDS_SHOWN = 10;

/** The `report.html` of `ballast learn`. */
export function reportOf(
  study: Study,
  learned: Learned,
  diagnosis: Diagnosis,
  comparison: Comparison,
): string {
  const headline =
    learned.guarantee === "none"
      ? "The method's figure, not guaranteed"
      : `Guaranteed return, with ${percentOf(study)} confidence`;
  const notes = [...study.notes, ...learned.notes];
  return page({
    title: `Policy from ${basename(study.log.name)}`,
    subtitle: promiseOf(study, learned),
    body: [
      isVacuous(learned, diagnosis) && [
        warning(`${vacuityOf(learned, diagnosis)} To tighten it:`),
        list(adviceOf(study, learned, diagnosis)),
      ],
      keyFigures([
        [headline, promised(learned.guaranteedReturn)],
        ["Estimated return", formatNumber(learned.estimatedReturn)],
        ["The logging policy's own, estimated", formatNumber(diagnosis.loggingReturn)],
      ]),
      methodSection(study, diagnosis, comparison),
      dataSection(diagnosis, comparison),
      section(
        "The policy",
        table(stateRows(learned), (row) => row, "policy.csv and values.csv have them all."),
      ),
      section(
        "What was assumed",
        facts(aboutOf(study, learned)),
        list([...learned.assumptions, ...notes]),
      ),
    ],
    footer: "Beside this report: policy.csv, values.csv and result.json.",
  });
}

function methodSection(
  { options }: Study,
  { loggingReturn }: Diagnosis,
  { methods }: Comparison,
): Content {
  const rows = methods.map(({ method, guarantee, guaranteedReturn, estimatedReturn }) => ({
    name: `${method} (${guarantee === "none" ? "no guarantee" : guarantee})`,
    value: Number(promised(guaranteedReturn)),
    interval: [guaranteedReturn, estimatedReturn] as const,
    runs: [],
    colour:
      guarantee === "none"
        ? COLOURS.grey
        : method === options.method
          ? COLOURS.blue
          : COLOURS.green,
  }));
  return section(
    "How the methods compare",
    paragraph(
      "Each dot is what a method promises of its own policy, and its line runs to its estimate. " +
        "Choose a method before you look: the best of several promises holds less often than each.",
    ),
    intervalChart("Return", rows, { x: loggingReturn, label: "logging policy" }),
  );
}

function dataSection({ needs, bestLooking }: Diagnosis, { outlook }: Comparison): Content {
  const series = [
    {
      name: "The promise",
      colour: COLOURS.blue,
      points: outlook.map(({ times, guaranteedReturn }) => [times, guaranteedReturn] as const),
    },
    {
      name: "The best that the log suggests",
      colour: COLOURS.grey,
      dashed: true,
      points: outlook.map(({ times }) => [times, bestLooking] as const),
    },
  ];
  return section(
    "Where more data would help",
    needs.length === 0
      ? paragraph("No pair stands out.")
      : [
          paragraph(
            `The log suggests that ${formatNumber(bestLooking)} is possible. These pairs account for most of the gap between that and the promise.`,
          ),
          table(needs.slice(0, NEEDS_SHOWN), ({ state, action, tries, cost }) => ({
            State: state,
            Action: action,
            "Times tried": tries,
            "Part of the gap": Number(cost.toPrecision(3)),
          })),
        ],
    outlook.length > 1 && [
      paragraph("A longer log with the same frequencies would promise this much."),
      lineChart({ xLabel: "Times as much data", yLabel: "Return", series, logX: true }),
    ],
  );
}
