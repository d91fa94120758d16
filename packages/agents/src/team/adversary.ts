import type { Checkpoint, Metrics, Random, Settable } from "@ballast-rl/core-mdp";
import type { Tensor } from "@ballast-rl/nn";
import type { Actor } from "../policy/actor.js";
import type { TeamSpaces } from "./actor.js";
import type { TeamBatch } from "./batch.js";
import type { TeamEpisode } from "./episode.js";

/** One step of several episodes, as an adversary sees it. */
export interface TeamScene {
  /** The clean observations, as [lanes, agents, width]. */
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

/** A way to perturb a team: a defence if the team trains against it, and an attack if it is evaluated under it. */
export interface TeamAdversary {
  readonly name: string;
  /** @param victim - It may go on learning. */
  face(victim: Actor, spaces: TeamSpaces, random: Random): Opponent;
}

/** An episode with its undiscounted return, and whether it was won. */
export interface PlayedTeamEpisode extends TeamEpisode {
  readonly earned: number;
  readonly won: boolean | undefined;
}

/** An opponent that learns from the episodes, or that adds a penalty to the team's loss. */
export interface LearningOpponent extends Opponent {
  /** @param steps - The steps that it had played before these episodes. */
  learn?(episodes: readonly PlayedTeamEpisode[], steps: number): void;
  /** Joins the victim's loss. */
  penalty?: TeamPenalty;
  /** Whether the penalty is all that it does, so that it cannot be an attack. */
  readonly onlyDefends?: boolean;
  metrics?(): Metrics;
  readonly state?: Settable<Checkpoint>;
}

/** A term of the actor's loss, from a batch and the actor's differentiable outputs over it. */
export type TeamPenalty = (batch: TeamBatch, outputs: Tensor) => Tensor;
