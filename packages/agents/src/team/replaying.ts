import { checkpointOf, InputError, joinedState, type Random } from "@ballast-rl/core-mdp";
import {
  copyParameters,
  type ParameterSet,
  parameterState,
  polyakUpdate,
  type Runtime,
} from "@ballast-rl/nn";
import { decayOf } from "../options.js";
import type { Penalty } from "./adversary.js";
import { batchOf, type TeamBatch } from "./batch.js";
import { EpisodeBuffer } from "./buffer.js";
import type { TeamAgent } from "./learner.js";
import type { TeamReplayOptions, TeamSettings } from "./options.js";
import { Returns } from "./returns.js";

/** What one gradient step works with. */
export interface Replayed {
  readonly batch: TeamBatch;
  readonly returns: Returns;
  /** Of the environment, so far. */
  readonly steps: number;
  readonly learningRate: number;
  readonly penalty: Penalty | undefined;
}

interface Replayable {
  readonly online: ParameterSet;
  /** Starts as a copy of `online`, and trails it. */
  readonly target: ParameterSet;
  update(replayed: Replayed): void;
}

/** The part that agents with a buffer and target networks share. */
export function replaying(
  nn: Runtime,
  { online, target, update }: Replayable,
  settings: TeamSettings<TeamReplayOptions>,
  random: Random,
): Pick<TeamAgent, "learn" | "state"> {
  const { bufferEpisodes, batchEpisodes } = settings;
  if (bufferEpisodes < batchEpisodes)
    throw new InputError(
      `bufferEpisodes is ${bufferEpisodes}, so it would never hold a batch of ${batchEpisodes}.`,
    );
  const buffer = new EpisodeBuffer(bufferEpisodes);
  const returns = new Returns(nn, settings);
  const decay = decayOf(settings.decaySteps);
  const counts = { updates: 0 };
  copyParameters(target, online);
  return {
    learn(episodes, steps, penalty) {
      buffer.add(episodes);
      returns.observe(episodes);
      if (buffer.size < batchEpisodes) return;
      const learningRate = settings.learningRate * decay(steps);
      for (let i = 0; i < settings.gradientSteps; i++) {
        nn.scope(() =>
          update({
            batch: batchOf(nn, buffer.sample(batchEpisodes, random)),
            returns,
            steps,
            learningRate,
            penalty,
          }),
        );
        if (++counts.updates % settings.targetEvery === 0)
          polyakUpdate(target, online, settings.targetRate);
      }
    },
    state: joinedState({
      online: parameterState(online),
      target: parameterState(target),
      buffer: buffer.state,
      returns: returns.state,
      own: checkpointOf({}, counts, [random]),
    }),
  };
}
