import type { Checkpoint, Metrics, Random, Settable } from "@ballast-rl/core-mdp";
import type { Tensor } from "@ballast-rl/nn";
import type { Actor } from "../policy/actor.js";
import type { TeamSpaces } from "./actor.js";
import type { TeamBatch } from "./batch.js";
import type { Episode } from "./episode.js";

/** One step of several episodes, as an adversary sees it. */
export interface TeamScene {
  /** The true ones, as [lanes, agents, width]. */
  readonly observations: Tensor;
  /** [lanes, agents, actions], where not every action is always available. */
  readonly masks: Tensor | undefined;
  /** What the team's network would give if it saw these now. Its memory does not move. */
  outputAt(observations: Tensor): Tensor;
  /** Keeps tensors with the episodes, to learn from. Their first axis is the lane. */
  note(columns: Readonly<Record<string, Tensor>>): void;
}

/** What is done to a team, at each step of episodes that are played side by side. */
export interface Interference {
  /** What the agents see instead. */
  observations?(scene: TeamScene): Tensor;
  /** What is done instead, in the network's units. It must be available. The team remembers its own choice. */
  actions?(scene: TeamScene, chosen: Tensor): Tensor;
}

/** An adversary that faces one team. */
export interface Opponent {
  /** @param training - Whether anyone is learning from these episodes. */
  begin(lanes: number, random: Random, training: boolean): Interference;
}

/** A way to disturb teams: a defence if they train against it, and an attack if they are tested so. */
export interface TeamAdversary {
  readonly name: string;
  /** @param victim - It may go on learning. */
  face(victim: Actor, spaces: TeamSpaces, random: Random): Opponent;
}

export interface PlayedEpisode extends Episode {
  readonly earned: number;
  readonly won: boolean | undefined;
}

/** What the opponents of our own packages may add. */
export interface LearningOpponent extends Opponent {
  /** @param steps - Those that it had played before these. */
  learn?(episodes: readonly PlayedEpisode[], steps: number): void;
  /** Joins the victim's loss. */
  penalty?: Penalty;
  /** Whether that is all that it does. */
  readonly onlyDefends?: boolean;
  metrics?(): Metrics;
  readonly state?: Settable<Checkpoint>;
}

/** @param outputs - The actor's over the batch, with their gradient. */
export type Penalty = (batch: TeamBatch, outputs: Tensor) => Tensor;
