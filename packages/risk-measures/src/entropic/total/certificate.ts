import type { Sense } from "@ballast-rl/core-mdp/bellman";
import { Tilt } from "../tilt.js";
import { Iterate } from "./iterate.js";

const ROUNDS = 12;
/** The grid to which `levelled` rounds, as a share of the largest value. */
const GRID = 2 ** -40;
const LEVELLING_SWEEPS = 10_000;
/** A bound that is further off than this share of the largest value is worth a second try. */
const LOOSE = 1e-9;
/** That try is abandoned once it is off by this share of the first. */
const WORTHWHILE = 1 / 16;

/**
 * Values that bound the answer from one side, or undefined if none were found.
 *
 * If every episode terminates, then u ≥ Tu gives u ≥ v*, and l ≤ T_π l gives l ≤ v_π. Solving with every
 * reward raised or lowered by a little more than rounding makes those inequalities hold strictly.
 *
 * @param near - Already close to the answer.
 */
export function certify(near: Iterate, side: Sense): Iterate | undefined {
  const bound = new Iterate(near.ermModel, near.beta, near.budget, near.values);
  let margin = 4 * near.noise + Number.MIN_VALUE * 2 ** 60;
  for (let round = 1; round <= ROUNDS; round++) {
    if (bound.live.every((state) => (side > 0 ? isAbove : isBelow)(bound, state))) return bound;
    if (near.budget.exhausted) break;
    bound.newton(side * margin);
    if (round % 3 === 0) margin *= 8;
  }
  return undefined;
}

/** The upper bound, state by state, by whichever proof does better. It is Infinity where there is none. */
export function upperBound(near: Iterate): Float64Array {
  const { values, live } = near;
  const raised = certify(near, 1)?.values ?? values.map(() => Infinity);
  const gap = live.reduce((most, state) => Math.max(most, raised[state] - values[state]), 0);
  if (gap <= LOOSE * near.largest) return raised;
  return (
    levelled(near, WORTHWHILE * gap)?.map((value, state) => Math.min(value, raised[state])) ??
    raised
  );
}

/**
 * Where moving is free, tied policies can linger for ages, and would collect any raise for as long.
 * Rounded up to a grid, such values are exactly level, and u ≥ Tu holds there with equality.
 * In other long episodes they only creep up, so it gives up at a rise of `limit`.
 */
function levelled(near: Iterate, limit: number): Float64Array | undefined {
  const { ermModel, beta, budget, live } = near;
  const grid = 2 ** Math.ceil(Math.log2(GRID * (near.largest || 1)));
  const bound = near.values.map((value) => grid * Math.round(value / grid));
  const tilt = new Tilt(ermModel);
  const order = live.slice();
  for (let sweep = 0; sweep < LEVELLING_SWEEPS && !budget.exhausted; sweep++) {
    let holds = true;
    for (const state of order.reverse()) {
      for (let pair = ermModel.pairStart[state]; pair < ermModel.pairStart[state + 1]; pair++) {
        const excess = tilt.risk(pair, beta, 1, bound, bound[state]) + tilt.noise[pair];
        if (excess <= 0) continue;
        bound[state] += grid * Math.ceil(excess / grid);
        if (bound[state] - near.values[state] > limit) return undefined;
        holds = false;
      }
    }
    budget.spend();
    if (holds) return bound;
  }
  return undefined;
}

function isAbove({ ermModel, advantage, tilt }: Iterate, state: number): boolean {
  for (let pair = ermModel.pairStart[state]; pair < ermModel.pairStart[state + 1]; pair++)
    if (!(advantage[pair] + tilt.noise[pair] <= 0)) return false;
  return true;
}

function isBelow({ choice, advantage, tilt }: Iterate, state: number): boolean {
  return advantage[choice[state]] - tilt.noise[choice[state]] >= 0;
}
