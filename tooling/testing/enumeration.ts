// An oracle that shares nothing with the solvers: it tries every pair of strategies, and solves
// each resulting chain by Gaussian elimination.

/** Each pair's row, as `{ next, p, r }` entries. */
export function rowsOf(mdp) {
  return Array.from({ length: mdp.pairCount }, (_, pair) => {
    const row = [];
    for (let t = mdp.rowStart[pair]; t < mdp.rowStart[pair + 1]; t++) {
      row.push({ next: mdp.successor[t], p: mdp.probability[t], r: mdp.reward[t] });
    }
    return row;
  });
}

/** For each state, its pairs. */
export function pairsOf(mdp) {
  return Array.from({ length: mdp.stateCount }, (_, s) =>
    Array.from({ length: mdp.pairStart[s + 1] - mdp.pairStart[s] }, (_, k) => mdp.pairStart[s] + k),
  );
}

/** Every way to pick one item from each list. */
function product(lists) {
  return lists.reduce(
    (picks, list) => picks.flatMap((pick) => list.map((item) => [...pick, item])),
    [[]],
  );
}

/** Solves x = b + γPx on `states`, with x = 0 elsewhere. */
function solveLinear(chain, states, discount, b) {
  const matrix = states.map((s) => [...states.map((t) => Number(s === t)), b(s)]);
  states.forEach((s, i) => {
    for (const { next, p } of chain[s])
      if (states.includes(next)) matrix[i][states.indexOf(next)] -= discount * p;
  });
  for (const [i, pivot] of matrix.entries()) {
    for (const row of matrix) {
      const factor = row === pivot ? 0 : row[i] / pivot[i];
      for (let k = 0; k < row.length; k++) row[k] -= factor * pivot[k];
    }
  }
  const x = chain.map(() => 0);
  for (const [i, s] of states.entries()) x[s] = matrix[i].at(-1) / matrix[i][i];
  return x;
}

/** The values of a Markov chain. An endless total is ±Infinity, or NaN if it may be either. */
export function chainValues(rows, { criterion, discount = 1, target = [] }) {
  const isTarget = (s) => target.includes(s);
  const chain = rows.map((row, s) => (isTarget(s) ? [] : row.filter(({ p }) => p > 0)));
  const states = [...chain.keys()];
  const mean = (s, f) => chain[s].reduce((sum, entry) => sum + entry.p * f(entry), 0);
  const reward = (s) => mean(s, ({ r }) => r);
  if (criterion === "discounted") return solveLinear(chain, states, discount, reward);

  const reaches = states.map((s) => {
    const seen = new Set([s]);
    for (const t of seen) for (const { next } of chain[t]) seen.add(next);
    return [...seen];
  });
  const recurrent = (s) => reaches[s].every((t) => reaches[t].includes(s));
  const transient = states.filter((s) => !recurrent(s));
  if (criterion === "reach") {
    const x = solveLinear(chain, transient, 1, (s) =>
      mean(s, ({ next }) => Number(isTarget(next))),
    );
    return x.map((value, s) => (isTarget(s) ? 1 : value));
  }
  const endless = (s) => {
    if (criterion === "reach-reward") return isTarget(s) ? 0 : Infinity;
    const tour = solveLinear(chain, reaches[s].slice(1), 1, reward);
    const gain = reward(s) + mean(s, ({ next }) => tour[next]);
    if (reaches[s].every((t) => reward(t) === 0)) return 0;
    return Math.abs(gain) < 1e-9 ? Number.NaN : gain * Infinity;
  };
  return solveLinear(chain, transient, 1, reward).map((value, s) =>
    reaches[s].filter(recurrent).reduce((sum, t) => sum + endless(t), value),
  );
}

function best(sense, candidates) {
  return candidates.reduce((a, b) => a.map((value, s) => Math[sense](value, b[s])));
}

/**
 * The value of a game. `choices[s][a]` lists the rows that nature may answer action `a` with.
 * Targets are state indices.
 */
export function gameValues(choices, options) {
  const { agent = "max", nature = agent === "max" ? "min" : "max" } = options;
  const policies = product(choices.map((actions) => (actions.length > 0 ? actions : [[[]]])));
  return best(
    agent,
    policies.map((answers) =>
      best(
        nature,
        product(answers).map((chain) => chainValues(chain, options)),
      ),
    ),
  );
}

/** Keeps only the actions that a deterministic policy takes. */
export function heldTo(mdp, choices, policy) {
  return pairsOf(mdp).map((pairs, s) =>
    choices[s].filter((_, a) => mdp.pairAction[pairs[a]] === policy.actions[s]),
  );
}

/** The largest difference between two lists of values; equal infinities do not differ. */
export function largestError(values, expected) {
  return Math.max(
    ...Array.from(values, (value, s) =>
      value === expected[s] ? 0 : Math.abs(value - expected[s]),
    ),
  );
}
