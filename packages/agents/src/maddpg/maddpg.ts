import { checkpointOf, InputError, joinedState, type TeamEnv } from "@ballast-rl/core-mdp";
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
import { penalised } from "../off-policy/agent.js";
import { isBounded } from "../policy/actor.js";
import { unitsOf } from "../policy/spec.js";
import { identity, outputsOver, type TeamSpaces, teamActor } from "../team/actor.js";
import { meanOver } from "../team/batch.js";
import { type TeamAgent, teamLearner } from "../team/learner.js";
import { type TeamSettings, teamSettingsOf } from "../team/options.js";
import { type Replayed, replaying } from "../team/replaying.js";
import { lanesIn } from "../team/round.js";
import { type MaddpgOptions, maddpgEntries } from "./options.js";

/** On the square of an action, which keeps tanh from saturating. */
const ACTION_COST = 1e-3;

/** Lowe and others, "Multi-Agent Actor-Critic for Mixed Cooperative-Competitive Environments". */
export function maddpg(
  nn: Runtime,
  envs: TeamEnv | readonly TeamEnv[],
  options: MaddpgOptions,
): NeuralLearner {
  const [lanes, settings] = [lanesIn(envs), teamSettingsOf(maddpgEntries, options)];
  return teamLearner(maddpgAgent(nn, lanes[0], settings), lanes, settings);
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

  function worthOf(critic: Layer, states: Tensor, actions: Tensor): Tensor {
    return critic
      .forward(concat([states, actions.reshape(states.shape.with(-1, -1))], -1))
      .squeeze(-1);
  }

  function update({ batch, returns, learningRate, penalty }: Replayed): void {
    const { observations, starts, states, actions } = batch;
    [actorAdam.learningRate, criticAdam.learningRate] = [learningRate, learningRate];
    const next = outputsOver(target.network, observations, starts);
    const targets = returns.targets(batch, worthOf(target.critic, states, next));
    latest.criticLoss = criticAdam.minimize(() =>
      meanOver(batch, worthOf(online.critic, states, actions).sub(targets).square()),
    );
    actorAdam.minimize(() => {
      const own = outputsOver(online.network, observations, starts);
      // Equation 6: each agent changes its own action, and the others keep those that were replayed.
      const joint = where(
        identity(nn, agents.length).unsqueeze(-1),
        own.unsqueeze(2),
        actions.unsqueeze(2),
      );
      const each = states.unsqueeze(2).broadcastTo(own.shape.with(-1, globalSpace.low.length));
      const loss = meanOver(batch, own.square())
        .mul(ACTION_COST)
        .sub(meanOver(batch, worthOf(online.critic, each, joint)));
      return penalised(loss, penalty?.(batch, own));
    });
  }

  const { learn, state } = replaying(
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
