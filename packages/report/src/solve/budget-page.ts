import { describeChoice } from "@ballast-rl/core-mdp";
import { type Fact, formatBound, formatNumber } from "@ballast-rl/core-mdp/format";
import type { BudgetResult } from "@ballast-rl/rmdp-ambiguity/solve";
import {
  type Content,
  folded,
  keyFigures,
  paragraph,
  section,
  table,
  warning,
} from "../blocks/index.js";
import { COLOURS, lineChart, type Series } from "../charts/index.js";
import { budgetNames, optimalityOf, standingOf } from "./budget-wording.js";
import type { PageParts } from "./page.js";
import { shortfallOf } from "./wording.js";

export function budgetParts(result: BudgetResult, subject: string): PageParts {
  const { budget, gap, ambiguity, problem } = result;
  const { earned, spent } = budgetNames(result);
  const figures: Fact[] = [
    [earned, formatNumber(result.return)],
    [`${spent}, of a budget of ${formatNumber(budget)}`, formatNumber(result.cost)],
    ["The least that any policy costs", formatNumber(result.leastCost)],
  ];
  if (gap !== undefined)
    figures.push(["The most that another policy could gain", formatBound(gap)]);
  const claims: Fact[] = [
    [
      "Episodes",
      "The budget limits the expected cost from the start. A single episode, or another start, can cost more.",
    ],
    [
      "Proved",
      `The ${spent.toLowerCase()} is ${standingOf(result)}. The ${earned.toLowerCase()} is within ${formatBound(result.errorBound)} of the true one. ${optimalityOf(result) ?? ""}`,
    ],
  ];
  if (ambiguity !== "none")
    claims.unshift([
      "Nature",
      "Chooses anew at every step, and separately against the objective and the budget. Nothing is guaranteed for models outside the set.",
    ]);
  return {
    title: `${problem.options.policy ? "Given policy" : "Policy within a budget"} for ${subject}`,
    subtitle: ambiguity === "none" ? "The model is taken as exact" : undefined,
    body: [
      !result.converged && warning(shortfallOf(result)),
      !result.feasible && warning(`This policy's cost is ${standingOf(result)}.`),
      keyFigures(figures),
      frontierSection(result),
      randomSection(result),
    ],
    claims,
  };
}

function frontierSection(result: BudgetResult): Content {
  const { frontier } = result.compare();
  const { earned, spent } = budgetNames(result);
  const title = "What another budget would buy";
  if (frontier.every(({ cost }) => formatNumber(cost) === formatNumber(frontier[0].cost)))
    return section(title, paragraph("Nothing: the best policy is also the least costly."));
  const series: Series[] = [
    {
      name: "The policy found for each budget",
      colour: COLOURS.grey,
      points: frontier.map((point) => [point.cost, point.return]),
    },
    { name: "This policy", colour: COLOURS.blue, points: [[result.cost, result.return]] },
  ];
  const inRange =
    result.budget <=
    2 * Math.max(result.cost, frontier[frontier.length - 1].cost) - frontier[0].cost;
  return section(
    title,
    paragraph("From the least costly policy to the one that ignores the budget."),
    lineChart({
      xLabel: spent,
      yLabel: earned,
      series,
      marker: inRange ? { x: result.budget, label: "budget" } : undefined,
    }),
    folded(
      "The numbers",
      table(frontier, (point) => ({ [spent]: point.cost, [earned]: point.return })),
    ),
  );
}

function randomSection({ problem, policy }: BudgetResult): Content {
  if (problem.options.policy) return undefined;
  const { mdp } = problem.model;
  const rows = (policy.kind === "by-step" ? policy.steps : [policy]).flatMap((own, step) =>
    mdp.stateIds.flatMap((id, state) => {
      if (own.kind !== "randomized") return [];
      const shares = Array.prototype.slice.call(
        own.probabilities,
        mdp.pairStart[state],
        mdp.pairStart[state + 1],
      );
      if (shares.filter(Boolean).length < 2) return [];
      return {
        ...(policy.kind === "by-step" && { Step: step }),
        State: id,
        Actions: describeChoice(mdp, own, state),
      };
    }),
  );
  return (
    rows.length > 0 &&
    section(
      "Where it randomises",
      paragraph("Spending the whole budget takes a random choice, drawn anew at every visit."),
      table(rows, (row) => row, "policy.csv has them all."),
    )
  );
}
