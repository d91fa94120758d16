// Small tasks for teams, whose best values are known.

const unit = (width) => ({ kind: "box", low: Array(width).fill(-1), high: Array(width).fill(1) });

/**
 * Each agent sees its own cue at the first step alone, and is paid for playing it at the last.
 * A third discrete action would pay more, and is never available.
 */
export function recall(random, { continuous = false, length = 2, agents = 2 } = {}) {
  let [cues, step] = [[], 0];
  const look = () => cues.map((cue) => [step === 0 ? cue - 0.5 : 0, step / length]);
  const pay = (action, cue) =>
    continuous ? 1 - Math.abs(action[0] - (cue - 0.5)) : action === 2 ? 5 : Number(action === cue);
  return {
    agents: Array.from({ length: agents }, (_, i) => `agent_${i}`),
    observationSpace: unit(2),
    actionSpace: continuous ? unit(1) : { kind: "discrete", size: 3 },
    globalSpace: unit(agents + 1),
    random,
    reset() {
      [cues, step] = [Array.from({ length: agents }, () => random.integer(2)), 0];
      return look();
    },
    step(actions) {
      const terminated = ++step === length;
      const rewards = actions.map((action, i) => (terminated ? pay(action, cues[i]) / agents : 0));
      return { observations: look(), rewards, terminated, truncated: false };
    },
    globalState: () => [...cues, step / length],
    ...(!continuous && { actionMasks: () => cues.map(() => Uint8Array.of(1, 1, 0)) }),
  };
}

/** One step, in which two agents share the payoff of their joint action. */
export function matrixGame(random, payoffs) {
  const seen = [[0], [0]];
  return {
    agents: ["row", "column"],
    observationSpace: unit(1),
    actionSpace: { kind: "discrete", size: payoffs.length },
    globalSpace: unit(1),
    random,
    reset: () => seen,
    step: ([row, column]) => ({
      observations: seen,
      rewards: [payoffs[row][column], 0],
      terminated: true,
      truncated: false,
    }),
    globalState: () => [0],
  };
}

export const lanesOf = (count, random, make) =>
  Array.from({ length: count }, (_, lane) => make(random.split(lane)));
