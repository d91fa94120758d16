import { InputError } from "@ballast-rl/core-mdp";
import { attempt } from "@ballast-rl/core-mdp/bellman";
import { quote } from "@ballast-rl/core-mdp/format";
import type { BudgetOptions } from "../constrained/budget/ledger.js";
import {
  type BudgetScore,
  type BudgetSolution,
  evaluateWithinBudget,
  solveWithinBudget,
} from "../constrained/budget/solve.js";
import { costsOfEntering } from "../constrained/costs.js";
import type { Costs } from "../constrained/problem.js";
import { givenTable, type Note, type PlanningProblem } from "./problem.js";
import type { Planned, PlanningResult } from "./result.js";
import { solvedSet } from "./robust-comparison.js";
import { setFamilyOf } from "./set-family.js";

/** What other budgets would allow. */
export interface BudgetComparison {
  /** The policies that were found, from the least cost to that of the best policy without a budget. */
  readonly frontier: readonly { readonly cost: number; readonly return: number }[];
}

/** The best return within a budget. A given policy has no `gap`, `multiplier` or `unconstrained`. */
export interface BudgetResult
  extends PlanningResult<
      "budget",
      BudgetComparison,
      { /** What is costly, in words. */ readonly costs: string }
    >,
    BudgetScore,
    Partial<Omit<BudgetSolution, keyof BudgetScore>> {
  readonly budget: number;
  /** The set's name, or "none". */
  readonly ambiguity: string;
}

const INTERVALS = 8;

export function planBudget(problem: PlanningProblem, note: Note): Planned<BudgetResult> {
  const { mdp } = problem.model;
  const { budget = 0, nature, onProgress } = problem.options;
  const policy = givenTable(problem);
  if (nature === (problem.objective.agent ?? "max"))
    throw new InputError(
      `A \`budget\` is kept in the worst case, so it takes no \`nature: ${nature}\`.`,
    );
  const family = setFamilyOf(problem, note);
  const ambiguity = solvedSet(family);
  const adversary = problem.options.unsafe && ambiguity?.prepare(mdp);
  // A set with rewards of its own is refused later, whatever the costs.
  if (adversary && !adversary.listedOnly && !adversary.rewardRange)
    throw new InputError(
      "`unsafe` charges only the transitions that the model lists, and here nature may use others. " +
        "List the ways into those states, with probability 0, and use `support: listed`.",
    );
  const [costs, described] = costsOf(problem);
  if (family.ball?.support === "all")
    note(
      `For the budget, an unlisted transition has ${problem.objective.agent === "min" ? "the model's" : "its pair's"} highest cost.`,
    );
  const options: BudgetOptions = {
    ...problem.objective,
    costs,
    budget,
    ambiguity,
  };
  const solution = policy
    ? evaluateWithinBudget(mdp, policy, options)
    : solveWithinBudget(mdp, { ...options, onProgress });

  function compare(onStep?: (share: number) => void): BudgetComparison {
    const { leastCost } = solution;
    const solveFor = (own: number, tolerance?: number): BudgetSolution | undefined =>
      attempt(() => solveWithinBudget(mdp, { ...options, budget: own, tolerance }));
    const free = solveFor(Number.MAX_VALUE);
    const most = free?.cost ?? 2 * Math.max(budget, solution.cost) - leastCost;
    // A plot needs few digits.
    const tolerance =
      1e-4 * Math.max(Math.abs(free?.return ?? 0), Math.abs(solution.return)) || undefined;
    const points = Array.from(
      { length: most > leastCost && most < Infinity ? INTERVALS : 0 },
      (_, i) => {
        onStep?.(i / INTERVALS);
        return solveFor(leastCost + ((most - leastCost) * i) / INTERVALS, tolerance);
      },
    );
    const found = [...points, free, policy ? undefined : solution].filter(
      (one) => one !== undefined,
    );
    return {
      frontier: found
        .map((one) => ({ cost: one.cost, return: one.return }))
        .sort((a, b) => a.cost - b.cost),
    };
  }
  return {
    approach: "budget",
    problem: { ...problem, uncertainty: family.description, costs: described },
    budget,
    ambiguity: family.name,
    ...solution,
    compare,
  };
}

function costsOf({ model, options: { costs, unsafe } }: PlanningProblem): [Costs, string] {
  if ([costs, unsafe, model.budgeted].filter(Boolean).length > 1)
    throw new InputError("The costs were given twice. Choose `costs` or `unsafe`.");
  if (unsafe)
    return [costsOfEntering(model.mdp, unsafe), `of 1 for each entry into ${unsafe.join(" or ")}`];
  if (costs) return [costs, "as given"];
  if (model.budgeted) return [model.budgeted.costs, `from ${quote(model.budgeted.name)}`];
  throw new InputError(
    "Say what the `budget` limits: `costs` for the cost of each transition, or `unsafe` for states that cost 1 to enter.",
  );
}
