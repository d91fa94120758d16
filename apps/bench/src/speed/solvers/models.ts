import { type Mdp, mdpFromRows, Random, type Transition } from "@ballast-rl/core-mdp";
import { sum } from "@ballast-rl/core-mdp/statistics";

type Rows = (scale: number, random: Random) => Iterable<Transition>;

/** The benchmark's models. Each is slow for a reason of its own: size, slow mixing, or long rows. */
export const BENCHMARKS: Readonly<Record<string, { discount: number; rows: Rows }>> = {
  random: { discount: 0.95, rows: randomRows },
  grid: { discount: 0.995, rows: gridRows },
  inventory: { discount: 0.99, rows: inventoryRows },
};

/** @param scale - Multiplies the number of states. */
export function benchmarkModel(name: string, scale: number): Mdp {
  return mdpFromRows(BENCHMARKS[name].rows(scale, new Random(1).split(name)));
}

/** 10,000 states with 10 actions, each leading to 20 random successors. */
function* randomRows(scale: number, random: Random): Iterable<Transition> {
  const stateCount = Math.max(20, Math.round(10_000 * scale));
  for (let pair = 0; pair < 10 * stateCount; pair++) {
    const weights = new Map<number, number>();
    while (weights.size < 20) weights.set(random.integer(stateCount), random.uniform());
    const total = sum([...weights.values()]);
    const [state, action] = [Math.floor(pair / 10), pair % 10];
    for (const [nextState, weight] of weights) {
      const reward = random.integer(1e6) / 1e6;
      yield { state, action, nextState, probability: weight / total, reward };
    }
  }
}

/** 150 × 150 cells with the goal in the far corner. A move slips sideways one time in five. */
function* gridRows(scale: number, random: Random): Iterable<Transition> {
  const side = Math.max(2, Math.round(150 * Math.sqrt(scale)));
  const goal = side * side - 1;
  const rewards = Array.from({ length: goal + 1 }, () => (random.integer(10) === 0 ? -5 : -1));
  for (let state = 0; state < goal; state++) {
    const column = state % side;
    const neighbours = [
      column < side - 1 ? state + 1 : state,
      state + side <= goal ? state + side : state,
      column > 0 ? state - 1 : state,
      state >= side ? state - side : state,
    ];
    for (let action = 0; action < 4; action++) {
      for (const turn of [0, 1, 3]) {
        const nextState = neighbours[(action + turn) % 4];
        const probability = turn === 0 ? 0.8 : 0.1;
        yield { state, action, nextState, probability, reward: rewards[nextState] };
      }
    }
  }
  yield { state: goal, action: 0, nextState: goal, probability: 1 };
}

/** Up to 400 items in stock, 51 sizes of order, and a bell-shaped demand from 0 to 100. */
function* inventoryRows(scale: number): Iterable<Transition> {
  const capacity = Math.round(400 * scale);
  const bell = Array.from({ length: 101 }, (_, demand) => Math.exp(-((demand - 50) ** 2) / 800));
  const total = sum(bell);
  for (let state = 0; state <= capacity; state++) {
    for (let ordered = 0; ordered <= Math.min(150, capacity - state); ordered += 3) {
      for (const [demand, weight] of bell.entries()) {
        const nextState = Math.max(0, state + ordered - demand);
        const cents =
          499 * (state + ordered - nextState) - 249 * ordered - (ordered && 2000) - 5 * nextState;
        const probability = weight / total;
        yield { state, action: ordered / 3, nextState, probability, reward: cents / 100 };
      }
    }
  }
}
