import type { Sense } from "@ballast-rl/core-mdp/internal";
import { Iterate } from "./iterate.js";

const ROUNDS = 24;

/**
 * Values that bound the answer from one side, or undefined if none were found.
 *
 * If play always ends, then u ≥ Tu gives u ≥ v*, and l ≤ T_π l gives l ≤ v_π. Solving with every
 * reward raised or lowered by a little more than rounding makes those inequalities hold strictly.
 *
 * @param near - Already close to the answer.
 */
export function certify(near: Iterate, side: Sense): Iterate | undefined {
  const bound = new Iterate(near.gamble, near.beta, near.budget, near.values);
  let margin = 4 * near.noise + Number.MIN_VALUE * 2 ** 60;
  for (let round = 1; round <= ROUNDS; round++) {
    if (bound.live.every((state) => (side > 0 ? isAbove : isBelow)(bound, state))) return bound;
    if (near.budget.exhausted) break;
    bound.newton(side * margin);
    if (round % 3 === 0) margin *= 8;
  }
  return undefined;
}

function isAbove({ gamble, advantage, tilt }: Iterate, state: number): boolean {
  for (let pair = gamble.pairStart[state]; pair < gamble.pairStart[state + 1]; pair++)
    if (!(advantage[pair] + tilt.noise[pair] <= 0)) return false;
  return true;
}

function isBelow({ choice, advantage, tilt }: Iterate, state: number): boolean {
  return advantage[choice[state]] - tilt.noise[choice[state]] >= 0;
}
