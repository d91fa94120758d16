/**
 * Local improvement of a stationary policy under an ambiguity set. The relaxation lets one nature
 * serve both signals, and its policies are not the best against two. Each step here linearises the
 * return and the cost in their own worst kernels, by the policy gradient theorem, and moves towards the
 * best policy that the linear cost allows (Frank and Wolfe's method).
 */

import type { Mdp, Solution, StationaryTable } from "@ballast-rl/core-mdp";
import { attempt, pairProbabilities, tableOf } from "@ballast-rl/core-mdp/bellman";
import type { RobustSolution } from "../../solve/robust.js";
import type { Ledger } from "./ledger.js";

const MOST_STEPS = 40;
/** The share of the duality gap below which a step is not worth evaluating. */
const WORTHWHILE = 1e-4;
/** Visits only weigh the states, so they need few digits. */
const VISIT_SWEEPS = 100;

interface Iterate {
  readonly shares: Float64Array;
  readonly earned: Solution;
  readonly spent: Solution;
}

/** A policy that is likely to be better, and whose cost is close to the budget, on either side. */
export function improveLocally(
  mdp: Mdp,
  ledger: Ledger,
  start: { readonly earned: Solution; readonly spent: Solution },
  { budget, gap }: { readonly budget: number; readonly gap: number },
): StationaryTable {
  const { sense } = ledger;
  let at: Iterate = {
    ...start,
    shares: pairProbabilities(mdp, start.earned.policy as StationaryTable),
  };
  let slopes: [gain: Float64Array, cost: Float64Array] | undefined;
  for (let step = 0, size = 1; step < MOST_STEPS; step++) {
    slopes ??= [
      gradientOf(ledger, at.shares, at.earned, sense, at.earned.criterion === "reach" ? 0 : sense),
      gradientOf(ledger, at.shares, at.spent, 1, -sense),
    ];
    const { target, multiplier, gain } = bestLinear(
      mdp,
      at.shares,
      slopes,
      (budget - at.spent.return) / size,
    );
    if (!(size * gain > WORTHWHILE * gap)) break;

    const shares = at.shares.map((share, pair) => share + size * (target[pair] - share));
    const policy = tableOf(mdp, shares);
    const [earned, spent] = [() => ledger.earned(policy), () => ledger.spent(policy)].map(attempt);
    const merit = (own: Omit<Iterate, "shares">): number =>
      sense * own.earned.return - multiplier * own.spent.return;
    if (earned && spent && merit({ earned, spent }) > merit(at) + (size * gain) / 4) {
      [at, slopes, size] = [{ shares, earned, spent }, undefined, Math.min(1, 1.5 * size)];
    } else size /= 2;
  }
  return tableOf(mdp, at.shares);
}

/** Each pair's visits times its advantage, in nature's kernel. The signs turn values and rewards into the signal. */
function gradientOf(
  { initial, discount, ends }: Ledger,
  shares: Float64Array,
  solution: Solution,
  valueSign: number,
  rewardSign: number,
): Float64Array {
  const { pairStart, rowStart, successor, probability, reward, stateCount } = (
    solution as RobustSolution
  ).worstKernel();
  const visits = new Float64Array(stateCount);
  let present = initial;
  for (let sweep = 0; sweep <= VISIT_SWEEPS; sweep++) {
    const next = new Float64Array(stateCount);
    // The last distribution stands for all later ones.
    const weight = sweep === VISIT_SWEEPS && discount < 1 ? 1 / (1 - discount) : 1;
    for (let state = 0; state < stateCount; state++) {
      if (present[state] === 0 || ends.has(state)) continue;
      visits[state] += weight * present[state];
      for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++)
        for (let t = rowStart[pair]; shares[pair] > 0 && t < rowStart[pair + 1]; t++)
          next[successor[t]] += discount * present[state] * shares[pair] * probability[t];
    }
    present = next;
  }

  const { values } = solution;
  const gradient = new Float64Array(shares.length);
  for (let state = 0; state < stateCount; state++) {
    for (let pair = pairStart[state]; visits[state] > 0 && pair < pairStart[state + 1]; pair++) {
      let advantage = -valueSign * values[state];
      for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++)
        advantage +=
          probability[t] * (rewardSign * reward[t] + discount * valueSign * values[successor[t]]);
      gradient[pair] = visits[state] * advantage;
    }
  }
  return gradient;
}

/** The policy with the most linear gain whose linear cost is within `room`. `gain` is net of the cost, at the multiplier. */
function bestLinear(
  { stateCount, pairStart, pairCount }: Mdp,
  shares: Float64Array,
  [gains, costs]: readonly Float64Array[],
  room: number,
): { target: Float64Array; multiplier: number; gain: number } {
  function greedy(multiplier: number): {
    multiplier: number;
    pairs: number[];
    gain: number;
    cost: number;
  } {
    const found = { multiplier, pairs: [] as number[], gain: 0, cost: 0 };
    const net = (pair: number): number => gains[pair] - multiplier * costs[pair];
    for (let state = 0; state < stateCount; state++) {
      let best = pairStart[state];
      if (best === pairStart[state + 1]) continue;
      // A state that is never visited keeps its likeliest action.
      for (let pair = best + 1; pair < pairStart[state + 1]; pair++)
        if ((net(pair) - net(best) || shares[pair] - shares[best]) > 0) best = pair;
      found.pairs.push(best);
      found.gain += gains[best];
      found.cost += costs[best];
    }
    return found;
  }
  let over = greedy(0);
  let within = over.cost <= room ? over : greedy(Number.MAX_SAFE_INTEGER);
  let { multiplier } = within;
  for (let round = 0; round < 50 && over.cost > room && within.cost <= room; round++) {
    multiplier = (over.gain - within.gain) / (over.cost - within.cost);
    const found = greedy(multiplier);
    if (found.cost === over.cost || found.cost === within.cost) break;
    if (found.cost > room) over = found;
    else within = found;
  }
  const share =
    over.cost > within.cost ? Math.max(0, (room - within.cost) / (over.cost - within.cost)) : 0;
  const target = new Float64Array(pairCount);
  for (const pair of within.pairs) target[pair] += 1 - share;
  for (const pair of over.pairs) target[pair] += share;
  return { target, multiplier, gain: within.gain - multiplier * within.cost };
}
