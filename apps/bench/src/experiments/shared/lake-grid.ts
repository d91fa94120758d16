/** The continuous lake as a fine grid, measured from its simulator alone. */
import type { NeuralPolicy } from "@ballast-rl/agents";
import {
  type Env,
  episodeActor,
  evaluateNominal,
  mdpFromRows,
  solveNominal,
  type Transition,
} from "@ballast-rl/core-mdp";

const SIDE = 4;
const CELLS_ALONG = 32;
const DRAWS = 400;
const ACTIONS = 4;

/** V* − V^π, as a function of an observation. */
export type Shortfall = (observation: ArrayLike<number>) => number;

/** An observation starts with the two coordinates, as shares of the side. */
function cellOf(observation: ArrayLike<number>): number {
  const index = (share: number): number =>
    Math.min(Math.floor(share * CELLS_ALONG), CELLS_ALONG - 1);
  return CELLS_ALONG * index(observation[1]) + index(observation[0]);
}

export function lakeShortfall(lake: Env, discount: number): (policy: NeuralPolicy) => Shortfall {
  const { random } = lake;
  const rows: Transition[] = [];
  /** One that was seen in each cell, at which a policy is asked for its action. */
  const observations: number[][] = [];
  const inside = (index: number): number => ((index + random.uniform()) * SIDE) / CELLS_ALONG;
  for (let state = 0; state < CELLS_ALONG ** 2; state++)
    for (let draw = 0; draw < ACTIONS * DRAWS; draw++) {
      const action = draw % ACTIONS;
      const [x, y] = [state % CELLS_ALONG, Math.floor(state / CELLS_ALONG)].map(inside);
      lake.state?.set(Float64Array.of(x, y, 0));
      const { observation, reward } = lake.step(action);
      const nextState = cellOf(observation as number[]);
      observations[nextState] = observation as number[];
      rows.push({ state, action, nextState, reward, probability: 1 / DRAWS });
    }
  const mdp = mdpFromRows(rows);
  const best = solveNominal(mdp, { discount }).values;
  return (policy) => {
    const act = episodeActor(policy, random);
    const actions = observations.map((observation) => act(observation) as number);
    const { values } = evaluateNominal(mdp, { kind: "deterministic", actions }, { discount });
    return (observation) => best[cellOf(observation)] - values[cellOf(observation)];
  };
}
