import { InputError, solveNominal } from "@ballast-rl/core-mdp";
import { loadHighs } from "../../highs.js";
import { solveQuantiles } from "../../quantile/solve.js";
import { l1Ball } from "../../sets/l1.js";
import { worstCase } from "../../solve/worst-case.js";
import { type Claim, certified, claimOf, lowered, solveOptionsOf } from "../claim.js";
import { bellmanTargets, type Evidence, rowOf } from "../evidence.js";
import type { Posterior } from "../posterior.js";
import { spanOf } from "../problem/layout.js";
import { solveBalls } from "../sets/balls.js";
import { credibleRadius } from "../sets/radii.js";
import { type Plane, smallestBall } from "./smallest-ball.js";

const ROUNDS = 20;
/** A ball may miss its lower bound by this share of the range of outcomes, which the claim then pays for. */
const SLACK = 1e-6;
/** Each pair has a linear program in each round. */
const MAX_TRANSITIONS = 20_000;

/**
 * Robustification with sensible value functions (Petrik and Russel, "Beyond Confidence Regions",
 * algorithm 1). A ball need not hold the truth: its worst case at the final values need only be
 * below the posterior's quantile. Balls grow to meet each value function in turn until all pass.
 */
export async function rsvf(evidence: Evidence, posterior: Posterior): Promise<Claim> {
  const { mdp, failure, uncertain, discount } = evidence;
  if (mdp.transitionCount > MAX_TRANSITIONS) {
    throw new InputError(
      `rsvf takes at most ${MAX_TRANSITIONS} possible transitions, not ${mdp.transitionCount}. Use quantile, which certifies at least as much.`,
    );
  }
  const highs = await loadHighs();
  const lowerBounds = posterior.lowerBounds(failure, "all");
  const balls = {
    centre: posterior.mean.slice(),
    radii: new Float64Array(mdp.pairCount),
    norm: "l1",
  } as const;
  const open = mdp.stateIds
    .flatMap((_, state) => spanOf(mdp.pairStart, state).map((pair) => ({ state, pair })))
    .map((own) => ({ ...own, planes: [] as Plane[] }))
    .filter(({ pair }) => rowOf(mdp, balls.centre, pair).length > 1);
  const credible = new Set<number>();

  let { values } = solveNominal({ ...mdp, probability: posterior.mean }, solveOptionsOf(evidence));
  const boundAt = (state: number, pair: number): number =>
    lowerBounds.actionValue(state, pair, values) + discount * values[state];
  const worstAt = (pair: number): number =>
    worstCase(
      l1Ball(balls.radii[pair], { support: "listed" }),
      bellmanTargets(evidence, pair, values),
      rowOf(mdp, balls.centre, pair),
    ).value;
  function fails({ state, pair }: (typeof open)[number]): boolean {
    const outcomes = bellmanTargets(evidence, pair, values).sort();
    const slack =
      SLACK * (outcomes[outcomes.length - 1] - outcomes[0]) + 1e-12 * Math.abs(outcomes[0]);
    return !credible.has(pair) && worstAt(pair) > boundAt(state, pair) + slack;
  }

  let claim: Claim;
  for (let round = 0, failing = open; ; round++) {
    // Past the limit, pairs that still fail get credible balls. That may make others fail, but each falls back only once.
    for (const { state, pair, planes } of round < ROUNDS ? open : failing) {
      const mean = rowOf(mdp, posterior.mean, pair);
      if (round >= ROUNDS) {
        const delta = failure / uncertain.pairs;
        const draws = posterior.holdOut?.fitted[pair] ?? posterior.freshDraws(pair, delta);
        balls.centre.set(mean, mdp.rowStart[pair]);
        balls.radii[pair] = credibleRadius(draws, mean, undefined, "l1", delta);
        credible.add(pair);
        continue;
      }
      const lowerBound = boundAt(state, pair);
      planes.push({ outcomes: bellmanTargets(evidence, pair, values), lowerBound });
      const ball = smallestBall(highs, planes, mean);
      if (!ball) continue;
      balls.centre.set(ball.centre, mdp.rowStart[pair]);
      balls.radii[pair] = ball.radius;
    }
    claim = solveBalls(evidence, balls);
    ({ values } = claim);
    failing = open.filter(fails);
    if (failing.length === 0) break;
  }

  const safe = certified(
    evidence,
    claim,
    (state, pair) =>
      (credible.has(pair) ? worstAt(pair) : boundAt(state, pair)) - discount * values[state],
  );
  if (!posterior.holdOut) return safe;
  const heldOut = posterior.holdOut.check(failure);
  const checked = solveQuantiles(mdp, heldOut, solveOptionsOf(evidence), safe.policy);
  const fresh = lowered(evidence, claimOf(checked), checked.errorBound).values;
  return { ...safe, values: safe.values.map((value, state) => Math.min(value, fresh[state])) };
}
