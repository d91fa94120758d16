import type { Env } from "./env.js";
import type { Box, Member, Space } from "./spaces.js";

/** What one joint action led to. Each list follows the team's `agents`. */
export interface TeamStep {
  readonly observations: readonly ArrayLike<number>[];
  /** Each agent's own. The team earns their sum. */
  readonly rewards: readonly number[];
  /** The task ended, for all: nothing more can be earned. */
  readonly terminated: boolean;
  /** The episode was cut short, so the value of `observations` still counts. */
  readonly truncated: boolean;
  /** Whether the team has now won, where the task can be won. */
  readonly won?: boolean;
}

/** Something to draw in a replay. */
export interface Marker {
  readonly kind: "agent" | "foe" | "goal";
  /** From 0 at the left to 1 at the right. */
  readonly x: number;
  /** From 0 at the top to 1 at the bottom. */
  readonly y: number;
  /** A character or two, such as its level or its health. */
  readonly label?: string;
}

/**
 * A simulator of agents that act at once, following PettingZoo's parallel API.
 *
 * Lists stand in for its dictionaries, so that a team is one batch. All agents therefore share their
 * spaces, and one that has died keeps its place until the episode ends.
 */
export interface TeamEnv<Actions extends Space = Space>
  extends Pick<Env, "id" | "random" | "state" | "parameters" | "parameterRanges" | "close"> {
  readonly agents: readonly string[];
  /** Of each agent. */
  readonly observationSpace: Box;
  /** Of each agent. */
  readonly actionSpace: Actions;
  /** Of `globalState`. */
  readonly globalSpace: Box;
  /** Starts an episode. */
  reset(): readonly ArrayLike<number>[];
  step(actions: readonly Member<Actions>[]): TeamStep;
  /** What a central critic may see in training. Unlike `state`, it need not be enough to resume from. */
  globalState(): ArrayLike<number>;
  /** For each agent, 1 for each discrete action that is available now, where not all are. */
  actionMasks?(): readonly Uint8Array[];
  /** A sketch of the world as it is now. */
  markers?(): readonly Marker[];
}
