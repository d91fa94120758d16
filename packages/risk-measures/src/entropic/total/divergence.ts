import { dot } from "@ballast-rl/core-mdp/statistics";
import { Tilt } from "../tilt.js";
import { pairWithin, predecessorsOf, recurrentAmong, shrink } from "./closed-set.js";
import type { Iterate } from "./iterate.js";

/**
 * Sets to −∞ the values that are proved to be, and returns a pair that is to blame, if there are any.
 *
 * Take a set of states, and count leaving it as infinitely good. If no action then raises any value,
 * every policy's matrix p·exp(−βr) has a spectral radius of at least 1 there (Collatz and Wielandt),
 * which is when ERM is −∞ (Su's lemma 3.3.13). So is it wherever that set cannot be avoided.
 */
export function markDivergent(iterate: Iterate): number | undefined {
  const { ermModel, values, tilt, beta, choice, live } = iterate;
  const { pairStart, rowStart, reward, stateCount } = ermModel;
  if (beta === 0 || reward.every((paid) => paid >= 0)) return undefined;
  const predecessors = predecessorsOf(ermModel);

  const divergent = new Uint8Array(stateCount);
  const fenced = values.map((value) => (value === -Infinity ? value : Infinity));
  for (const state of live) [divergent[state], fenced[state]] = [1, values[state]];
  const probe = new Tilt(ermModel);
  shrink(divergent, predecessors, (state) => {
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
      const residual = probe.risk(pair, beta, 1, fenced, values[state]);
      if (residual + probe.noise[pair] <= 0) continue;
      fenced[state] = Infinity;
      return false;
    }
    return true;
  });
  if (!divergent.includes(1)) return undefined;

  const loss = (state: number): number => {
    const [start, end] = [rowStart[choice[state]], rowStart[choice[state] + 1]];
    return -dot(tilt.weight.subarray(start, end), reward.subarray(start, end));
  };
  const loop = recurrentAmong(ermModel, divergent, (state) => choice[state]);
  const culprit = loop.reduce((a, b) => (loss(b) > loss(a) ? b : a));

  const finite = Uint8Array.from(values, (value, state) =>
    Number(value > -Infinity && !divergent[state]),
  );
  shrink(
    finite,
    predecessors,
    (state) => choice[state] < 0 || pairWithin(ermModel, state, finite) >= 0,
  );
  for (const state of live) if (!finite[state]) values[state] = -Infinity;
  iterate.sweep();
  return ermModel.source[choice[culprit]];
}
