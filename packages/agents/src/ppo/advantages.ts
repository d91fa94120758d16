/** A rollout's columns, by step and then by environment. */
export interface Trajectories {
  readonly rewards: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  /** Of each step's own successor, even where its episode ended. */
  readonly nextValues: ArrayLike<number>;
  /** 0 where the task ended. A time limit leaves it 1. */
  readonly continues: ArrayLike<number>;
  /** 1 at an episode's first step. */
  readonly starts: ArrayLike<number>;
}

/**
 * Âₜ = δₜ + γλ Âₜ₊₁ within an episode, where δₜ = rₜ + γ V(s′ₜ) − V(sₜ) (Schulman and others,
 * "High-Dimensional Continuous Control Using Generalized Advantage Estimation").
 */
export function generalizedAdvantages(
  { rewards, values, nextValues, continues, starts }: Trajectories,
  envCount: number,
  discount: number,
  lambda: number,
): Float32Array {
  const advantages = new Float32Array(rewards.length);
  for (let i = rewards.length - 1; i >= 0; i--) {
    const later = i + envCount;
    const error = rewards[i] + discount * continues[i] * nextValues[i] - values[i];
    advantages[i] =
      error +
      (later < rewards.length && !starts[later] ? discount * lambda * advantages[later] : 0);
  }
  return advantages;
}
