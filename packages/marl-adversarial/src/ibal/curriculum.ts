import type { PlayedTeamEpisode } from "@ballast-rl/agents/seams";
import { type Checkpoint, checkpointOf, type Random, type Settable } from "@ballast-rl/core-mdp";

const WINDOW = 100;

/** Section 4.4: the probability of an attack on actions rises as the team learns to withstand it. */
export class Curriculum {
  readonly least: number;
  readonly state: Settable<Checkpoint>;
  readonly #growth: number;
  readonly #threshold: number;
  readonly #counts: { most: number; episodes: number; success: number };

  constructor(least: number, { growth, threshold }: { growth: number; threshold: number }) {
    this.least = least;
    this.#growth = growth;
    this.#threshold = threshold;
    this.#counts = { most: least, episodes: 0, success: 0 };
    this.state = checkpointOf({}, this.#counts, []);
  }

  get most(): number {
    return this.#counts.most;
  }

  draw(random: Random): number {
    return this.least + (this.most - this.least) * random.uniform();
  }

  observe(episodes: readonly Pick<PlayedTeamEpisode, "earned" | "won">[]): void {
    const counts = this.#counts;
    for (const { earned, won } of episodes) {
      counts.success += Number(won ?? earned);
      if (++counts.episodes < WINDOW) continue;
      if (counts.success / WINDOW >= this.#threshold)
        counts.most = Math.min(1, this.#growth * counts.most);
      [counts.episodes, counts.success] = [0, 0];
    }
  }
}
