/**
 * Backward induction on the expected shortfall W(s, x) = E[(x − G)⁺] of the return G from a state
 * (Bäuerle and Ott, "Markov Decision Processes with Average-Value-at-Risk criteria"):
 *
 *     Wₜ(s, x) = Σ p·Wₜ₊₁(s′, x − γᵗr),    CVaR = max over z of z − E W₀(s, z)/α.
 *
 * Each W is a polyline in x. The recursion is monotone and shifts with a constant, so the errors of
 * thinning the polylines, measured both ways, add up over the steps.
 */

import { longestRow } from "@ballast-rl/core-mdp/bellman";
import type { Effort } from "./effort.js";
import { hinge, mixture, type Polyline, type Term, thinned } from "./polyline.js";
import type { CvarTask } from "./task.js";

/** How finely to solve. */
export interface Resolution {
  /** The steps that are solved, before the tail. */
  readonly steps: number;
  /** The error in CVaR that thinning may cause. */
  readonly error: number;
  readonly effort: Effort;
}

/** One state at one step, as a rule of choice sees it. */
export interface Stage {
  readonly step: number;
  readonly state: number;
  /** The shortfall that may be given up for a simpler policy. */
  readonly slack: number;
  /** The shortfall after taking these pairs, each with its probability. */
  after(choice: readonly (readonly [pair: number, probability: number])[]): Polyline;
}

/** A state's shortfall under some choice of actions, and the most that this gave up. */
export type Choose = (stage: Stage) => { readonly f: Polyline; readonly forgone?: number };

/** The shortfalls at the first step. The true ones are at most `above` lower, and `below` higher. */
export interface Shortfalls {
  readonly first: readonly Polyline[];
  readonly above: number;
  readonly below: number;
}

/**
 * @param side - Which bound on CVaR is wanted. Only an undiscounted tail needs a pass for each.
 * @param origin - Moves every function, so that x is measured from this z.
 */
export function shortfallsOf(
  task: CvarTask,
  { steps, error, effort }: Resolution,
  choose: Choose,
  side: "lower" | "upper",
  origin = 0,
): Shortfalls {
  const { mdp, discount, sense, ends, tail } = task;
  const { rowStart, successor, probability, reward } = mdp;
  const last = discount ** steps;
  const lifted = side === "lower" && task.criterion === "total";
  const ended = hinge(-origin);
  let later = ends.map((over, state) =>
    over || !tail
      ? ended
      : hinge(last * tail.mean[state] - origin, lifted ? tail.spread[state] : 0),
  );
  let above = last * (tail?.error ?? 0);
  let below = above + (task.criterion === "discounted" ? last * widest(tail?.spread) : 0);

  // Vertices number about √(γᵗ/tolerance), whose sum is least with tolerances in proportion to ∛γᵗ.
  const decay = Math.cbrt(discount);
  const unit = (error * task.level) / (decay < 1 ? (1 - decay ** steps) / (1 - decay) : steps);
  const precision = (16 + longestRow(mdp) + mdp.actionIds.length) * Number.EPSILON;
  for (let step = steps - 1; step >= 0; step--) {
    const tolerance = unit * decay ** step;
    const weight = sense * discount ** step;
    const next = later;
    const after: Stage["after"] = (choice) => {
      const terms: Term[] = [];
      let vertices = 0;
      for (const [pair, share] of choice) {
        for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++) {
          if (probability[t] === 0) continue;
          const f = next[successor[t]];
          terms.push({ f, weight: share * probability[t], shift: weight * reward[t] });
          vertices += f.x.length;
        }
      }
      effort.spend(vertices, terms.length);
      return mixture(terms);
    };
    let [mostAbove, mostBelow] = [0, 0];
    later = ends.map((over, state) => {
      if (over) return ended;
      const { f, forgone = 0 } = choose({ step, state, slack: tolerance / 4, after });
      const thin = thinned(f, tolerance);
      mostAbove = Math.max(mostAbove, thin.above + forgone);
      mostBelow = Math.max(mostBelow, thin.below);
      effort.keep(thin.f.x.length);
      return thin.f;
    });
    // An action that was not taken can have huge terms, but their errors are relative to its lag.
    const rounding = precision * (extentOf(next) + extentOf(later));
    above += mostAbove + rounding;
    below += mostBelow + rounding;
    effort.endStep();
  }
  const rounding = (16 + mdp.stateCount) * Number.EPSILON * (extentOf(later) + Math.abs(origin));
  return { first: later, above: above + rounding, below: below + rounding };
}

export function widest(values: Float64Array = new Float64Array(0)): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

function extentOf(functions: readonly Polyline[]): number {
  let most = 0;
  for (const { x, y } of functions)
    most = Math.max(most, Math.abs(x[0]), Math.abs(x[x.length - 1]), y[y.length - 1]);
  return most;
}
