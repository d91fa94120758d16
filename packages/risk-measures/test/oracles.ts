// Risks of a return, found without the solvers: by linear algebra, and by listing every path.
import { mdpFromRows } from "@ballast-rl/core-mdp";
import { randomDistribution } from "../../../tooling/testing/random-models.js";

const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
const pairsOf = (mdp, state) => range(mdp.pairStart[state], mdp.pairStart[state + 1]);

/** A small model with rewards of both signs, in which every action can lead to a later state, and the last is terminal. */
export function endingModel(random, states = 2 + random.integer(3), scale = 1) {
  const rows = range(0, states).flatMap((state) =>
    range(0, 1 + random.integer(3)).flatMap((action) => {
      const onward = state + 1 + random.integer(states - state);
      const others = range(0, random.integer(3)).map(() => random.integer(states + 1));
      const chances = randomDistribution(random, 1 + others.length);
      return [onward, ...others].map((nextState, i) => ({
        state,
        action,
        nextState,
        probability: chances[i],
        reward: scale * (random.integer(3) === 0 ? 0 : random.uniform(-1, 1)),
      }));
    }),
  );
  return { rows, mdp: mdpFromRows(rows) };
}

/** Every way of taking one item from each list. */
export function product(lists) {
  return lists.reduce((all, list) => all.flatMap((some) => list.map((x) => [...some, x])), [[]]);
}

/** Every deterministic policy, as an action index for each state. */
export function allPolicies(mdp) {
  return product(
    range(0, mdp.stateCount).map((state) => {
      const actions = pairsOf(mdp, state).map((pair) => mdp.pairAction[pair]);
      return actions.length > 0 ? actions : [-1];
    }),
  );
}

/** Each state's total-reward ERM under a policy, by eliminating states from w = Bw + b. */
export function totalErm(rows, actions, beta) {
  const n = actions.length;
  const matrix = actions.map(() => new Array(n).fill(0));
  for (const { state, action, nextState, probability, reward } of rows)
    if (action === actions[state])
      matrix[state][nextState] += probability * Math.exp(-beta * reward);
  // Kleene's closure: afterwards an entry is the weight of all paths between two states.
  const times = (a, b) => (a === 0 || b === 0 ? 0 : a * b);
  for (let k = 0; k < n; k++) {
    const loops = matrix[k][k] < 1 ? 1 / (1 - matrix[k][k]) : Infinity;
    const [into, from] = [matrix.map((row) => row[k]), [...matrix[k]]];
    for (let i = 0; i < n; i++)
      for (let j = 0; j < n; j++) matrix[i][j] += times(times(into[i], loops), from[j]);
  }
  return matrix.map((row, state) => (actions[state] < 0 ? 0 : -Math.log(row[n - 1]) / beta));
}

export function ermOfValues(values, beta) {
  const lowest = Math.min(...values);
  if (lowest === -Infinity) return lowest;
  const mean = values.reduce((sum, x) => sum + Math.exp(-beta * (x - lowest)), 0) / values.length;
  return lowest - Math.log(mean) / beta;
}

/** The top of a concave function of t, between two bounds. */
export function topOf(concave, low, high) {
  let [a, b] = [Math.log(low), Math.log(high)];
  for (let i = 0; i < 80; i++) {
    const [left, right] = [a + (b - a) / 3, b - (b - a) / 3];
    if (concave(Math.exp(left)) <= concave(Math.exp(right))) a = left;
    else b = right;
  }
  return { top: concave(Math.exp(b)), at: Math.exp(b) };
}

/** The returns of all paths from a uniform start, and their probabilities. `plan` has actions by step and state. */
export function allPaths(rows, plan, discount, starts = range(0, plan[0].length)) {
  let paths = starts.map((state) => ({ state, total: 0, chance: 1 / starts.length }));
  for (const [step, actions] of plan.entries()) {
    paths = paths.flatMap((path) => {
      const out = rows.filter(
        (row) => row.state === path.state && row.action === actions[path.state],
      );
      if (out.length === 0) return [path];
      return out.map(({ nextState, probability, reward }) => ({
        state: nextState,
        total: path.total + discount ** step * reward,
        chance: path.chance * probability,
      }));
    });
  }
  return [paths.map(({ total }) => total), paths.map(({ chance }) => chance)];
}
