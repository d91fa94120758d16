import { checkpointOf, type Metrics } from "@ballast-rl/core-mdp";
import { sum } from "@ballast-rl/core-mdp/statistics";
import type { PlayedTeamEpisode } from "./adversary.js";

const RECENT = 100;

/** The mean return and the win rate of a team's latest episodes. */
export class RecentEpisodes {
  readonly #returns = new Float64Array(RECENT);
  readonly #wins = new Float64Array(RECENT);
  readonly #counts = { episodes: 0, canWin: 0 };
  readonly state = checkpointOf({ returns: this.#returns, wins: this.#wins }, this.#counts, []);

  /** @returns Their steps. */
  add(episodes: readonly PlayedTeamEpisode[]): number {
    for (const { earned, won } of episodes) {
      const slot = this.#counts.episodes++ % RECENT;
      this.#returns[slot] = earned;
      this.#wins[slot] = Number(won ?? 0);
      if (won !== undefined) this.#counts.canWin = 1;
    }
    return sum(episodes.map(({ length }) => length));
  }

  metrics(): Metrics {
    const { episodes, canWin } = this.#counts;
    const recent = Math.min(episodes, RECENT);
    if (episodes === 0) return { episodes };
    return {
      episodes,
      trainingReturn: sum(this.#returns) / recent,
      ...(canWin && { trainingWinRate: sum(this.#wins) / recent }),
    };
  }
}
