import { basename } from "node:path";
import { counted, type Fact, formatNumber, formatShare } from "@ballast-rl/core-mdp/format";
import type { Content } from "@ballast-rl/report/blocks";
import {
  decision,
  facts,
  folded,
  keyFigures,
  list,
  page,
  paragraph,
  section,
  table,
  warning,
} from "@ballast-rl/report/blocks";
import { COLOURS, intervalChart } from "@ballast-rl/report/charts";
import type { Diagnosis, Learned } from "@ballast-rl/rmdp-ambiguity/learn";
import { adviceOf, vacuityOf } from "./advice.js";
import { changeRow, differenceOf } from "./changes.js";
import type { Comparison } from "./comparison.js";
import { figuresOf, termsOf } from "./figures.js";
import type { Study } from "./study.js";
import { aboutOf, estimateOf, guaranteeOf, verdictOf } from "./wording.js";

/** The `report.html` of `ballast learn`, written for those who must approve the policy. */
export function reportOf(
  study: Study,
  learned: Learned,
  diagnosis: Diagnosis,
  comparison: Comparison,
): string {
  const { verdict, assumptions, changes } = learned;
  const advice = adviceOf(study, learned, diagnosis);
  const notes = [...study.notes, ...learned.notes];
  return page({
    title: `${study.flags.policy ? "Evaluation on" : "Policy from"} ${basename(study.log.name)}`,
    subtitle: "A comparison with current practice, from logged decisions alone.",
    body: [
      decision(verdict, verdictOf(study, learned)),
      isRefuted(learned) && warning(guaranteeOf(learned)),
      advice.map(paragraph),
      gainSection(study, learned),
      changes.length > 0 && changeSection(learned),
      section(
        "What was assumed",
        list(assumptions),
        facts(aboutOf(study, learned)),
        notes.length > 0 && list(notes),
      ),
      comparisonOf(comparison),
    ],
    footer: "Beside this report: policy.csv, changes.csv, values.csv and result.json.",
  });
}

function isRefuted({ historyTest, guarantee }: Learned): boolean {
  return guarantee === "none" && Boolean(historyTest?.refuted);
}

function gainSection(study: Study, learned: Learned): Content {
  const { improvement, verdict, changes, guarantee, confidence } = learned;
  const [figures, { total, gain }] = [figuresOf(learned), termsOf(learned)];
  const compared = changes.length > 0;
  const bounded = compared && improvement.kind !== "none";
  const shown: (Fact | false)[] = [
    bounded && [`Estimated ${gain}`, figures.gain],
    compared && [`Estimated ${total} of the policy`, figures.policy],
    [`Estimated ${total} of current practice`, figures.practice],
    guarantee !== "none" && [
      `Guaranteed ${total} of the policy`,
      `${learned.agent === "max" ? "≥" : "≤"} ${figures.guaranteed}`,
    ],
  ];
  const interval = {
    name: "The policy",
    value: Number(figures.gain),
    interval: [improvement.lowerBound, improvement.upperBound] as const,
    runs: [],
    colour: verdict === "better" ? COLOURS.green : COLOURS.grey,
  };
  const level = formatShare(confidence, 10);
  const kind =
    improvement.kind === "approximate"
      ? `This ${level} confidence interval is approximate, since it rests on large-sample theory.`
      : `Each end of the interval holds with ${level} confidence at any sample size.`;
  return section(
    compared ? `The ${gain}` : `The ${total}`,
    keyFigures(shown.filter((figure) => figure !== false)),
    bounded &&
      intervalChart(`Expected ${gain} over current practice`, [interval], {
        x: 0,
        label: "no change",
      }),
    paragraph(`${estimateOf(study, learned)}${bounded ? ` ${kind}` : ""}`),
    !isRefuted(learned) &&
      paragraph([guaranteeOf(learned), ...vacuityOf(study, learned)].join(" ")),
  );
}

function changeSection(learned: Learned): Content {
  return section(
    "What would change",
    paragraph(
      `${differenceOf(learned)}, and the most visited come first. "Tried" says how many of the log's decisions there took the policy's action. ` +
        `The advantage is the ${termsOf(learned).gain} from taking it once, with its standard error. The verdict is on all changes together, not on each.`,
    ),
    table(learned.changes, changeRow, "changes.csv has them all."),
  );
}

function comparisonOf({ methods, outlook }: Comparison): Content {
  const bounded = methods.filter(({ guarantee }) => guarantee !== "none");
  return (
    bounded.length > 1 &&
    folded("For analysts: the guarantees of other methods, and of a longer log", [
      paragraph(
        "Each method bounds its own policy. Choose one before you look, since the best of several bounds holds less often than each.",
      ),
      table(bounded, ({ method, guarantee, guaranteedReturn }) => ({
        Method: method,
        Kind: guarantee,
        Bound: formatNumber(guaranteedReturn, 4),
      })),
      list(
        outlook
          .slice(1)
          .map(
            ({ times, guaranteedReturn }) =>
              `With ${counted(times, "time")} the data at the same frequencies, the bound would be ${formatNumber(guaranteedReturn, 4)}.`,
          ),
      ),
    ])
  );
}
