/**
 * The best return within a budget, by Lagrangian relaxation (Altman, "Constrained Markov Decision
 * Processes"). For every λ ≥ 0, no policy within the budget earns more than
 *
 *     max over π of (return − λ·cost) + λ·budget.
 *
 * The search finds the λ at which the best policy's cost crosses the budget, and then randomises
 * between the policies on either side. It only proposes: what is reported comes from evaluating the
 * policy, and from that bound.
 */

import type { Mdp, PolicyTable, Solution, StationaryTable } from "@ballast-rl/core-mdp";
import { attempt, pairProbabilities, tableAt, tableOf } from "@ballast-rl/core-mdp/bellman";
import { finiteNorm, maxNorm } from "@ballast-rl/core-mdp/statistics";
import type { Ledger } from "./ledger.js";
import { improveLocally } from "./two-natures.js";

/** A policy with its evaluations. One that is missing is unbounded, as an undiscounted sum can be. */
export interface Candidate {
  readonly policy: PolicyTable;
  readonly earned: Solution | undefined;
  readonly spent: Solution | undefined;
  /** Proved: at most sense·return, and at least the cost. */
  readonly floor: number;
  readonly ceiling: number;
}

export interface Search {
  /** The best policy within the limit, which may be the safest. */
  readonly best: Candidate;
  readonly unconstrained: Candidate;
  /** Of the policies whose return is finite, the least cost that was seen. */
  readonly cheapest: number;
  /** No policy within the budget has a higher sense·return. */
  readonly bound: number;
  readonly multiplier: number;
}

interface End extends Candidate {
  readonly multiplier: number;
}

const MOST_PROBES = 200;
/** How much further each probe looks, while it has not crossed the budget. */
const GROWTH = 8;
/** Under a set the crossing need not be the optimum, so finding it more closely gains nothing. */
const ROBUST_ACCURACY = 1e-4;
/** Beyond this many times the first guess, a multiplier hides the rewards in rounding. */
const LARGEST_MULTIPLE = 1e12;

/** `limit` is the budget, or a little more where that leaves no room for rounding. */
export function searchMultiplier(
  mdp: Mdp,
  ledger: Ledger,
  {
    budget,
    limit,
    safest,
    robust,
  }: { budget: number; limit: number; safest: Solution; robust: boolean },
  onProgress?: (share: number) => unknown,
): Search {
  const { sense, tolerance } = ledger;
  let cheapest = Infinity;
  let best: Candidate | undefined;
  function assess(policy: PolicyTable, multiplier: number, known?: Solution): Candidate {
    const earned = attempt(() => ledger.earned(policy));
    const spent = known ?? attempt(() => ledger.spent(policy, multiplier));
    const floor = earned ? sense * earned.return - earned.errorBound : -Infinity;
    const ceiling = spent ? spent.return + spent.errorBound : Infinity;
    const found = { policy, earned, spent, floor, ceiling };
    if (floor > -Infinity) cheapest = Math.min(cheapest, spent?.return ?? Infinity);
    if (ceiling <= limit && (!best || floor > best.floor)) best = found;
    return found;
  }

  const dual = new Map<number, number>();
  let bound = Infinity;
  let warmStart: Float64Array | undefined;
  function relax(multiplier: number): PolicyTable {
    const relaxed = ledger.relaxed(multiplier, warmStart);
    warmStart = relaxed.values;
    dual.set(multiplier, relaxed.bound + multiplier * budget);
    bound = Math.min(bound, relaxed.bound + multiplier * budget);
    return relaxed.policy;
  }

  const safe = assess(safest.policy, 0, safest);
  const unconstrained = assess(relax(0), 0);
  let over: End = { ...unconstrained, multiplier: 0 };
  let within: End = { ...safe, multiplier: Infinity };
  const gap = (): number => bound - (best ?? safe).floor;
  const firstGap = gap();
  const firstGuess = (maxNorm(mdp.reward) || 1) / (Math.abs(limit) || 1);
  let stopped = false;

  for (
    let probe = 0, reach = 1;
    over.ceiling > limit && gap() > tolerance / 2 && probe < MOST_PROBES;
    probe++
  ) {
    // Within this of the crossing, both policies are as good as optimal in every state.
    const costs = Math.max(
      ...[over, within].map(({ spent }) => (spent ? finiteNorm(spent.values) : 0)),
      Math.abs(limit),
    );
    const close = Math.max(
      tolerance / (16 * costs || 1),
      (robust ? ROBUST_ACCURACY : 1e-13) * over.multiplier,
    );
    const width = within.multiplier - over.multiplier;
    if (width <= 2 * close || over.multiplier > LARGEST_MULTIPLE * firstGuess) break;

    // The λ at which the two policies tie. Under a set that can lie outside the bracket.
    const tie = (over.floor - within.floor) / (over.ceiling - within.ceiling);
    const margin = Math.min(reach * close, width / 2);
    const usable = robust
      ? tie > over.multiplier + margin && tie < within.multiplier - margin
      : Number.isFinite(tie);
    const blind =
      width < Infinity ? over.multiplier + width / 2 : GROWTH * over.multiplier || firstGuess;
    const guess = usable ? tie : blind;
    const multiplier = Math.min(
      within.multiplier - margin,
      Math.max(over.multiplier + margin, guess),
    );

    const policy = relax(multiplier);
    const known = [over, within].find((end) => isSame(mdp, end.policy, policy));
    const found = { ...(known ?? assess(policy, multiplier)), multiplier };
    const isOver = found.ceiling > limit;
    // A probe that was pushed off one end, and still fell on that end's side, was not pushed far enough.
    reach = multiplier !== guess && isOver === multiplier > guess ? reach * GROWTH : 1;
    if (isOver) over = found;
    else within = found;
    stopped =
      onProgress?.(
        Math.min(1, Math.log(firstGap / gap()) / Math.log(firstGap / tolerance) || 0),
      ) === false;
    if (stopped) break;
  }

  const multiplier =
    over.ceiling <= limit ? 0 : within.multiplier < Infinity ? within.multiplier : over.multiplier;
  function spendAll(cheap: Candidate, dear: Candidate): void {
    const between = (share: number): PolicyTable => mixed(mdp, cheap.policy, dear.policy, share);
    const share = shareAtLimit(cheap, dear, limit, tolerance / (8 * multiplier), (own) =>
      attempt(() => ledger.spent(between(own), multiplier)),
    );
    if (share > 0) assess(between(share), multiplier);
  }
  const hasRoom = limit === budget && over.ceiling > limit && within.floor > -Infinity;
  if (hasRoom && gap() > tolerance / 2) spendAll(within, over);
  if (robust && !stopped && gap() > tolerance && multiplier > 0) {
    tighten(dual, relax);
    const { policy, earned, spent } = best ?? safe;
    if (hasRoom && earned && spent && policy.kind !== "by-step" && gap() > tolerance) {
      const room = { budget, gap: gap() };
      const improved = assess(improveLocally(mdp, ledger, { earned, spent }, room), multiplier);
      if (improved.ceiling > limit) spendAll(safe, improved);
    }
  }
  return { best: best ?? safe, unconstrained, cheapest, bound, multiplier };
}

