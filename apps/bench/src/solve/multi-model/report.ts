import { basename } from "node:path";
import { capitalised, type Fact, formatNumber } from "@ballast-rl/core-mdp/format";
import { keyFigures, page, paragraph, section, table } from "@ballast-rl/report/blocks";
import { COLOURS, lineChart, type Series } from "@ballast-rl/report/charts";
import type { MultiModelSolution, MultiModelValue } from "@ballast-rl/risk-measures/multi-model";
import type { MultiModelMethod } from "../flags.js";
import { assumptionSection, policySection } from "../sections.js";
import type { Task } from "../task.js";
import { totalOf } from "../wording.js";

/** One method's policy, on the models that it was planned for and on the test models. */
export interface Entry {
  readonly method: MultiModelMethod;
  readonly training: MultiModelSolution;
  readonly test: MultiModelValue | undefined;
}

const LINE_COLOURS = {
  cadp: COLOURS.blue,
  wsu: COLOURS.grey,
  mvp: COLOURS.orange,
  mirror: COLOURS.green,
  projected: COLOURS.green,
};
const MAX_POINTS = 21;

/** The `report.html` of a policy for many models. */
export function reportOf(
  task: Task,
  own: Entry,
  entries: readonly Entry[],
  [oracle, testOracle]: readonly [training: number, test: number | undefined],
): string {
  const total = totalOf(task);
  const figures: Fact[] = [[`Mean ${total}`, formatNumber(own.training.return)]];
  if (own.test) figures.push([`Mean ${total} on the test models`, formatNumber(own.test.return)]);
  figures.push([`Mean ${total} if the true model were known`, formatNumber(oracle)]);
  const series = entries.map(
    ({ method, training, test }): Series => ({
      name: method.toUpperCase(),
      colour: LINE_COLOURS[method],
      dashed: method !== own.method,
      points: quantiles((test ?? training).modelReturns),
    }),
  );
  const rows = [
    ...entries.map(
      ({ method, training, test }) =>
        [method.toUpperCase(), training.return, test?.return] as const,
    ),
    ["Oracle, told the true model", oracle, testOracle] as const,
  ];
  const which = own.test ? "test models" : "models";

  return page({
    title: `Policy for the models of ${basename(task.paths[0])}`,
    subtitle: task.stance[1],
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
      policySection(task, own.training),
      assumptionSection(task, [
        "Proved",
        "No policy beats the oracle. This one need not be the best, and nothing is promised for other models.",
      ]),
    ],
    footer: "Beside this report: policy.csv, values.csv and result.json.",
  });
}

function quantiles(returns: Float64Array): Series["points"] {
  const sorted = returns.toSorted();
  const count = Math.min(MAX_POINTS, sorted.length);
  return Array.from({ length: count }, (_, i) => {
    const rank = Math.round((i * (sorted.length - 1)) / Math.max(1, count - 1));
    return [rank / sorted.length, sorted[rank]];
  });
}
