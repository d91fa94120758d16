import { capitalised, type Fact, formatNumber } from "@ballast-rl/core-mdp/format";
import type { MultiModelResult } from "@ballast-rl/rmdp-ambiguity/solve";
import { keyFigures, paragraph, section, table } from "../blocks/index.js";
import { COLOURS, lineChart, type Series } from "../charts/index.js";
import type { PageParts } from "./page.js";
import { totalOf } from "./wording.js";

const LINE_COLOURS: Readonly<Record<string, Series["colour"]>> = {
  cadp: COLOURS.blue,
  wsu: COLOURS.grey,
  mvp: COLOURS.orange,
};
const MAX_POINTS = 21;

export function multiModelParts(result: MultiModelResult, subject: string): PageParts {
  const { methods, oracle } = result.compare();
  const { testReturn } = result;
  const total = totalOf(result);
  const figures: Fact[] = [[`Mean ${total}`, formatNumber(result.return)]];
  if (testReturn !== undefined)
    figures.push([`Mean ${total} on the test models`, formatNumber(testReturn)]);
  figures.push([`Mean ${total} if the true model were known`, formatNumber(oracle.training)]);
  const series = methods.map(
    ({ method, training, test }): Series => ({
      name: method.toUpperCase(),
      colour: LINE_COLOURS[method] ?? COLOURS.green,
      dashed: method !== result.method,
      points: quantiles((test ?? training).modelReturns),
    }),
  );
  const rows = [
    ...methods.map(
      ({ method, training, test }) =>
        [method.toUpperCase(), training.return, test?.return] as const,
    ),
    ["Oracle, told the true model", oracle.training, oracle.test] as const,
  ];
  const which = testReturn === undefined ? "models" : "test models";

  return {
    title: `Policy for the models of ${subject}`,
    body: [
      keyFigures(figures),
      section(
        "How it fares from model to model",
        paragraph(`Each method's ${total} in the ${which}, from its lowest to its highest.`),
        lineChart({
          xLabel: `Share of ${which} with a lower ${total}`,
          yLabel: capitalised(total),
          series,
        }),
        table(rows, ([Method, mean, tested]) => ({
          Method,
          [`Mean ${total}`]: mean,
          ...(tested === undefined ? {} : { "On the test models": tested }),
        })),
      ),
    ],
    claims: [
      [
        "Proved",
        "No policy beats the oracle. This one need not be the best, and nothing is guaranteed for other models.",
      ],
    ],
  };
}

function quantiles(returns: Float64Array): Series["points"] {
  const sorted = returns.toSorted();
  const count = Math.min(MAX_POINTS, sorted.length);
  return Array.from({ length: count }, (_, i) => {
    const rank = Math.round((i * (sorted.length - 1)) / Math.max(1, count - 1));
    return [rank / sorted.length, sorted[rank]];
  });
}
