// A shared budget of divergence, by bisection alone. An outcome may be infinite.
const sum = (terms) => terms.reduce((a, b) => a + b, 0);

export const DIVERGENCES = {
  kl: {
    of: (p, q) => sum(p.map((own, i) => (own > 0 ? own * Math.log(own / q[i]) : 0))),
    /** The p that minimises β·pᵀz plus the divergence, for outcomes whose lowest is 0. */
    answer(z, q, beta) {
      const weights = q.map((own, i) => own * Math.exp(-beta * z[i]));
      const total = sum(weights);
      return weights.map((weight) => weight / total);
    },
  },
  chi2: {
    of: (p, q) => sum(p.map((own, i) => (own - q[i]) ** 2 / q[i])),
    answer(z, q, beta) {
      // p = q·(η − βz/2)₊, and η is the least that makes any of the sums up to an outcome 1.
      const etas = z.filter(Number.isFinite).map((top) => {
        const upTo = (term) => sum(q.map((own, i) => (z[i] <= top ? own * term(z[i]) : 0)));
        return (1 + upTo((own) => (beta * own) / 2)) / upTo(() => 1);
      });
      const eta = Math.min(...etas);
      return q.map((own, i) => own * Math.max(0, eta - (beta * z[i]) / 2));
    },
  },
};

/** The least x in a range at which `holds` does, or the range's end. */
function bisect(from, to, holds) {
  let [low, high] = [from, to];
  for (let step = 0; step < 46; step++) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}

function answer(kind, { outcomes, nominal }, beta) {
  const lowest = Math.min(...outcomes);
  if (!Number.isFinite(lowest)) return { level: lowest, spent: 0 };
  const shifted = outcomes.map((z) => z - lowest);
  const p = DIVERGENCES[kind].answer(shifted, nominal, beta);
  return {
    level: sum(p.map((own, i) => (own > 0 ? own * outcomes[i] : 0))),
    spent: DIVERGENCES[kind].of(p, nominal),
  };
}

/** The lowest mean of the actions' expectations under `policy`. */
export function sharedMean(kind, actions, radius, policy) {
  const played = [...actions.keys()].filter((a) => policy[a] > 0);
  const at = (logT) => played.map((a) => answer(kind, actions[a], Math.exp(logT) * policy[a]));
  const spent = (logT) => sum(at(logT).map((own) => own.spent));
  if (spent(-40) > radius + 1e-12) return Infinity;
  const found = at(bisect(-40, 60, (logT) => spent(logT) > radius));
  return sum(found.map(({ level }, k) => policy[played[k]] * level));
}

/** The lowest maximum of the actions' expectations. */
export function sharedMaximum(kind, actions, radius) {
  const need = (action, level) => {
    const reaches = (logBeta) => answer(kind, action, Math.exp(logBeta)).level <= level;
    return answer(kind, action, Math.exp(bisect(-40, 40, reaches))).spent;
  };
  const affordable = (level) => sum(actions.map((action) => need(action, level))) <= radius + 1e-14;
  const floor = Math.max(...actions.map(({ outcomes }) => Math.min(...outcomes)));
  const top = Math.max(...actions.flatMap(({ outcomes }) => outcomes.filter(Number.isFinite)));
  return Number.isFinite(floor) && !affordable(top)
    ? Infinity
    : floor < top
      ? bisect(floor, top, affordable)
      : floor;
}
