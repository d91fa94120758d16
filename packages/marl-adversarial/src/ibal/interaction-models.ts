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
export interface InteractionModels {
  readonly actions: ActionModel;
  /** S[i, j, d], flat. */
  readonly scores: Float32Array;
  readonly state: Settable<Checkpoint>;
  learn(episodes: readonly TeamEpisode[]): void;
}

export function interactionModels(
  nn: Runtime,
  spaces: TeamSpaces,
  random: Random,
): InteractionModels {
  const observations = new ObservationModel(nn, spaces, random);
  const actions = new ActionModel(nn, spaces, random);
  const scores = new Float32Array(spaces.agents.length ** 2 * unitsOf(spaces.observationSpace));
  const buffer = new EpisodeBuffer(KEPT_EPISODES);
  const counts = { episodes: 0, nextScoring: 0 };
  const sample = (rows: number): SampledSteps => stepsFrom(nn, buffer.sample(rows, random), random);

  function fit(): void {
    const steps = sample(FITTING.rows);
    observations.fit(steps, random);
    actions.fit({
      observations: steps("clean"),
      masks: steps("available"),
      actions: steps("actions"),
      group: steps("group"),
    });
  }

  function learn(episodes: readonly TeamEpisode[]): void {
    buffer.add(episodes.map((episode) => selectColumns(episode, COLUMNS)));
    for (let i = 0; i < FITTING.steps; i++) nn.scope(fit);
    counts.episodes += episodes.length;
    if (counts.episodes < counts.nextScoring) return;
    // More often at first, while the model changes fast.
    counts.nextScoring = counts.episodes + Math.min(counts.episodes, SCORING.everyEpisodes);
    nn.scope(() => scores.set(observations.scores(sample(SCORING.rows))));
  }

  const state = joinedState({
    observations: observations.state,
    actions: actions.state,
    buffer: buffer.state,
    own: checkpointOf({ scores }, counts, [random]),
  });
  return { actions, scores, state, learn };
}
