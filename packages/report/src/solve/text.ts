import { describeChoice } from "@ballast-rl/core-mdp";
import {
  columns,
  counted,
  formatBound,
  formatNumber,
  printable,
} from "@ballast-rl/core-mdp/format";
import type {
  BudgetResult,
  MultiModelResult,
  RiskResult,
  SolveResult,
  StaticCvarResult,
  TransferResult,
} from "@ballast-rl/rmdp-ambiguity/solve";
import { budgetNames, optimalityOf, standingOf, tradeOffOf } from "./budget-wording.js";
import {
  approximately,
  BROKEN_BOUND,
  costNameOf,
  divergenceOf,
  headlineOf,
  inertSetOf,
  roundingOf,
  type SetResult,
  shortfallOf,
  solveFacts,
  staticCvarOf,
  totalOf,
  valueNameOf,
  worstShareOf,
} from "./wording.js";

const MAX_STATES = 12;

/**
 * A result of `solve` in a few lines, for a terminal.
 *
 * @param report - Where its report was written. The summary then quotes the report's comparison.
 */
export function solveSummary(result: SolveResult, report?: string): string {
  const { policy, values, problem } = result;
  const { mdp } = problem.model;
  const costs = result.approach === "budget" ? [result.costValues] : [];
  const headings = [
    "State",
    "steps" in policy ? "First action" : "Action",
    valueNameOf(result),
    ...costs.map(() => costNameOf(result)),
  ];
  const states = mdp.stateIds
    .slice(0, MAX_STATES)
    .map((id, state) => [
      id,
      describeChoice(mdp, policy, state),
      ...[values, ...costs].map((column) => formatNumber(column[state], 8)),
    ]);
  const hidden = mdp.stateCount - states.length;
  return [
    columns(solveFacts(result)),
    "",
    columns([headings, ...states]),
    hidden > 0 &&
      `… and ${counted(hidden, "more state")}. ${report ? "The files beside the report have" : "--json and --out give"} them all.`,
    "",
    ...findingsOf(result, report !== undefined),
    report !== undefined && `Report: ${printable(report)}`,
  ]
    .filter((line) => typeof line === "string")
    .join("\n");
}

/** Closing lines for standard error, if a result of `solve` is less exact than usual or its assumption failed. */
export function solveWarnings(result: SolveResult): string[] {
  if (result.approach === "multi-model") {
    const rounds = counted(result.history.length - 1, "round");
    return result.converged
      ? []
      : [`ballast: ${result.method} was still improving after ${rounds}.`];
  }
  const broken =
    result.approach === "transfer" && result.boundHeld === false
      ? [`Warning: ${BROKEN_BOUND}`]
      : [];
  if (!result.converged) return [`ballast: ${shortfallOf(result)}`, ...broken];
  // The reduction aims for its own tolerance, so a wide bound is nothing to remark on.
  if (result.problem.options.method === "reduction") return [];
  const note = roundingOf(result) ?? (result.approach === "risk" && divergenceOf(result));
  return note ? [`Note: ${note}`, ...broken] : broken;
}

type Lines = (string | false | undefined)[];

function findingsOf(result: SolveResult, compared: boolean): Lines {
  if (result.approach === "risk") return riskLines(result, compared);
  if (result.approach === "static-cvar") return staticCvarLines(result, compared);
  if (result.approach === "budget") return budgetLines(result);
  if (result.approach === "multi-model") return multiModelLines(result);
  if (result.approach === "transfer") return transferLines(result);
  return [
    `${headlineOf(result)}: ${boundedReturn(result)}`,
    inertSetOf(result) ?? (compared && baselineLine(result)),
    reductionLine(result),
  ];
}

function boundedReturn({ return: value, errorBound }: SolveResult): string {
  if (!Number.isFinite(value)) return formatNumber(value, 8);
  const bound =
    errorBound < Infinity ? `error at most ${formatBound(errorBound)}` : "no error bound is known";
  return `${formatNumber(value, 8)} (${bound})`;
}

function baselineLine(result: SetResult): string | undefined {
  const { baseline, differing } = result.compare();
  const difference =
    differing.length > 0
      ? `differs in ${counted(differing.length, "state")}`
      : "starts with the same actions";
  return (
    baseline &&
    `The nominal policy gets ${formatNumber(baseline.return, 8)} there, and ${difference}.`
  );
}

function reductionLine(result: SetResult): string | undefined {
  if (result.approach !== "average" || result.discount === undefined) return undefined;
  const { discount, span = 0, certificate = Infinity, problem } = result;
  const loss = problem.options.policy
    ? ""
    : ` The policy loses at most ${formatBound(certificate)} to the best.`;
  return `Reduced to the discount ${formatNumber(discount, 10)}, for a span of ${formatNumber(span, 4)}.${loss}`;
}

function riskLines(result: RiskResult, compared: boolean): Lines {
  const { own, neutral } = compared ? result.compare() : {};
  return [
    `${result.problem.measure}: ${Number.isFinite(result.return) ? boundedReturn(result) : formatNumber(result.return)}`,
    staticCvarOf(result),
    own &&
      neutral &&
      `Its mean is ${formatNumber(own.mean)}. The risk-neutral policy has a mean of ${formatNumber(neutral.mean)}, and scores ${formatNumber(neutral.risk)}${result.nested ? " by the nested measure" : ""}.`,
  ];
}

function staticCvarLines(result: StaticCvarResult, compared: boolean): Lines {
  const { policy, problem } = result;
  const { own, neutral } = compared ? result.compare() : {};
  const tracks =
    policy.kind === "tracking" && policy.steps.some(({ from }) => from.some(Number.isFinite));
  return [
    `CVaR, the ${worstShareOf(result)}: ${boundedReturn(result)}`,
    own?.mean &&
      neutral?.mean &&
      `Its mean is ${approximately(own.mean)}. The risk-neutral policy has a mean of ${approximately(neutral.mean)}, and a CVaR of ${approximately(neutral.cvar)}.`,
    tracks &&
      !problem.options.policy &&
      `Later actions depend on the ${policy.paid} so far. ${compared ? "policy.csv has" : "--out writes"} the rules.`,
  ];
}

function budgetLines(result: BudgetResult): Lines {
  const { earned, spent } = budgetNames(result);
  return [
    `${earned}: ${boundedReturn(result)}`,
    `${spent}: ${formatNumber(result.cost, 8)}, which is ${standingOf(result)}`,
    optimalityOf(result),
    tradeOffOf(result),
  ];
}

function multiModelLines(result: MultiModelResult): Lines {
  const { errorBound, testReturn, problem } = result;
  const tested = counted(problem.options.test?.models?.length ?? 1, "test model");
  return [
    `Mean ${totalOf(result)}: ${formatNumber(result.return, 8)} (knowing the true model would gain ${formatNumber(errorBound, 4)}, and no policy gains more)`,
    testReturn !== undefined && `On ${tested}: ${formatNumber(testReturn, 8)}`,
  ];
}

function transferLines(result: TransferResult): Lines {
  const { assumption, estimatedReturn, testReturn } = result;
  return [
    `Lower bound on the target's return: ${boundedReturn(result)}`,
    assumption,
    estimatedReturn !== undefined &&
      `The learner's own estimate, which is no bound: ${formatNumber(estimatedReturn, 8)}`,
    testReturn !== undefined && `On the test model: ${formatNumber(testReturn, 8)}`,
  ];
}
