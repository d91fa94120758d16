import { InputError, type TeamEnv } from "@ballast-rl/core-mdp";
import type { Tensor } from "@ballast-rl/nn";
import { sizeOf } from "@ballast-rl/nn";
import type { Actor } from "../policy/actor.js";
import { forwardStep } from "./actor.js";
import type { Interference, PlayedTeamEpisode, TeamScene } from "./adversary.js";
import { EpisodeRecorder } from "./episode.js";
import { Lane } from "./lane.js";

export interface Players {
  readonly actor: Actor;
  /** Picks [lanes, agents] actions, or [lanes, agents, width] ones, from the network's output. */
  choose(output: Tensor, masks: Tensor | undefined): Tensor;
  readonly interference?: Interference | undefined;
  /** Is called after each reset and each step. */
  onMove?(lane: number, earned: number): void;
}

/** Plays one episode in each environment, side by side. Training, evaluating and attacking all come here. */
export function playRound(envs: readonly TeamEnv[], players: Players): PlayedTeamEpisode[] {
  const { actor, choose, interference, onMove } = players;
  const { nn, network } = actor;
  const agents = envs[0].agents.length;
  const recorder = new EpisodeRecorder();
  const lanes = envs.map((env) => new Lane(env));
  for (const i of lanes.keys()) onMove?.(i, 0);
  let memory: Tensor | undefined;

  function gathered(part: "observations" | "masks" | "state", leading: number[]): Tensor {
    const size = lanes[0][part].length;
    const values = new Float32Array(lanes.length * size);
    for (const [i, lane] of lanes.entries()) values.set(lane[part], i * size);
    return nn.tensor(values, [lanes.length, ...leading, size / sizeOf(leading)]);
  }

  /** Lanes that have ended stay in the batch, and their choices go unused. */
  function decide(): Tensor {
    const before = memory;
    const scene: TeamScene = {
      observations: gathered("observations", [agents]),
      masks: envs[0].actionMasks && gathered("masks", [agents]),
      outputAt: (observations) => forwardStep(network, observations, before).output,
      note: (columns) => recorder.note(columns),
    };
    const observations = interference?.observations?.(scene) ?? scene.observations;
    const { output, state } = forwardStep(network, observations, before);
    memory = state;
    const actions = nn.scope(() => choose(output, scene.masks));
    recorder.note({ observations, masks: scene.masks, states: gathered("state", []), actions });
    return interference?.actions?.(scene, actions) ?? actions;
  }

  // The round is one scope, so that the team and its adversary may carry tensors from step to step.
  nn.scope(() => {
    for (let over = false; !over; ) {
      const actions = actor.toMembers(decide());
      over = lanes.every(({ ended }) => ended);
      for (const [i, lane] of lanes.entries()) {
        if (lane.ended) continue;
        lane.step(actions.slice(i * agents, (i + 1) * agents));
        onMove?.(i, lane.earned);
      }
      recorder.note({
        rewards: nn.tensor(Float32Array.from(lanes, ({ reward }) => reward)),
        continues: nn.tensor(Float32Array.from(lanes, ({ terminated }) => Number(!terminated))),
      });
    }
  });
  return lanes.map(({ length, earned, won }, i) => ({
    ...recorder.episodeOf(i, length),
    earned,
    won,
  }));
}

/** A team's environment, or several alike, whose episodes are then played side by side. */
export type TeamEnvs = TeamEnv | readonly TeamEnv[];

/** One or several, and never one twice. */
export function lanesIn(envs: TeamEnvs): TeamEnv[] {
  const all = [envs].flat();
  if (all.length === 0 || !all.every((env) => Array.isArray(env?.agents)))
    throw new InputError(
      "A team needs one or more environments with agents, such as loadTeamEnv makes.",
    );
  const { actionSpace } = all[0];
  if (actionSpace?.kind === "box" && actionSpace.integer)
    throw new InputError(
      "A team's actions must be discrete or continuous, and these are multi-discrete. Number their combinations as one discrete action.",
    );
  if (new Set(all).size < all.length)
    throw new InputError("Each lane needs an environment of its own.");
  return all;
}
