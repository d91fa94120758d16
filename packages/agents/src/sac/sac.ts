import { checkpointOf, type Env, joinedState } from "@ballast-rl/core-mdp";
import {
  Adam,
  type Draw,
  parameterState,
  type Runtime,
  type SquashedGaussian,
  type Tensor,
} from "@ballast-rl/nn";
import { momentsFor } from "../experience/moments.js";
import type { NeuralLearner } from "../learner.js";
import { penalised } from "../learner.js";
import {
  type Batch,
  bellmanTarget,
  type OffPolicyAgent,
  type OffPolicySeams,
} from "../off-policy/agent.js";
import { boundedActions, Critics } from "../off-policy/critics.js";
import { offPolicyLearner } from "../off-policy/learner.js";
import type { AgentSettings } from "../off-policy/options.js";
import { decayOf, settingsOf } from "../options.js";
import { actorFor } from "../policy/actor.js";
import { mlpLayers, type Spaces } from "../policy/spec.js";
import { actorPace } from "../warm-start/warm-start.js";
import { type SacOptions, sacOptions, sacPreset } from "./options.js";

/** Haarnoja and others, "Soft Actor-Critic Algorithms and Applications". */
export function sac(nn: Runtime, env: Env, options: SacOptions): NeuralLearner {
  const settings = settingsOf(sacOptions, options, sacPreset(env).options);
  return offPolicyLearner(sacAgent(nn, env, settings), env, settings);
}

/** The seams of every off-policy agent, and those that only SAC has. */
export interface SacSeams extends OffPolicySeams {
  /** How many critics there are, if not two. */
  readonly critics?: number;
  /** The actor's learning rate, as a share of the critics'. */
  readonly actorPace?: number;
  /** What the actor raises the least of, in place of the critics' values: [critics, batch]. */
  actorValues?(batch: Batch, actions: Tensor): Tensor;
}

/** A SAC agent, with its critics, its policy and its entropy temperature α. */
export interface SacAgent extends OffPolicyAgent {
  readonly critics: Critics;
  policyAt(features: Tensor): SquashedGaussian;
  temperature(): number;
}

/** SAC's networks and update rule, for `offPolicyLearner` or batches of your own. */
export function sacAgent(
  nn: Runtime,
  spaces: Spaces,
  settings: AgentSettings<SacOptions>,
  seams: SacSeams = {},
): SacAgent {
  const dimensions = boundedActions("SAC", spaces);
  const random = settings.random.split("sac");
  const moments = momentsFor(
    spaces.observationSpace,
    settings.normalizeObservations && !settings.init,
  );
  const layers = mlpLayers(settings.hidden, settings.activation, 2 * dimensions);
  const fresh = actorFor(nn, spaces, { layers, head: "squashed" }, moments, { random });
  const actor = settings.init?.adopt(fresh) ?? fresh;
  const critics = new Critics(nn, spaces, settings, seams.critics ?? 2);
  const logTemperature = nn.variable(Math.log(settings.temperature));
  const [actorAdam, temperatureAdam] = [new Adam(actor.parameters), new Adam({ logTemperature })];
  const decay = decayOf(settings.decaySteps);
  const latest = { criticLoss: 0, actorLoss: 0, entropy: 0 };

  const temperature = (): number => Math.exp(logTemperature.item());
  const policyAt = (features: Tensor): SquashedGaussian =>
    actor.distribution(actor.network.forward(features).output) as SquashedGaussian;

  /** minⱼ Qⱼ(s, a) − α ln π(a | s). */
  const softValue = (values: Tensor, { logProbability }: Draw): Tensor =>
    values.min(0).sub(logProbability.mul(temperature()));

  function nextValueOf(observations: Tensor, _masks?: Tensor, cleanObservations?: Tensor): Tensor {
    const features = actor.features(observations);
    const states = cleanObservations ? actor.features(cleanObservations) : features;
    const draw = policyAt(features).draw(random);
    return softValue(critics.targetValues(states, draw.sample), draw);
  }

  return {
    actor,
    critics,
    moments,
    nextValueOf,
    policyAt,
    temperature,
    explore: (observation) => policyAt(actor.features(observation)).sample(random),
    update(batch, steps) {
      const rate = settings.learningRate * decay(steps);
      const features = actor.features(batch.observations);
      const states = batch.cleanObservations ? actor.features(batch.cleanObservations) : features;
      const targets = (seams.target ?? bellmanTarget)(batch, nextValueOf, settings.discount);
      latest.criticLoss = critics.fit(states, batch.actions, targets, rate, () =>
        seams.criticPenalty?.(batch),
      );

      actorAdam.learningRate = rate * (seams.actorPace ?? 1) * actorPace(settings.init, steps);
      latest.actorLoss = actorAdam.minimize(() => {
        const draw = policyAt(features).draw(random);
        latest.entropy = -draw.logProbability.mean().item();
        const values =
          seams.actorValues?.(batch, draw.sample) ?? critics.values(states, draw.sample);
        return penalised(softValue(values, draw).mean().neg(), seams.actorPenalty?.(batch));
      });
      if (settings.tuneTemperature) {
        temperatureAdam.learningRate = rate;
        temperatureAdam.minimize(() =>
          logTemperature.mul(latest.entropy - settings.targetEntropy * dimensions),
        );
      }
      critics.track();
    },
    metrics: () => (actorAdam.steps > 0 ? { ...latest, temperature: temperature() } : {}),
    state: joinedState({
      actor: parameterState({ ...actor.parameters, logTemperature }),
      actorAdam: actorAdam.state,
      temperatureAdam: temperatureAdam.state,
      critics: critics.state,
      own: checkpointOf({}, latest, [random]),
    }),
  };
}
