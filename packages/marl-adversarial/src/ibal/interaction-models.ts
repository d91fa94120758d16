import type { TeamSpaces } from "@ballast-rl/agents";
import { EpisodeBuffer } from "@ballast-rl/agents/internal";
import { selectColumns, type TeamEpisode, unitsOf } from "@ballast-rl/agents/seams";
import {
  type Checkpoint,
  checkpointOf,
  joinedState,
  type Random,
  type Settable,
} from "@ballast-rl/core-mdp";
import type { Runtime } from "@ballast-rl/nn";
import { ActionModel } from "./action-model.js";
import { ObservationModel } from "./observation-model.js";
import { type SampledSteps, stepsFrom } from "./steps.js";

const KEPT_EPISODES = 1000;
/** After each round. */
const FITTING = { steps: 4, rows: 64 };
const SCORING = { everyEpisodes: 200, rows: 2048 };
const COLUMNS = Object.fromEntries(
  ["clean", "available", "actions", "executed", "group"].map((name) => [name, name]),
);

/** What the attacker has learned of how a team's members depend on each other. */
export class InteractionModels {
  readonly actions: ActionModel;
  /** S[i, j, d], flat. */
  readonly scores: Float32Array;
  readonly state: Settable<Checkpoint>;
  readonly #nn: Runtime;
  readonly #random: Random;
  readonly #observations: ObservationModel;
  readonly #buffer = new EpisodeBuffer(KEPT_EPISODES);
  readonly #counts = { episodes: 0, nextScoring: 0 };

  constructor(nn: Runtime, spaces: TeamSpaces, random: Random) {
    this.#nn = nn;
    this.#random = random;
    this.#observations = new ObservationModel(nn, spaces, random);
    this.actions = new ActionModel(nn, spaces, random);
    this.scores = new Float32Array(spaces.agents.length ** 2 * unitsOf(spaces.observationSpace));
    this.state = joinedState({
      observations: this.#observations.state,
      actions: this.actions.state,
      buffer: this.#buffer.state,
      own: checkpointOf({ scores: this.scores }, this.#counts, [random]),
    });
  }

  learn(episodes: readonly TeamEpisode[]): void {
    this.#buffer.add(episodes.map((episode) => selectColumns(episode, COLUMNS)));
    for (let i = 0; i < FITTING.steps; i++) {
      this.#withSteps(FITTING.rows, (steps) => {
        this.#observations.fit(steps, this.#random);
        this.actions.fit({
          observations: steps("clean"),
          masks: steps("available"),
          actions: steps("actions"),
          group: steps("group"),
        });
      });
    }
    const counts = this.#counts;
    counts.episodes += episodes.length;
    if (counts.episodes < counts.nextScoring) return;
    // More often at first, while the model changes fast.
    counts.nextScoring = counts.episodes + Math.min(counts.episodes, SCORING.everyEpisodes);
    this.#withSteps(SCORING.rows, (steps) => this.scores.set(this.#observations.scores(steps)));
  }

  #withSteps(rows: number, use: (steps: SampledSteps) => void): void {
    this.#nn.scope(() =>
      use(stepsFrom(this.#nn, this.#buffer.sample(rows, this.#random), this.#random)),
    );
  }
}
