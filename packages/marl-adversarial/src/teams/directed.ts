/** Adversaries that are teams themselves: one director for each agent, paid what the victims lose. */

import type { Actor, TeamAdversary, TeamOptions, TeamSpaces } from "@ballast-rl/agents";
import { LEARNER_COLUMNS } from "@ballast-rl/agents/internal";
import {
  forwardStep,
  type LearningOpponent,
  selectColumns,
  type TeamAgent,
  type TeamEpisode,
  type TeamPenalty,
} from "@ballast-rl/agents/seams";
import { checkpointOf, joinedState, type Random } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";
import { sum } from "@ballast-rl/core-mdp/statistics";
import type { Tensor } from "@ballast-rl/nn";
import { unitBox } from "../attacks/preparation.js";
import { towardActions } from "./generator.js";
import { shiftOptions, shiftWithin } from "./shifts.js";

export const directorOptions = {
  ...shiftOptions,
  directorWidth: option(
    is.positiveWhole,
    32,
    "Units of the adversary's GRU. The layer before it is twice as wide.",
  ),
  directorLearningRate: option(is.positive, 3e-3, "Learning rate of the adversary."),
};

export type DirectorOptions = OptionsOf<typeof directorOptions>;

const DIRECTOR_COLUMNS = {
  ...LEARNER_COLUMNS,
  observations: "clean",
  actions: "choices",
  realised: "realised",
};

interface DirectorSetup {
  readonly director: TeamAgent;
  /** Whether it draws its choices in a test, too. */
  readonly randomized: boolean;
  /** Its batches have the column `realised`: what each victim then liked best. */
  readonly penalty?: TeamPenalty;
}

/**
 * @param chooses - The victims' own `actions`, which the generator then moves them toward, or the `shifts` themselves.
 * @param direct - Is given the spaces and the options that the director's learner should have.
 */
export function directed(
  name: string,
  chooses: "actions" | "shifts",
  settings: Required<DirectorOptions>,
  direct: (victim: Actor, spaces: TeamSpaces, options: TeamOptions) => DirectorSetup,
): TeamAdversary {
  const suggests = chooses === "actions";
  const { directorWidth: width, directorLearningRate: learningRate } = settings;
  return {
    name,
    face(victim, spaces, random): LearningOpponent {
      const { nn } = victim;
      const space = suggests ? spaces.actionSpace : spaces.observationSpace;
      const isDiscrete = space.kind === "discrete";
      const actionSpace = isDiscrete ? space : unitBox(space.low.length);
      const options = { random, hidden: [2 * width], memory: width, learningRate };
      const { director, randomized, penalty } = direct(victim, { ...spaces, actionSpace }, options);
      const shift = shiftWithin(nn, spaces.observationSpace, settings);
      const counts = { steps: 0 };
      const latest = { realisedShare: 0 };

      function choose(
        output: Tensor,
        masks: Tensor | undefined,
        stream: Random,
        training: boolean,
      ): Tensor {
        const available = suggests ? masks : undefined;
        if (training) return director.explore(output, available, counts.steps);
        return randomized
          ? director.actor.distribution(output, available).sample(stream)
          : director.actor.greedy(output, available);
      }

      function viewFor(episode: TeamEpisode): TeamEpisode {
        const { length, columns } = selectColumns(episode, DIRECTOR_COLUMNS);
        const { masks, rewards, ...rest } = columns;
        const losses = { ...rewards, values: rewards.values.map((reward) => -reward) };
        return {
          length,
          columns: { ...rest, ...(suggests && masks && { masks }), rewards: losses },
        };
      }

      return {
        begin(_lanes, stream, training) {
          let memory: Tensor | undefined;
          return {
            observations(scene) {
              const { observations: clean, masks } = scene;
              const { output, state } = forwardStep(director.actor.network, clean, memory);
              memory = state;
              const choices = nn.scope(() => choose(output, masks, stream, training));
              const directions = (): Tensor =>
                suggests ? towardActions(victim, scene, choices) : choices.clamp(-1, 1);
              const seen = nn.scope(() => shift(clean, directions(), stream));
              if (training) scene.note({ clean, choices });
              if (training && suggests)
                scene.note({ realised: victim.greedy(scene.outputAt(seen), masks) });
              return seen;
            },
          };
        },
        learn(episodes, steps) {
          director.learn(episodes.map(viewFor), steps, penalty);
          counts.steps = steps + sum(episodes.map(({ length }) => length));
          if (isDiscrete) latest.realisedShare = realisedShare(episodes);
        },
        metrics: () => (isDiscrete && counts.steps > 0 ? { ...latest } : {}),
        state: joinedState({
          director: director.state,
          counts: checkpointOf({}, counts, []),
          latest: checkpointOf({}, latest, []),
        }),
      };
    },
  };
}

/** Among agents that had a choice. Theorem 3.5 of Zhou and others assumes that it is 1. */
function realisedShare(episodes: readonly TeamEpisode[]): number {
  let [matches, count] = [0, 0];
  for (const { length, columns } of episodes) {
    const { choices, realised, masks } = columns;
    const width = masks?.shape[1];
    for (let i = 0; i < length * choices.shape[0]; i++) {
      if (masks && sum(masks.values.subarray(i * width, (i + 1) * width)) < 2) continue;
      matches += Number(choices.values[i] === realised.values[i]);
      count++;
    }
  }
  return matches / Math.max(1, count);
}
