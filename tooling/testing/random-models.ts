/** A distribution over `count` entries, often made of round numbers so that ties happen. */
export function randomDistribution(random, count, zeroShare = 0) {
  const round = random.integer(2) === 0;
  const weights = Array.from({ length: count }, () =>
    random.uniform() < zeroShare ? 0 : round ? 1 + random.integer(3) : 0.01 + random.uniform() ** 3,
  );
  if (!weights.some(Boolean)) weights[0] = 1;
  const total = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / total);
}

/** The number of actions of each state; some have none. */
export function randomShape(random, states, mostActions) {
  return Array.from({ length: states }, (_, s) =>
    s > 0 && random.integer(4) === 0 ? 0 : 1 + random.integer(mostActions),
  );
}

/** Transitions among the states 0, 1, …, each of which appears. */
export function randomRows(random, shape, mostSuccessors, reward, zeroShare = 0) {
  const rows = shape.flatMap((actions, state) =>
    Array.from({ length: actions }, (_, action) => {
      const successors = random
        .shuffle([...shape.keys()])
        .slice(0, 1 + random.integer(mostSuccessors));
      const probabilities = randomDistribution(random, successors.length, zeroShare);
      return successors.map((nextState, i) => ({
        state,
        action,
        nextState,
        probability: probabilities[i],
        reward: reward(),
      }));
    }).flat(),
  );
  const unseen = [...shape.keys()].filter(
    (s) => !rows.some((row) => row.state === s || row.nextState === s),
  );
  return [
    ...rows,
    ...unseen.map((nextState) => ({
      state: 0,
      action: 0,
      nextState,
      probability: 0,
      reward: reward(),
    })),
  ];
}

/** Rewards of the given sign, or of both if it is 0. Many are 0, which makes loops that pay nothing. */
export function sparseRewards(random, sign) {
  return () => {
    if (random.integer(2) === 0) return 0;
    const size =
      sign !== 0 && random.integer(2) === 0 ? 1 + random.integer(3) : random.uniform(0.1, 3);
    return size * (sign || (random.integer(2) === 0 ? 1 : -1));
  };
}

/**
 * A model of many components, of 1 to 5 states each, that every policy leaves for the terminal states
 * 0, 1 and 2. Each row can move to an earlier component.
 */
export function layeredRows(random, states, reward, mostSuccessors = 4) {
  const rows = [];
  for (let first = 3, end = 3; first < states; first = end) {
    end = Math.min(states, first + 1 + random.integer(5));
    for (let state = first; state < end; state++) {
      for (let action = random.integer(3); action >= 0; action--) {
        const successors = new Set([
          state < 6 ? state - 3 : Math.max(0, first - 1 - random.integer(6)),
        ]);
        for (let left = random.integer(mostSuccessors); left > 0; left--)
          successors.add(
            random.integer(2) ? first + random.integer(end - first) : random.integer(end),
          );
        const probabilities = randomDistribution(random, successors.size);
        for (const [i, nextState] of [...successors].entries())
          rows.push({ state, action, nextState, probability: probabilities[i], reward: reward() });
      }
    }
  }
  return rows;
}
