import { checkpointOf, InputError, joinedState } from "@ballast-rl/core-mdp";
import {
  Adam,
  concat,
  type Layer,
  mlp,
  parametersOf,
  type Runtime,
  type Tensor,
  where,
} from "@ballast-rl/nn";
import type { NeuralLearner } from "../learner.js";
import { penalised } from "../learner.js";
import { isBounded } from "../policy/actor.js";
import { unitsOf } from "../policy/spec.js";
import { forwardEpisodes, identity, type TeamSpaces, teamActor } from "../team/actor.js";
import { type BaseLearner, learnerOf } from "../team/base-learner.js";
import { meanOverSteps } from "../team/batch.js";
import type { TeamAgent } from "../team/learner.js";
import type { TeamSettings } from "../team/options.js";
import { episodeReplay, type ReplayStep } from "../team/replay.js";
import type { TeamEnvs } from "../team/round.js";
import { type MaddpgOptions, maddpgOptions } from "./options.js";

/** On the square of an action, which keeps tanh from saturating. */
const ACTION_COST = 1e-3;

export const maddpgLearner: BaseLearner<typeof maddpgOptions> = {
  name: "maddpg",
  description: "Multi-agent DDPG with a centralised critic, for a team with continuous actions",
  paper: {
    authors: "Lowe and others",
    title: "Multi-Agent Actor-Critic for Mixed Cooperative-Competitive Environments",
  },
  supports: "Bounded continuous actions",
  options: maddpgOptions,
  agent: maddpgAgent,
};

/** Multi-agent DDPG with a centralised critic, for a team with continuous actions. Options that are left out come from `teamPresetFor`. */
export function maddpg(nn: Runtime, envs: TeamEnvs, options: MaddpgOptions): NeuralLearner {
  return learnerOf(maddpgLearner, nn, envs, options);
}

/** The reward is shared, so one critic of the state and the joint action serves all agents. */
export function maddpgAgent(
  nn: Runtime,
  spaces: TeamSpaces,
  settings: TeamSettings<MaddpgOptions>,
): TeamAgent {
  const { agents, actionSpace, globalSpace } = spaces;
  if (!isBounded(actionSpace))
    throw new InputError(
      "MADDPG needs continuous actions with finite bounds. Use QMIX for discrete ones, or MAPPO for any.",
    );
  const random = settings.random.split("maddpg");
  const actor = teamActor(nn, spaces, "action", settings, { random });
  const inputs = globalSpace.low.length + agents.length * unitsOf(actionSpace);
  const [online, target] = [actor.network, actor.network.copy()].map((network) => ({
    network,
    critic: mlp(nn, { inputs, hidden: settings.criticHidden, outputs: 1, random }),
  }));
  const [actorAdam, criticAdam] = [online.network, online.critic].map(
    ({ parameters }) => new Adam(parameters, { maxGradientNorm: settings.maxGradientNorm }),
  );
  const latest = { criticLoss: 0 };

  function jointValue(critic: Layer, states: Tensor, actions: Tensor): Tensor {
    return critic
      .forward(concat([states, actions.reshape(states.shape.with(-1, -1))], -1))
      .squeeze(-1);
  }

  function update({ batch, returns, learningRate, penalty }: ReplayStep): void {
    const { observations, starts, states, actions } = batch;
    [actorAdam.learningRate, criticAdam.learningRate] = [learningRate, learningRate];
    const next = forwardEpisodes(target.network, observations, starts);
    const targets = returns.targets(batch, jointValue(target.critic, states, next));
    latest.criticLoss = criticAdam.minimize(() =>
      meanOverSteps(batch, jointValue(online.critic, states, actions).sub(targets).square()),
    );
    actorAdam.minimize(() => {
      const own = forwardEpisodes(online.network, observations, starts);
      // Equation 6: each agent changes its own action, and the others keep those that were replayed.
      const joint = where(
        identity(nn, agents.length).unsqueeze(-1),
        own.unsqueeze(2),
        actions.unsqueeze(2),
      );
      const each = states.unsqueeze(2).broadcastTo(own.shape.with(-1, globalSpace.low.length));
      const loss = meanOverSteps(batch, own.square())
        .mul(ACTION_COST)
        .sub(meanOverSteps(batch, jointValue(online.critic, each, joint)));
      return penalised(loss, penalty?.(batch, own));
    });
  }

  const { learn, state } = episodeReplay(
    nn,
    { online: parametersOf(online), target: parametersOf(target), update },
    settings,
    random,
  );
  return {
    actor,
    explore: (output) =>
      output.add(nn.normal(output.shape, random).mul(settings.explorationNoise)).clamp(-1, 1),
    learn,
    metrics: () => (criticAdam.steps > 0 ? { ...latest } : {}),
    state: joinedState({
      replay: state,
      actorAdam: actorAdam.state,
      criticAdam: criticAdam.state,
      latest: checkpointOf({}, latest, []),
    }),
  };
}
