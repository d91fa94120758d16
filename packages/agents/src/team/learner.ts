import type { Checkpoint, Metrics, Settable, TeamEnv } from "@ballast-rl/core-mdp";
import { checkpointOf, joinedState } from "@ballast-rl/core-mdp";
import type { Tensor } from "@ballast-rl/nn";
import type { NeuralLearner } from "../learner.js";
import type { Actor } from "../policy/actor.js";
import { policyOf } from "../policy/policy.js";
import type { LearningOpponent, Penalty } from "./adversary.js";
import { type Episode, viewOf } from "./episode.js";
import type { TeamOptions } from "./options.js";
import { playRound } from "./round.js";
import { Tally } from "./tally.js";

/** Learns from a team's episodes. It may be the team itself, or an adversary that acts as one. */
export interface TeamAgent {
  readonly actor: Actor;
  explore(output: Tensor, masks: Tensor | undefined, steps: number): Tensor;
  learn(episodes: readonly Episode[], steps: number, penalty?: Penalty): void;
  metrics(): Metrics;
  readonly state: Settable<Checkpoint>;
}

/** The columns that every agent learns from, for `viewOf`. */
export const OWN_COLUMNS = Object.fromEntries(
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
  const luck = random.split("interference");
  const tally = new Tally();
  const counts = { steps: 0 };

  function round(): void {
    const { steps } = counts;
    const facing = steps >= cleanSteps ? opponent : undefined;
    const episodes = playRound(envs, {
      actor,
      choose: (output, masks) => agent.explore(output, masks, steps),
      interference: facing?.begin(envs.length, luck, true),
    });
    agent.learn(
      episodes.map((episode) => viewOf(episode, OWN_COLUMNS)),
      steps,
      facing?.penalty,
    );
    facing?.learn?.(episodes, steps - cleanSteps);
    counts.steps += tally.add(episodes);
  }

  return {
    get steps() {
      return counts.steps;
    },
    advanceTo(steps) {
      while (counts.steps < steps) round();
    },
    metrics: () => ({ ...tally.metrics(), ...agent.metrics(), ...opponent?.metrics?.() }),
    policy: () => policyOf(actor.copy()),
    // Between rounds no episode is in progress, so an environment's stream is all of its state.
    state: joinedState({
      agent: agent.state,
      opponent: opponent?.state,
      tally: tally.state,
      own: checkpointOf({}, counts, [luck, ...envs.map((env) => env.random)]),
    }),
  };
}
