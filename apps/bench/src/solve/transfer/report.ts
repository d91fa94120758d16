import { basename } from "node:path";
import type { PolicyTable } from "@ballast-rl/core-mdp";
import { counted, type Fact, formatBound, formatNumber } from "@ballast-rl/core-mdp/format";
import type { Content } from "@ballast-rl/report/blocks";
import { keyFigures, page, paragraph, section, table, warning } from "@ballast-rl/report/blocks";
import { COLOURS, lineChart, type Series } from "@ballast-rl/report/charts";
import { evaluateTransfer, type TransferSolution } from "@ballast-rl/rmdp-ambiguity/transfer";
import { PLANNERS, planAlone, transferOptions } from "../../transfer/comparators.js";
import { assumptionSection, policySection } from "../sections.js";
import { shortfallOf } from "../wording.js";
import type { TransferTask } from "./task.js";

interface Outcome {
  readonly solution: TransferSolution;
  readonly estimatedReturn: number | undefined;
  readonly testReturn: number | undefined;
  /** A warning, if the test model paid less than the bound. */
  readonly broken: string | undefined;
}

const INTERVALS = 8;
const MOST_ALONE = 10;

/** The `report.html` of a policy for an unseen target. */
export function reportOf(task: TransferTask, outcome: Outcome): string {
  const { solution, estimatedReturn, testReturn, broken } = outcome;
  const figures = Object.entries({
    "Lower bound, if every ball contains the target": solution.return,
    "The learner's own estimate": estimatedReturn,
    "Return on the test model": testReturn,
    "Best return on the test model": task.target?.optimum().return,
  }).flatMap(([name, value]): Fact[] => (value === undefined ? [] : [[name, formatNumber(value)]]));

  return page({
    title: `Policy transferred from ${counted(task.sourceNames.length, "source")}`,
    subtitle: task.stance[1],
    body: [
      keyFigures(figures),
      broken && warning(broken),
      !solution.converged && warning(shortfallOf(task, solution)),
      radiusSection(task, outcome),
      comparisonSection(task, solution),
      policySection(task, solution),
      assumptionSection(task, [
        "Proved",
        `The values are within ${formatBound(solution.errorBound)} of exact. ${solution.assumption}`,
      ]),
    ],
    footer: "Beside this report: policy.csv, values.csv and result.json.",
  });
}

function radiusSection({ mdp, problem, ambiguity }: TransferTask, outcome: Outcome): Content {
  const { solution, testReturn } = outcome;
  // A share of contamination cannot pass 1.
  const largest = ambiguity === "contamination" ? 1 : 2;
  const scales = Array.from({ length: INTERVALS + 1 }, (_, i) => (largest * i) / INTERVALS);
  const series = (["max", "avg"] as const).map(
    (aggregate): Series => ({
      name: `Bound by transfer-${aggregate}`,
      colour: aggregate === "max" ? COLOURS.blue : COLOURS.orange,
      points: scales.map((scale) => [
        scale,
        evaluateTransfer(mdp, solution.policy, transferOptions(problem, aggregate, scale)).return,
      ]),
    }),
  );
  if (testReturn !== undefined) {
    const points = scales.map((scale) => [scale, testReturn] as const);
    series.push({ name: "On the test model", colour: COLOURS.grey, dashed: true, points });
  }
  return section(
    "If the target is nearer or further",
    paragraph(
      "This policy's bound, as every radius is scaled. It is true only where the balls still contain the target.",
    ),
    lineChart({
      xLabel: "Multiple of the given radii",
      yLabel: "Return",
      series,
      marker: { x: 1, label: "As given" },
    }),
  );
}

function comparisonSection(task: TransferTask, own: TransferSolution): Content {
  const { mdp, problem, aggregate, sourceNames, target } = task;
  const rivals: (readonly [name: string, policy: PolicyTable])[] = [
    ["This policy", own.policy],
    ...Object.entries(PLANNERS).map(([name, plan]) => [name, plan(problem).policy] as const),
    ...sourceNames
      .slice(0, MOST_ALONE)
      .map(
        (name, k) =>
          [`Robust, from ${basename(name)} alone`, planAlone(problem, k).policy] as const,
      ),
  ];
  return section(
    "Other ways to use these sources",
    paragraph(`Each way's policy, with the bound that transfer-${aggregate} gives it.`),
    table(rivals, ([name, policy]) => ({
      "Planned by": name,
      "Lower bound": evaluateTransfer(mdp, policy, transferOptions(problem, aggregate)).return,
      ...(target && { "On the test model": target.score(policy).return }),
    })),
  );
}
