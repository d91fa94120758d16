/** Exact gains of small models, by trying every policy against every corner of the L1 balls. */

const product = (lists) =>
  lists.reduce((made, list) => made.flatMap((some) => list.map((item) => [...some, item])), [[]]);

const orderings = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, i) => orderings(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));

/** The rows that nature could want: for each ranking of successors, the best give to the worst. */
function corners(row, radius) {
  if (radius === 0) return [row];
  return orderings(row).map(([receiver, ...donors]) => {
    let moved = 0;
    const kept = donors.map((donor) => {
      const taken = Math.min(donor.probability, radius / 2 - moved);
      moved += taken;
      return { ...donor, probability: donor.probability - taken };
    });
    return [{ ...receiver, probability: receiver.probability + moved }, ...kept];
  });
}

/** The gains of a chain, by squaring its lazy version until that is the Cesàro limit. */
export function chainGains(rows) {
  let limit = rows.map((row, state) => {
    const line = rows.map((_, next) => (next === state ? 1 : 0));
    for (const { next, probability } of row) line[next] += probability;
    return line;
  });
  for (let i = 0; i < 40; i++) {
    const square = limit.map((line) =>
      line.map((_, j) => line.reduce((sum, p, k) => sum + p * limit[k][j], 0)),
    );
    limit = square.map((line) => {
      const total = line.reduce((a, b) => a + b);
      return line.map((p) => p / total);
    });
  }
  const paid = rows.map((row) => row.reduce((sum, t) => sum + t.probability * t.reward, 0));
  return limit.map((line) => line.reduce((sum, p, state) => sum + p * paid[state], 0));
}

/** Each state's rows, of all its actions or of the one that a policy takes. */
export function rowsByState(mdp, policy) {
  return mdp.stateIds.map((_, state) => {
    const rows = [];
    for (let pair = mdp.pairStart[state]; pair < mdp.pairStart[state + 1]; pair++) {
      if (policy && policy.actions[state] !== mdp.pairAction[pair]) continue;
      const row = [];
      for (let t = mdp.rowStart[pair]; t < mdp.rowStart[pair + 1]; t++)
        row.push({
          next: mdp.successor[t],
          probability: mdp.probability[t],
          reward: mdp.reward[t],
        });
      rows.push(row.filter(({ probability }) => probability > 0));
    }
    return rows.length > 0 ? rows : [[{ next: state, probability: 1, reward: 0 }]];
  });
}

export function exactGains(mdp, { radius = 0, agent = "max", nature = "min" }, policy) {
  const best = (sense, options) =>
    options.reduce((a, b) => a.map((gain, state) => Math[sense](gain, b[state])));
  return best(
    agent,
    product(rowsByState(mdp, policy)).map((rows) =>
      best(nature, product(rows.map((row) => corners(row, radius))).map(chainGains)),
    ),
  );
}
