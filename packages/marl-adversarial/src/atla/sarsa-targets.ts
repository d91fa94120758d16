import type { PlayedStep } from "@ballast-rl/agents";

/** With a row for each step of all episodes. A row's target is its reward plus its discount times Q of its next row. */
interface SarsaTargets {
  readonly rewards: number[];
  readonly discounts: number[];
  readonly nextRows: number[];
  /** The rows that have a target. A step that was cut short has no next action, and so has none. */
  readonly usable: number[];
}

/** The targets of n-step Sarsa: rₜ + … + γⁿ⁻¹ rₜ₊ₙ₋₁ + γⁿ Q(sₜ₊ₙ, aₜ₊ₙ), with a smaller n near an episode's end. */
export function sarsaTargets(
  episodes: readonly (readonly Pick<PlayedStep, "reward" | "terminated">[])[],
  discount: number,
  lookahead: number,
): SarsaTargets {
  const [rewards, discounts, nextRows, usable]: number[][] = [[], [], [], []];
  for (const episode of episodes) {
    const [first, last] = [rewards.length, episode.length - 1];
    for (let t = 0; t <= last; t++) {
      // An episode of one step would otherwise teach nothing.
      const ends = (episode[last].terminated || last === 0) && t + lookahead > last;
      const count = Math.min(lookahead, last - t + Number(ends));
      let total = 0;
      for (let k = count - 1; k >= 0; k--) total = episode[t + k].reward + discount * total;
      rewards.push(total);
      discounts.push(ends ? 0 : discount ** count);
      nextRows.push(first + Math.min(t + count, last));
      if (count > 0) usable.push(first + t);
    }
  }
  return { rewards, discounts, nextRows, usable };
}
