import { checkpointOf, InputError, joinedState, type TeamEnv } from "@ballast-rl/core-mdp";
import { Adam, linearSchedule, parametersOf, type Runtime, where } from "@ballast-rl/nn";
import type { NeuralLearner } from "../learner.js";
import { penalised } from "../off-policy/agent.js";
import { outputsOver, type TeamSpaces, teamActor } from "../team/actor.js";
import { meanOver } from "../team/batch.js";
import { type TeamAgent, teamLearner } from "../team/learner.js";
import { type TeamSettings, teamSettingsOf } from "../team/options.js";
import { type Replayed, replaying } from "../team/replaying.js";
import { lanesIn } from "../team/round.js";
import { type Mixer, monotonicMixer, SUM } from "./mixer.js";
import { type QmixOptions, qmixEntries, type VdnOptions, vdnEntries } from "./options.js";

/** Sunehag and others, "Value-Decomposition Networks for Cooperative Multi-Agent Learning". */
export function vdn(
  nn: Runtime,
  envs: TeamEnv | readonly TeamEnv[],
  options: VdnOptions,
): NeuralLearner {
  const [lanes, settings] = [lanesIn(envs), teamSettingsOf(vdnEntries, options)];
  return teamLearner(
    valueAgent(nn, lanes[0], settings, () => SUM),
    lanes,
    settings,
  );
}

/** Rashid and others, "QMIX: Monotonic Value Function Factorisation for Deep Multi-Agent Reinforcement Learning". */
export function qmix(
  nn: Runtime,
  envs: TeamEnv | readonly TeamEnv[],
  options: QmixOptions,
): NeuralLearner {
  const [lanes, settings] = [lanesIn(envs), teamSettingsOf(qmixEntries, options)];
  return teamLearner(qmixAgent(nn, lanes[0], settings), lanes, settings);
}

export function qmixAgent(
  nn: Runtime,
  spaces: TeamSpaces,
  settings: TeamSettings<QmixOptions>,
): TeamAgent {
  return valueAgent(nn, spaces, settings, () =>
    monotonicMixer(nn, spaces, settings, settings.random.split("mixer")),
  );
}

/** Double Q-learning on the team's mixed value. */
function valueAgent(
  nn: Runtime,
  spaces: TeamSpaces,
  settings: TeamSettings<VdnOptions>,
  newMixer: () => Mixer,
): TeamAgent {
  if (spaces.actionSpace.kind !== "discrete")
    throw new InputError(
      "VDN and QMIX need discrete actions, and these are continuous. Use MADDPG or MAPPO.",
    );
  const random = settings.random.split("values");
  const actor = teamActor(nn, spaces, "values", settings, { random });
  const [online, target] = [actor.network, actor.network.copy()].map((network) => ({
    network,
    mixer: newMixer(),
  }));
  const adam = new Adam(parametersOf(online), { maxGradientNorm: settings.maxGradientNorm });
  const exploration = linearSchedule({
    from: 1,
    to: settings.finalExploration,
    steps: settings.explorationSteps,
  });
  const latest = { criticLoss: 0 };

  function update({ batch, returns, learningRate, penalty }: Replayed): void {
    const { observations, starts, masks, states, actions } = batch;
    adam.learningRate = learningRate;
    latest.criticLoss = adam.minimize(() => {
      const values = outputsOver(online.network, observations, starts);
      const targets = nn.noGrad(() => {
        const best = outputsOver(target.network, observations, starts).pick(
          actor.greedy(values, masks),
        );
        return returns.targets(batch, target.mixer.mix(best, states));
      });
      const errors = online.mixer.mix(values.pick(actions), states).sub(targets);
      return penalised(meanOver(batch, errors.square()), penalty?.(batch, values));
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
    explore(values, masks, steps) {
      const explores = nn.uniform(values.shape.with(-1, 1), random).less(exploration(steps));
      return actor.greedy(where(explores, nn.uniform(values.shape, random), values), masks);
    },
    learn,
    metrics: () => (adam.steps > 0 ? { ...latest } : {}),
    state: joinedState({ replay: state, adam: adam.state, latest: checkpointOf({}, latest, []) }),
  };
}