/** The largest share of the costlier policy that keeps within the limit, by the Illinois method. */
function shareAtLimit(
  within: Candidate,
  over: Candidate,
  limit: number,
  unspent: number,
  costAt: (share: number) => Solution | undefined,
): number {
  let [low, high] = [0, 1];
  let [below, above] = [within.ceiling - limit, over.ceiling - limit];
  let [left, side] = [-below, 0];
  // Aiming a little under the limit lets the last step land on the allowed side.
  const aim = Math.min(unspent, left) / 2;
  for (let step = 0; left > unspent && high - low > Number.EPSILON * high && step < 60; step++) {
    const secant = low + ((high - low) * (-aim - below)) / (above - below);
    const share = secant > low && secant < high ? secant : (low + high) / 2;
    const spent = costAt(share);
    const excess = spent ? spent.return + spent.errorBound - limit : Infinity;
    if (excess <= 0) {
      [low, below, left] = [share, excess, -excess];
      if (side < 0) above /= 2;
    } else {
      [high, above] = [share, excess];
      if (side > 0) below = (below - aim) / 2;
    }
    side = excess <= 0 ? -1 : 1;
  }
  return low;
}

/** Under a set, the λ with the lowest bound is not the one at which the cost crosses the budget. */
function tighten(dual: ReadonlyMap<number, number>, relax: (multiplier: number) => unknown): void {
  for (let step = 0; step < 10; step++) {
    const tried = [...dual].sort(([a], [b]) => a - b);
    const lowest = tried.reduce((least, [, bound], i) => (bound < tried[least][1] ? i : least), 0);
    const [at] = tried[lowest];
    const [before, after] = [tried[lowest - 1]?.[0] ?? at, tried[lowest + 1]?.[0] ?? 2 * at];
    relax((at + (at - before > after - at ? before : after)) / 2);
  }
}

function tablesOf(policy: PolicyTable): readonly StationaryTable[] {
  return policy.kind === "by-step" ? policy.steps : [policy];
}

function isSame(mdp: Mdp, first: PolicyTable, second: PolicyTable): boolean {
  return tablesOf(first).every((table, step) => {
    const other = pairProbabilities(mdp, tableAt(second, step));
    return pairProbabilities(mdp, table).every((share, pair) => share === other[pair]);
  });
}

/** In each state, follows the second policy with probability `share`. */
function mixed(mdp: Mdp, first: PolicyTable, second: PolicyTable, share: number): PolicyTable {
  const steps = tablesOf(first).map((table, step) => {
    const other = pairProbabilities(mdp, tableAt(second, step));
    return tableOf(
      mdp,
      pairProbabilities(mdp, table).map((own, pair) => own + share * (other[pair] - own)),
    );
  });
  return first.kind === "by-step" ? { kind: "by-step", steps } : steps[0];
}
