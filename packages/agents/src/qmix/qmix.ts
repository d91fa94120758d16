import { checkpointOf, InputError, joinedState } from "@ballast-rl/core-mdp";
import { Adam, linearSchedule, parametersOf, type Runtime, where } from "@ballast-rl/nn";
import type { NeuralLearner } from "../learner.js";
import { penalised } from "../learner.js";
import { forwardEpisodes, type TeamSpaces, teamActor } from "../team/actor.js";
import { type BaseLearner, learnerOf } from "../team/base-learner.js";
import { meanOverSteps } from "../team/batch.js";
import type { TeamAgent } from "../team/learner.js";
import type { TeamSettings } from "../team/options.js";
import { episodeReplay, type ReplayStep } from "../team/replay.js";
import type { TeamEnvs } from "../team/round.js";
import { type Mixer, monotonicMixer, SUM } from "./mixer.js";
import { type QmixOptions, qmixOptions, type VdnOptions, vdnOptions } from "./options.js";

export const vdnLearner: BaseLearner<typeof vdnOptions> = {
  name: "vdn",
  description: "Value decomposition networks, for a team with discrete actions",
  paper: {
    authors: "Sunehag and others",
    title: "Value-Decomposition Networks for Cooperative Multi-Agent Learning",
  },
  supports: "Discrete actions, masks, and partial observability",
  options: vdnOptions,
  agent: (nn, spaces, settings) => valueAgent(nn, spaces, settings, () => SUM),
};

/** Value decomposition networks, for a team with discrete actions. Options that are left out come from `teamPresetFor`. */
export function vdn(nn: Runtime, envs: TeamEnvs, options: VdnOptions): NeuralLearner {
  return learnerOf(vdnLearner, nn, envs, options);
}

export const qmixLearner: BaseLearner<typeof qmixOptions> = {
  name: "qmix",
  description: "Monotonic value factorisation, for a team with discrete actions",
  paper: {
    authors: "Rashid and others",
    title:
      "QMIX: Monotonic Value Function Factorisation for Deep Multi-Agent Reinforcement Learning",
  },
  supports: "Discrete actions, masks, and partial observability",
  options: qmixOptions,
  agent: qmixAgent,
};

/** Monotonic value factorisation, for a team with discrete actions. Options that are left out come from `teamPresetFor`. */
export function qmix(nn: Runtime, envs: TeamEnvs, options: QmixOptions): NeuralLearner {
  return learnerOf(qmixLearner, nn, envs, options);
}

/** Double Q-learning on a monotonic mix of the agents' values. */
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

  function update({ batch, returns, learningRate, penalty }: ReplayStep): void {
    const { observations, starts, masks, states, actions } = batch;
    adam.learningRate = learningRate;
    latest.criticLoss = adam.minimize(() => {
      const values = forwardEpisodes(online.network, observations, starts);
      const targets = nn.noGrad(() => {
        const best = forwardEpisodes(target.network, observations, starts).pick(
          actor.greedy(values, masks),
        );
        return returns.targets(batch, target.mixer.mix(best, states));
      });
      const errors = online.mixer.mix(values.pick(actions), states).sub(targets);
      return penalised(meanOverSteps(batch, errors.square()), penalty?.(batch, values));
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
    explore(values, masks, steps) {
      const explores = nn.uniform(values.shape.with(-1, 1), random).less(exploration(steps));
      return actor.greedy(where(explores, nn.uniform(values.shape, random), values), masks);
    },
    learn,
    metrics: () => (adam.steps > 0 ? { ...latest } : {}),
    state: joinedState({ replay: state, adam: adam.state, latest: checkpointOf({}, latest, []) }),
  };
}
