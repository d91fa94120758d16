import {
  type Checkpoint,
  checkpointOf,
  joinedState,
  type Metrics,
  type Random,
  type Settable,
} from "@ballast-rl/core-mdp";
import { type Gaussian, parameterState, polyakUpdate, type Tensor } from "@ballast-rl/nn";
import type { RunningMoments } from "../experience/moments.js";
import { bellmanTarget, type OffPolicyAgent, type OffPolicySeams } from "../off-policy/agent.js";
import { Critics } from "../off-policy/critics.js";
import type { OffPolicyOptions } from "../off-policy/options.js";
import { decayOf } from "../options.js";
import type { Actor } from "../policy/actor.js";

/** A Gaussian policy, its slow copy, and a critic of that copy. Features are [..., batch, width]. */
export interface GaussianAgent extends OffPolicyAgent {
  readonly critics: Critics;
  /** Drawn from the slow copy, within bounds. Leading axes share their noise. */
  nextActions(features: Tensor): Tensor;
  /** KL(the policy ‖ its slow copy). */
  drift(features: Tensor): Tensor;
  /** The policy's half of `update`. */
  improve(features: Tensor, steps: number): void;
}

/** What a rule for improving the policy may use. */
export interface GaussianParts {
  readonly critics: Critics;
  policyAt(features: Tensor): Gaussian;
  slowPolicyAt(features: Tensor): Gaussian;
}

export interface Improvement {
  step(features: Tensor, learningRate: number): void;
  metrics(): Metrics;
  readonly state: Settable<Checkpoint>;
}

/** MPO's way of evaluating a policy, with any way of improving it. */
export function gaussianAgent(
  { actor, moments, random }: { actor: Actor; moments: RunningMoments | undefined; random: Random },
  settings: Required<OffPolicyOptions>,
  seams: Pick<OffPolicySeams, "target" | "criticPenalty">,
  improvementOf: (parts: GaussianParts) => Improvement,
): GaussianAgent {
  const { nn, spec } = actor;
  const slow = actor.copy();
  const critics = new Critics(nn, spec, settings, 1, true);
  const [policyAt, slowPolicyAt] = [actor, slow].map(
    (one) => (features: Tensor) =>
      one.distribution(one.network.forward(features).output) as Gaussian,
  );
  const improvement = improvementOf({ critics, policyAt, slowPolicyAt });
  const decay = decayOf(settings.decaySteps);
  const latest = { criticLoss: 0, updates: 0 };

  function nextActions(features: Tensor): Tensor {
    const { mean, logStd } = slowPolicyAt(features);
    return mean.add(logStd.exp().mul(nn.normal(mean.shape.slice(-2), random))).clamp(-1, 1);
  }

  function nextValueOf(observations: Tensor): Tensor {
    const features = actor.features(observations);
    return critics.targetValues(features, nextActions(features)).squeeze(0);
  }

  function improve(features: Tensor, steps: number): void {
    improvement.step(features, settings.learningRate * decay(steps));
    polyakUpdate(slow.parameters, actor.parameters, settings.targetRate);
  }

  return {
    actor,
    critics,
    moments,
    nextValueOf,
    nextActions,
    improve,
    drift: (features) => policyAt(features).kl(slowPolicyAt(features)),
    explore: (observation) => policyAt(actor.features(observation)).sample(random).clamp(-1, 1),
    update(batch, steps) {
      const rate = settings.learningRate * decay(steps);
      const features = actor.features(batch.observations);
      const targets = (seams.target ?? bellmanTarget)(batch, nextValueOf, settings.discount);
      latest.criticLoss = critics.fit(features, batch.actions, targets, rate, () =>
        seams.criticPenalty?.(batch),
      );
      improve(features, steps);
      critics.track();
      latest.updates++;
    },
    metrics: () =>
      latest.updates > 0 ? { criticLoss: latest.criticLoss, ...improvement.metrics() } : {},
    state: joinedState({
      online: parameterState(actor.parameters),
      target: parameterState(slow.parameters),
      improvement: improvement.state,
      critics: critics.state,
      own: checkpointOf({}, latest, [random]),
    }),
  };
}
