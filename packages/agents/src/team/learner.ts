import {
  type Checkpoint,
  checkpointOf,
  joinedState,
  type Metrics,
  type Settable,
  type TeamEnv,
} from "@ballast-rl/core-mdp";
import type { Tensor } from "@ballast-rl/nn";
import type { NeuralLearner } from "../learner.js";
import type { Actor } from "../policy/actor.js";
import { policyOf } from "../policy/policy.js";
import type { LearningOpponent, TeamPenalty } from "./adversary.js";
import { selectColumns, type TeamEpisode } from "./episode.js";
import type { TeamOptions } from "./options.js";
import { RecentEpisodes } from "./recent-episodes.js";
import { playRound } from "./round.js";

/** Learns from a team's episodes. It may be the team itself, or an adversary that acts as one. */
export interface TeamAgent {
  readonly actor: Actor;
  /** Picks training actions from the actor's [lanes, agents, width] output, after `steps` of training. */
  explore(output: Tensor, masks: Tensor | undefined, steps: number): Tensor;
  /** Takes a round of episodes. `penalty` joins the actor's loss. */
  learn(episodes: readonly TeamEpisode[], steps: number, penalty?: TeamPenalty): void;
  metrics(): Metrics;
  readonly state: Settable<Checkpoint>;
}

/** The columns that every agent learns from, for `selectColumns`. */
export const LEARNER_COLUMNS = Object.fromEntries(
  ["observations", "masks", "states", "actions", "rewards", "continues"].map((name) => [
    name,
    name,
  ]),
);

/** Plays whole episodes, one in each environment, and learns after each such round. */
export function teamLearner(
  agent: TeamAgent,
  envs: readonly TeamEnv[],
  { random, adversary, cleanSteps = 0 }: Pick<TeamOptions, "random" | "adversary" | "cleanSteps">,
): NeuralLearner {
  const { actor } = agent;
  const opponent: LearningOpponent | undefined = adversary?.face(
    actor,
    envs[0],
    random.split("opponent"),
  );
  const stream = random.split("interference");
  const recent = new RecentEpisodes();
  const counts = { steps: 0 };

  function round(): void {
    const { steps } = counts;
    const active = steps >= cleanSteps ? opponent : undefined;
    const episodes = playRound(envs, {
      actor,
      choose: (output, masks) => agent.explore(output, masks, steps),
      interference: active?.begin(envs.length, stream, true),
    });
    agent.learn(
      episodes.map((episode) => selectColumns(episode, LEARNER_COLUMNS)),
      steps,
      active?.penalty,
    );
    active?.learn?.(episodes, steps - cleanSteps);
    counts.steps += recent.add(episodes);
  }

  return {
    get steps() {
      return counts.steps;
    },
    advanceTo(steps) {
      while (counts.steps < steps) round();
    },
    metrics: () => ({ ...recent.metrics(), ...agent.metrics(), ...opponent?.metrics?.() }),
    policy: () => policyOf(actor.copy()),
    // Between rounds no episode is in progress, so an environment's stream is all of its state.
    state: joinedState({
      agent: agent.state,
      opponent: opponent?.state,
      tally: recent.state,
      own: checkpointOf({}, counts, [stream, ...envs.map((env) => env.random)]),
    }),
  };
}
