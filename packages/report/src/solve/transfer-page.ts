import { counted, type Fact, formatBound, formatNumber } from "@ballast-rl/core-mdp/format";
import type { TransferResult } from "@ballast-rl/rmdp-ambiguity/solve";
import { type Content, keyFigures, paragraph, section, table, warning } from "../blocks/index.js";
import { COLOURS, lineChart, type Series } from "../charts/index.js";
import type { PageParts } from "./page.js";
import { BROKEN_BOUND, shortfallOf } from "./wording.js";

export function transferParts(result: TransferResult): PageParts {
  const { planners, testOptimum } = result.compare();
  const figures = Object.entries({
    "Lower bound, if every ball contains the target": result.return,
    "The learner's own estimate": result.estimatedReturn,
    "Return on the test model": result.testReturn,
    "Best return on the test model": testOptimum,
  }).flatMap(([name, value]): Fact[] => (value === undefined ? [] : [[name, formatNumber(value)]]));

  return {
    title: `Policy transferred from ${counted(result.problem.model.models?.length ?? 1, "source")}`,
    body: [
      keyFigures(figures),
      result.boundHeld === false && warning(BROKEN_BOUND),
      !result.converged && warning(shortfallOf(result)),
      radiusSection(result),
      section(
        "Other ways to use these sources",
        paragraph(`Each way's policy, with the bound that ${result.method} gives it.`),
        table(planners, ({ name, bound, testReturn }) => ({
          "Planned by": name,
          "Lower bound": bound,
          ...(testReturn !== undefined && { "On the test model": testReturn }),
        })),
      ),
    ],
    claims: [
      [
        "Proved",
        `The values are within ${formatBound(result.errorBound)} of exact. ${result.assumption}`,
      ],
    ],
  };
}

function radiusSection({ compare, testReturn }: TransferResult): Content {
  const { bounds } = compare();
  const series = (["max", "avg"] as const).map(
    (aggregate): Series => ({
      name: `Bound by transfer-${aggregate}`,
      colour: aggregate === "max" ? COLOURS.blue : COLOURS.orange,
      points: bounds.map((point) => [point.scale, point[aggregate]]),
    }),
  );
  if (testReturn !== undefined) {
    const points = bounds.map(({ scale }) => [scale, testReturn] as const);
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
