import { greedyAction } from "@ballast-rl/core-mdp";
import type { EntropicQSettings } from "./options.js";

/** How much more the average weighs late values than early ones: the n-th counts as n³. */
const RECENCY = 3;

/**
 * The change to q for a temporal difference z: a gradient step on the loss (exp(−βz) − 1)/β + z,
 * whose minimiser is ERM (Su's equation 4.11), over β. It stops at the target, so nothing overflows.
 */
export function ermStep(difference: number, beta: number, stepSize: number): number {
  const x = -beta * difference;
  const ratio = Math.abs(x) < 1e-3 ? 1 + x / 2 + (x * x) / 6 : (Math.exp(x) - 1) / x;
  return difference * Math.min(1, stepSize * ratio);
}

/** Action values for several β at once, which all learn from every sample. */
export class ErmTables {
  readonly betas: Float64Array;
  /** By state, action and then β. */
  readonly q: Float64Array;
  /** The running average of `q`, which is what is read out: it has far less noise. */
  readonly average: Float64Array;
  /** The highest `q`, by state and then β. */
  readonly best: Float64Array;
  /** By state and action. */
  readonly visits: Float64Array;
  /** The largest reward so far, in magnitude. */
  readonly scale = new Float64Array(1);

  readonly #actionCount: number;
  readonly #settings: EntropicQSettings;

  constructor(
    stateCount: number,
    actionCount: number,
    betas: Float64Array,
    settings: EntropicQSettings,
  ) {
    this.betas = betas;
    this.q = new Float64Array(stateCount * actionCount * betas.length);
    this.average = new Float64Array(this.q.length);
    this.best = new Float64Array(stateCount * betas.length);
    this.visits = new Float64Array(stateCount * actionCount);
    this.#actionCount = actionCount;
    this.#settings = settings;
  }

  /** @param next - The state that followed, or −1 if the episode terminated. */
  update(state: number, action: number, reward: number, next: number): void {
    const { betas, q, average, best, visits } = this;
    const width = betas.length;
    const first = state * this.#actionCount;
    const count = visits[first + action]++;
    const { firstStep, patience, scaled, toll } = this.#settings;
    const size = (firstStep * patience) / (patience + count);
    this.scale[0] = Math.max(this.scale[0], Math.abs(reward));
    // Without a discount, a safe loop keeps any value that noise once gave it, and the greedy policy
    // then lingers there. The toll drains that away. Its total is finite, so the limit is unchanged.
    const fullToll = toll * this.scale[0];
    const weight = (RECENCY + 1) / (RECENCY + 1 + count);
    for (let k = 0, at = (first + action) * width; k < width; k++, at++) {
      const beta = betas[k];
      const stepSize = scaled || beta === 0 ? size : size * beta;
      // A toll far above 1/β would make the values diverge.
      const charge = stepSize * Math.min(fullToll, 1 / beta);
      const target = next < 0 ? reward : reward - charge + best[next * width + k];
      q[at] += ermStep(target - q[at], beta, stepSize);
      average[at] += weight * (q[at] - average[at]);
    }

    best.fill(-Infinity, state * width, (state + 1) * width);
    for (let pair = first; pair < first + this.#actionCount; pair++) {
      for (let k = 0; k < width && visits[pair] > 0; k++)
        if (q[pair * width + k] > best[state * width + k])
          best[state * width + k] = q[pair * width + k];
    }
  }

  /** A state's best action under one β, or −1 if none was tried. */
  greedy(state: number, k: number): number {
    return greedyAction(this.average, this.visits, state, this.#actionCount, this.betas.length, k);
  }

  value(state: number, action: number, k: number): number {
    return action < 0
      ? 0
      : this.average[(state * this.#actionCount + action) * this.betas.length + k];
  }
}
