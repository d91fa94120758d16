import { checkpointOf, type Env, joinedState } from "@ballast-rl/core-mdp";
import {
  Adam,
  Gaussian,
  parameterState,
  type Runtime,
  stack,
  type Tensor,
  uniformWeights,
} from "@ballast-rl/nn";
import { momentsFor } from "../experience/moments.js";
import type { NeuralLearner } from "../learner.js";
import type { OffPolicySeams } from "../off-policy/agent.js";
import { boundedActions } from "../off-policy/critics.js";
import { offPolicyLearner } from "../off-policy/learner.js";
import { settingsOf } from "../options.js";
import { type Actor, actorFor } from "../policy/actor.js";
import type { Spaces } from "../policy/spec.js";
import { normalisedLayers } from "../policy/spec.js";
import {
  type GaussianAgent,
  type GaussianParts,
  gaussianAgent,
  type Improvement,
} from "./gaussian-agent.js";
import { type MpoOptions, mpoOptions, mpoPreset } from "./options.js";
import { reweight } from "./reweight.js";

/** Of the limits on the mean and on the deviation. */
const FIRST_MULTIPLIERS = [1, 10];
/** A multiplier that has sunk further would take too long to come back when it is needed. */
const LOG_MULTIPLIER_RANGE = [-10, 15] as const;

/** Abdolmaleki and others, "Relative Entropy Regularized Policy Iteration": MPO with decoupled limits. */
export function mpo(nn: Runtime, env: Env, options: MpoOptions): NeuralLearner {
  const settings = settingsOf(mpoOptions, options, mpoPreset(env).options);
  return offPolicyLearner(mpoAgent(nn, env, settings), env, settings);
}

export interface MpoSeams extends Pick<OffPolicySeams, "target" | "criticPenalty"> {
  /** What the policy should now raise, in place of the critic's value, for each of [samples, batch] actions. */
  objective?(features: Tensor, actions: Tensor): Tensor | undefined;
}

/** MPO's networks and update rule, for `offPolicyLearner` or batches of your own. */
export function mpoAgent(
  nn: Runtime,
  spaces: Spaces,
  settings: Required<MpoOptions>,
  seams: MpoSeams = {},
): GaussianAgent {
  const random = settings.random.split("mpo");
  const moments = momentsFor(spaces.observationSpace, settings.normalizeObservations);
  const outputs = 2 * boundedActions("MPO", spaces);
  const layers = normalisedLayers(settings.hidden, settings.activation, outputs);
  const initialization = { random, outputInitializer: uniformWeights(1e-3) };
  const actor = actorFor(nn, spaces, { layers, head: "softplus" }, moments, initialization);
  return gaussianAgent({ actor, moments, random }, settings, seams, (parts) =>
    weightedImitation(actor, parts, { ...settings, random }, seams),
  );
}

function weightedImitation(
  { nn, parameters }: Actor,
  { critics, policyAt, slowPolicyAt }: GaussianParts,
  settings: Required<MpoOptions>,
  { objective }: MpoSeams,
): Improvement {
  const logMultipliers = nn.variable(FIRST_MULTIPLIERS.map(Math.log));
  const adam = new Adam(parameters);
  const dualAdam = new Adam({ logMultipliers }, { learningRate: settings.multiplierRate });
  const latest = { meanKl: 0, deviationKl: 0, deviation: 0 };

  /** The E-step: actions of [samples, batch, dimensions], and how much to imitate each. */
  function weightedActions(features: Tensor, old: Gaussian): { actions: Tensor; weights: Tensor } {
    const repeated = (x: Tensor): Tensor => x.broadcastTo([settings.samples, ...x.shape]);
    const actions = new Gaussian(repeated(old.mean), old.logStd).sample(settings.random);
    const [states, bounded] = [repeated(features), actions.clamp(-1, 1)];
    const values = objective?.(states, bounded) ?? critics.targetValues(states, bounded).squeeze(0);
    const weights = reweight(values, settings.weightKl)
      .add(reweight(actions.sub(bounded).norm(-1).neg(), settings.boundaryKl))
      .mul(0.5);
    return { actions, weights };
  }

  /** The M-step, which fits the mean under the old deviation and the deviation under the old mean. */
  function step(features: Tensor, learningRate: number): void {
    const old = slowPolicyAt(features);
    const { actions, weights } = weightedActions(features, old);
    adam.learningRate = learningRate;
    adam.minimize(() => {
      const { mean, logStd } = policyAt(features);
      const halves = [new Gaussian(mean, old.logStd), new Gaussian(old.mean, logStd)];
      const likelihood = stack(
        halves.map((half) => half.logProbability(actions).mul(weights).sum(0).mean()),
      );
      const kl = stack(halves.map((half) => old.kl(half).mean()));
      [latest.meanKl, latest.deviationKl] = kl.toArray();
      return kl.mul(logMultipliers.exp()).sub(likelihood).sum();
    });
    // Dual ascent, on each limit's relative excess so that Adam's epsilon never matters.
    const slack = nn.tensor([
      1 - latest.meanKl / settings.meanKl,
      1 - latest.deviationKl / settings.deviationKl,
    ]);
    dualAdam.step({ logMultipliers: slack });
    logMultipliers.assign(logMultipliers.clamp(...LOG_MULTIPLIER_RANGE));
    latest.deviation = old.logStd.exp().mean().item();
  }

  return {
    step,
    metrics: () => ({ ...latest }),
    state: joinedState({
      multipliers: parameterState({ logMultipliers }),
      adam: adam.state,
      dualAdam: dualAdam.state,
      own: checkpointOf({}, latest, []),
    }),
  };
}
