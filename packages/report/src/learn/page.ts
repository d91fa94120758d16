import {
  counted,
  type Fact,
  fileName,
  formatNumber,
  formatShare,
} from "@ballast-rl/core-mdp/format";
import type { Learned } from "@ballast-rl/rmdp-ambiguity/learn";
import {
  type Content,
  decision,
  folded,
  keyFigures,
  list,
  page,
  paragraph,
  runFacts,
  section,
  table,
  warning,
} from "../blocks/index.js";
import { COLOURS, intervalChart } from "../charts/index.js";
import type { ReportOptions } from "../options.js";
import { changeRow, differenceOf } from "./changes.js";
import { figuresOf, termsOf } from "./figures.js";
import { aboutOf, adviceOf, estimateOf, guaranteeOf, verdictOf } from "./wording.js";

/** The page is written for those who must approve the policy. */
export function learningPage(learned: Learned, options: ReportOptions): string {
  const { verdict, assumptions, changes, question } = learned;
  const subject = options.subject ?? fileName(question.log.name);
  const title = `${question.policy === "learned" ? "Policy from" : "Evaluation on"} ${subject}`;
  return page(title, "A comparison with current practice, from logged decisions alone.", options, [
    decision(verdict, verdictOf(learned)),
    isRefuted(learned) && warning(guaranteeOf(learned)),
    adviceOf(learned).decision.map(paragraph),
    gainSection(learned),
    changes.length > 0 && changeSection(learned),
    section(
      "What was assumed",
      list(assumptions),
      runFacts(aboutOf(learned, options), { notes: options.notes }, learned.notes),
    ),
    comparisonOf(learned),
  ]);
}

function isRefuted({ historyTest, guarantee }: Learned): boolean {
  return guarantee === "none" && Boolean(historyTest?.refuted);
}

function gainSection(learned: Learned): Content {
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
    colour: verdict === "better" ? COLOURS.green : COLOURS.grey,
  };
  const noChange = { x: 0, label: "no change" };
  const level = formatShare(confidence, 10);
  const kind =
    improvement.kind === "approximate"
      ? `This ${level} confidence interval is approximate, since it rests on large-sample theory.`
      : `Each end of the interval holds with ${level} confidence at any sample size.`;
  return section(
    compared ? `The ${gain}` : `The ${total}`,
    keyFigures(shown.filter((figure) => figure !== false)),
    bounded && intervalChart(`Expected ${gain} over current practice`, [interval], noChange),
    paragraph(`${estimateOf(learned)}${bounded ? ` ${kind}` : ""}`),
    !isRefuted(learned) &&
      paragraph([guaranteeOf(learned), ...adviceOf(learned).vacuity].join(" ")),
  );
}

function changeSection(learned: Learned): Content {
  return section(
    "What would change",
    paragraph(
      `${differenceOf(learned)}, and the most visited come first. "Tried" says how many of the log's decisions there took the policy's action. ` +
        `The advantage is the ${termsOf(learned).gain} from taking it once, with its standard error. The verdict is on all changes together, not on each.`,
    ),
    table(learned.changes, changeRow, "The result's changes, and changes.csv, have them all."),
  );
}

function comparisonOf({ methods = [], outlook = [] }: Learned): Content {
  const bounded = methods.filter(({ guarantee }) => guarantee !== "none");
  if (bounded.length < 2) return undefined;
  const longer = outlook
    .slice(1)
    .map(
      ({ times, guaranteedReturn }) =>
        `With ${counted(times, "time")} the data at the same frequencies, the bound would be ${formatNumber(guaranteedReturn, 4)}.`,
    );
  return folded("For analysts: the guarantees of other methods, and of a longer log", [
    paragraph(
      "Each method bounds its own policy. Choose one before you look, since the best of several bounds holds less often than each.",
    ),
    table(bounded, ({ method, guarantee, guaranteedReturn }) => ({
      Method: method,
      Kind: guarantee,
      Bound: formatNumber(guaranteedReturn, 4),
    })),
    list(longer),
  ]);
}
