import { type MakeEnv, type NeuralLearner, policyOf, simulatorOf } from "@ballast-rl/agents";
import {
  type AnnotatedStep,
  decayOf,
  dqnAgent,
  Episodes,
  type OffPolicyAgent,
  replayerOf,
  settingsOf,
  usableMask,
} from "@ballast-rl/agents/seams";
import { checkpointOf, type Env, InputError, joinedState, wrapped } from "@ballast-rl/core-mdp";
import { Adam, copyParameters, type Runtime, type Tensor } from "@ballast-rl/nn";
import { campLosses } from "./losses.js";
import { type CampOptions, campOptions } from "./options.js";
import { campPreset } from "./preset.js";
import { smoothedLearner } from "./smoothed.js";

type CampSettings = Required<CampOptions>;

/**
 * Wang and others, "CAMP in the Odyssey: Provably Robust Reinforcement Learning with Certified
 * Radius Maximization". A reference network learns by DQN under noise. The primary, which becomes
 * the policy, imitates it while widening the gap between its two best actions. `steps` counts those of both.
 *
 * @param make - Makes an environment. One is for training and one for validation.
 */
export function camp(nn: Runtime, make: MakeEnv, options: CampOptions): NeuralLearner {
  const settings = settingsOf(campOptions, options, campPreset(simulatorOf(make)).options);
  const create = (env: Env): NeuralLearner => pairedLearner(nn, env, settings);
  return smoothedLearner(make, settings, create, settings.referenceSteps);
}

/** Algorithm 1: the two networks share an environment, and each replays its own steps. */
function pairedLearner(nn: Runtime, env: Env, settings: CampSettings): NeuralLearner {
  const { referenceSteps } = settings;
  const reference = dqnAgent(nn, env, settings);
  if (reference.actor.network.outputs < 2) throw new InputError("CAMP needs two or more actions.");
  // A copy of a trained network has no need to start by acting at random.
  const headStart = referenceSteps > 0 && {
    warmupSteps: Math.min(settings.warmupSteps, settings.batchSize),
    explorationSteps: 1,
  };
  const own = { ...settings, ...headStart, random: settings.random.split("primary") };
  const primary = imitator(dqnAgent(nn, env, own), reference, own);
  const [teacher, pupil] = [replayerOf(reference, settings), replayerOf(primary, own)];
  const episodes = new Episodes(withMasks(env));
  const stepsSoFar = (): number => teacher.steps + pupil.steps;

  function step(): void {
    const isTeachers =
      referenceSteps > 0 ? teacher.steps < referenceSteps : teacher.steps === pupil.steps;
    (isTeachers ? teacher : pupil).step(episodes);
    if (stepsSoFar() !== referenceSteps) return;
    copyParameters(primary.actor.parameters, reference.actor.parameters);
    if (reference.moments) primary.moments?.state.set(reference.moments.state.get());
  }

  return {
    get steps() {
      return stepsSoFar();
    },
    advanceTo(steps) {
      while (stepsSoFar() < steps) step();
    },
    metrics: () => ({
      ...Episodes.metricsOf([episodes]),
      ...reference.metrics(),
      ...primary.metrics(),
    }),
    policy: () => policyOf((stepsSoFar() < referenceSteps ? reference : primary).actor.copy()),
    state: joinedState({
      reference: teacher.state,
      primary: pupil.state,
      episodes: episodes.state,
    }),
  };
}

/** Acts as DQN does, but learns from the reference rather than from rewards. */
function imitator(
  agent: OffPolicyAgent,
  reference: OffPolicyAgent,
  settings: CampSettings,
): OffPolicyAgent {
  const adam = new Adam(agent.actor.parameters, { maxGradientNorm: settings.maxGradientNorm });
  const decay = decayOf(settings.decaySteps);
  const latest = { imitationLoss: 0, hingeLoss: 0 };
  const outputOf = ({ actor }: OffPolicyAgent, observations: Tensor): Tensor =>
    actor.network.forward(actor.features(observations)).output;
  return {
    ...agent,
    update({ observations, masks }, steps) {
      const available = masks && agent.actor.choices?.outputMask(masks);
      const taught = outputOf(reference, observations);
      adam.learningRate = settings.learningRate * decay(steps);
      adam.minimize(() => {
        const output = outputOf(agent, observations);
        const { imitation, hinge } = campLosses(output, taught, settings.losses, available);
        latest.imitationLoss = imitation.item();
        latest.hingeLoss = hinge.item();
        return imitation.add(hinge.mul(settings.robustnessWeight));
      });
    },
    metrics: () => (adam.steps > 0 ? { ...latest } : {}),
    state: joinedState({
      acting: agent.state,
      adam: adam.state,
      own: checkpointOf({}, latest, []),
    }),
  };
}

/** Each step also carries the mask that its action was chosen under. */
function withMasks(env: Env): Env {
  const { actionMask, actionSpace } = wrapped(env);
  if (!actionMask) return env;
  return {
    ...wrapped(env),
    step(action): AnnotatedStep {
      const masks = Array.from(usableMask(actionMask(), actionSpace));
      return { ...env.step(action), extras: { masks } };
    },
  };
}
