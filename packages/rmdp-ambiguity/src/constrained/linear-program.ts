import type { Mdp, StationaryTable } from "@ballast-rl/core-mdp";
import {
  hasActions,
  initialDistribution,
  summariseRewards,
  tableOf,
} from "@ballast-rl/core-mdp/bellman";
import { omitOptions, parseOptions } from "@ballast-rl/core-mdp/options";
import { maxNorm, sum } from "@ballast-rl/core-mdp/statistics";
import type { Highs, ModelData } from "highs";
import { loadHighs } from "../highs.js";
import {
  type ConstrainedProblem,
  problemOptions,
  type Signals,
  scoreOf,
  signalsOf,
} from "./problem.js";

/** The best policy within a budget. It may randomise, and meets the budget to about 1e-7 of the largest cost. */
export interface ConstrainedSolution {
  readonly policy: StationaryTable;
  readonly return: number;
  readonly cost: number;
}

const nominalOptions = omitOptions(problemOptions, ["ambiguity"]);

/**
 * Solves a constrained MDP whose probabilities are exact, as a linear program in the discounted
 * visits to each pair (Altman, "Constrained Markov Decision Processes"). It loads HiGHS.
 *
 * @returns undefined if no policy is within the budget.
 */
export async function solveConstrainedNominal(
  mdp: Mdp,
  problem: Omit<ConstrainedProblem, "ambiguity">,
): Promise<ConstrainedSolution | undefined> {
  const signals = signalsOf(mdp, parseOptions(nominalOptions, problem));
  const highs = await loadHighs();
  const visits = highs.withModel(programOf(signals, highs), (model) => {
    model.options.set({ output_flag: false });
    const status = model.run().modelStatus;
    const { optimal, infeasible, unboundedOrInfeasible } = highs.constants.modelStatus;
    // Discounted visits have a finite sum, so the program is never unbounded.
    if (status === infeasible || status === unboundedOrInfeasible) return undefined;
    if (status !== optimal) throw new Error(`HiGHS stopped with status ${status}.`);
    return Float64Array.from(model.getSolution().colValue, (count) => Math.max(0, count));
  });
  if (!visits) return undefined;
  const policy = policyOf(mdp, visits);
  const score = scoreOf(signals, policy);
  return { policy, return: score.return, cost: score.cost };
}

/** Maximise Σ x·r, where each state's flow out less γ times its flow in is its initial probability. */
function programOf({ reward: mdp, safety, budget, robust }: Signals, highs: Highs): ModelData {
  const { stateCount, pairCount, pairStart, rowStart, successor, probability } = mdp;
  const [rewards, safeties] = [mdp, safety].map((signal) => summariseRewards(signal, true).mean);
  // HiGHS's tolerances are absolute, so both signals are scaled to 1.
  const [rewardUnit, costUnit] = [maxNorm(rewards) || 1, maxNorm(safeties) || 1];
  const starts = [0];
  const indices: number[] = [];
  const values: number[] = [];
  for (let state = 0; state < stateCount; state++) {
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
      const column = new Map([
        [state, 1],
        [stateCount, -safeties[pair] / costUnit],
      ]);
      for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++) {
        const next = successor[t];
        if (hasActions(mdp, next))
          column.set(next, (column.get(next) ?? 0) - robust.discount * probability[t]);
      }
      for (const [row, entry] of column) {
        indices.push(row);
        values.push(entry);
      }
      starts.push(indices.length);
    }
  }
  const inflow = initialDistribution(mdp).map((share, state) =>
    hasActions(mdp, state) ? share : 0,
  );
  const [numCols, numRows] = [pairCount, stateCount + 1];
  return {
    numCols,
    numRows,
    sense: highs.constants.objectiveSense.maximize,
    colCost: rewards.map((mean) => mean / rewardUnit),
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(Infinity),
    rowLower: [...inflow, -Infinity],
    rowUpper: [...inflow, budget / costUnit],
    matrix: { format: "csc", numRows, numCols, starts, indices, values },
  };
}

/** A state that is never visited takes its first action. */
function policyOf(mdp: Mdp, visits: Float64Array): StationaryTable {
  const probabilities = new Float64Array(mdp.pairCount);
  for (let state = 0; state < mdp.stateCount; state++) {
    const [first, end] = [mdp.pairStart[state], mdp.pairStart[state + 1]];
    const total = sum(visits, first, end);
    for (let pair = first; pair < end; pair++)
      probabilities[pair] = total > 0 ? visits[pair] / total : Number(pair === first);
  }
  return tableOf(mdp, probabilities);
}
