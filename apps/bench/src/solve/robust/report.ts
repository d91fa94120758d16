import { basename } from "node:path";
import type { Solution } from "@ballast-rl/core-mdp";
import { describeChoice } from "@ballast-rl/core-mdp";
import { counted, type Fact, formatBound, formatNumber } from "@ballast-rl/core-mdp/format";
import type { Content } from "@ballast-rl/report/blocks";
import {
  folded,
  keyFigures,
  page,
  paragraph,
  section,
  table,
  warning,
} from "@ballast-rl/report/blocks";
import { COLOURS, lineChart, type Series } from "@ballast-rl/report/charts";
import { assumptionSection, policySection } from "../sections.js";
import { shortfallOf } from "../wording.js";
import type { Comparison } from "./comparison.js";
import { isRobust, type RobustTask } from "./task.js";
import { caseOf, headlineOf, pinnedOf, quantityOf } from "./wording.js";

/** The `report.html` of `ballast solve`. */
export function reportOf(task: RobustTask, solution: Solution, comparison: Comparison): string {
  const kernel = task.options.horizon ? "nature's choices at the first step" : "nature's choices";
  return page({
    title: `${policyNameOf(task)} for ${basename(task.paths[0])}`,
    subtitle: isRobust(task) ? task.uncertainty.description : "The model is taken as exact",
    body: [
      !solution.converged && warning(shortfallOf(task, solution)),
      keyFigures(figuresOf(task, solution, comparison)),
      priceSection(task, comparison),
      differenceSection(task, solution, comparison),
      policySection(task, solution),
      assumptionSection(task, ...promisesOf(task, solution)),
    ],
    footer: `Beside this report: policy.csv, values.csv, ${isRobust(task) ? `worst-kernel.csv (${kernel}), ` : ""}and result.json.`,
  });
}

function policyNameOf(task: RobustTask): string {
  if (task.policy) return "Given policy";
  if (!isRobust(task)) return "Nominal policy";
  return caseOf(task) === "Best-case" ? "Optimistic policy" : "Robust policy";
}

function figuresOf(
  task: RobustTask,
  solution: Solution,
  { rival, nominal, prices }: Comparison,
): Fact[] {
  const figures: Fact[] = [[headlineOf(task), formatNumber(solution.return)]];
  if (rival) figures.push(["The same, for the nominal policy", formatNumber(rival.return)]);
  if (nominal && isRobust(task)) {
    const loss = Math.abs(nominal.return - prices[0].policy);
    const noise = 2 * Math.max(nominal.errorBound, (rival ?? solution).tolerance);
    figures.push([
      `Given up if the model is exact, from ${formatNumber(nominal.return)}`,
      formatNumber(loss <= noise ? 0 : loss, 4),
    ]);
  }
  return [
    ...figures,
    [
      "Proved bound on the error",
      solution.errorBound < Infinity ? formatBound(solution.errorBound) : "None",
    ],
  ];
}

function priceSection(task: RobustTask, { prices, rival }: Comparison): Content {
  const { uncertainty } = task;
  const own = policyNameOf(task);
  const yLabel = `${caseOf(task)} ${quantityOf(task)}`;
  const line = (key: "policy" | "nominalPolicy" | "best"): Series["points"] =>
    prices.map((price) => [price.size, price[key]]);
  const series: Series[] = [
    { name: "Nominal policy", colour: COLOURS.orange, points: line("nominalPolicy") },
    ...(rival ? [{ name: own, colour: COLOURS.blue, points: line("policy") }] : []),
    { name: "Best policy for each size", colour: COLOURS.grey, dashed: true, points: line("best") },
  ];
  const finite = series.flatMap(({ points }) => points.map(([, y]) => Number.isFinite(y)));
  const marker = isRobust(task) ? { x: uncertainty.size, label: "solved for" } : undefined;
  return section(
    "The price of robustness",
    paragraph(
      isRobust(task)
        ? (pinnedOf(task) ??
            `Each policy's ${quantityOf(task)} as nature gets more room. At the left edge the model is exact.`)
        : `No ambiguity was assumed. This is the policy's ${quantityOf(task)} if each row of the model could be off by an L1 distance.`,
    ),
    finite.includes(true) && lineChart({ xLabel: uncertainty.sizeLabel, yLabel, series, marker }),
    finite.includes(false) &&
      paragraph("Points that are infinite, or have no proved value, are not drawn."),
    folded(
      "The numbers",
      table([...prices.keys()], (i) => ({
        [uncertainty.sizeLabel]: prices[i].size,
        ...Object.fromEntries(series.map(({ name, points }) => [name, points[i][1]])),
      })),
    ),
  );
}

function differenceSection(
  task: RobustTask,
  solution: Solution,
  { rival, differing }: Comparison,
): Content {
  if (!rival) return undefined;
  const { mdp } = task;
  const title = "Where it differs from the nominal policy";
  const when = task.options.horizon ? " at the first step" : "";
  if (differing.length === 0)
    return section(
      title,
      paragraph(
        `The two choose alike in every state${when}${when ? "" : ", so their lines in the plot coincide"}.`,
      ),
    );
  const values = isRobust(task) ? `${caseOf(task)} values` : "Values";
  return section(
    title,
    paragraph(
      `In ${differing.length} of ${counted(mdp.stateCount, "state")}${when}. ${values} are shown, the largest gap first.`,
    ),
    table(differing, (state) => ({
      State: mdp.stateIds[state],
      "Nominal action": describeChoice(mdp, rival.policy, state),
      "This policy's action": describeChoice(mdp, solution.policy, state),
      "Nominal policy's value": rival.values[state],
      "This policy's value": solution.values[state],
    })),
  );
}

function promisesOf(task: RobustTask, { errorBound }: Solution): Fact[] {
  const side = caseOf(task) === "Best-case" ? "for" : "against";
  const nature: Fact = [
    "Nature",
    `Chooses anew at every step, ${side} the agent. Nothing is promised for models outside the set.`,
  ];
  const proved: Fact = [
    "Proved",
    errorBound < Infinity
      ? `Every state's value is within ${formatBound(errorBound)} of the true one, rounding included.`
      : "Nothing: the values are an estimate.",
  ];
  return isRobust(task) ? [nature, proved] : [proved];
}
