import { checkpointOf, InputError, joinedState, type Random } from "@ballast-rl/core-mdp";
import {
  copyParameters,
  type ParameterSet,
  parameterState,
  polyakUpdate,
  type Runtime,
} from "@ballast-rl/nn";
import { decayOf } from "../options.js";
import type { TeamPenalty } from "./adversary.js";
import { batchOf, type TeamBatch } from "./batch.js";
import { EpisodeBuffer } from "./buffer.js";
import { LambdaReturns } from "./lambda-returns.js";
import type { TeamAgent } from "./learner.js";
import type { TeamReplayOptions, TeamSettings } from "./options.js";

/** What one gradient step works with. */
export interface ReplayStep {
  readonly batch: TeamBatch;
  readonly returns: LambdaReturns;
  /** Of the environment, so far. */
  readonly steps: number;
  readonly learningRate: number;
  readonly penalty: TeamPenalty | undefined;
}

interface ReplayedNetworks {
  readonly online: ParameterSet;
  /** Starts as a copy of `online`, and trails it. */
  readonly target: ParameterSet;
  update(replayed: ReplayStep): void;
}

/** The part that agents with a buffer and target networks share. */
export function episodeReplay(
  nn: Runtime,
  { online, target, update }: ReplayedNetworks,
  settings: TeamSettings<TeamReplayOptions>,
  random: Random,
): Pick<TeamAgent, "learn" | "state"> {
  const { bufferEpisodes, batchEpisodes } = settings;
  if (bufferEpisodes < batchEpisodes)
    throw new InputError(
      `bufferEpisodes is ${bufferEpisodes}, so it would never hold a batch of ${batchEpisodes}.`,
    );
  const buffer = new EpisodeBuffer(bufferEpisodes);
  const returns = new LambdaReturns(nn, settings);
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
