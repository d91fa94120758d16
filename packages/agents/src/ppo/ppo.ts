import {
  checkpointOf,
  type Env,
  InputError,
  isContinuous,
  joinedState,
} from "@ballast-rl/core-mdp";
import {
  Adam,
  type Categorical,
  type Gaussian,
  orthogonalWeights,
  parameterState,
  parametersOf,
  type Runtime,
  type SequenceOptions,
  type Tensor,
} from "@ballast-rl/nn";
import { momentsFor, type RunningMoments } from "../experience/moments.js";
import type { NeuralLearner } from "../learner.js";
import { penalised } from "../learner.js";
import { decayOf, settingsOf, type WarmStarted } from "../options.js";
import { type Actor, actorFor } from "../policy/actor.js";
import { Network } from "../policy/network.js";
import { policyOf } from "../policy/policy.js";
import { actionUnitsOf, type LayerSpec, mlpLayers, unitsOf } from "../policy/spec.js";
import { actorPace } from "../warm-start/warm-start.js";
import { type AdvantageEstimates, advantageEstimator } from "./advantage-estimator.js";
import { generalizedAdvantages } from "./advantages.js";
import { clippedObjectives, standardised } from "./loss.js";
import { type PpoOptions, ppoOptions } from "./options.js";
import { ppoPreset } from "./preset.js";
import { RolloutBuffer } from "./rollout-buffer.js";
import { CRITIC_CONTEXT, type PpoSeams, type Rollout } from "./seams.js";

/** A PPO learner, with access to its networks while they train. */
export interface PpoLearner extends NeuralLearner {
  /** The one that is being trained. */
  readonly actor: Actor;
  /** Its critic's value of each of [batch, width] observations, in units of reward, unless it has memory. */
  valuesOf(observations: Tensor): Tensor;
}

/**
 * Schulman and others, "Proximal Policy Optimization Algorithms".
 *
 * @param env - One environment, or several alike, which then step together.
 */
export function ppo(nn: Runtime, env: Env | readonly Env[], options: PpoOptions): NeuralLearner {
  const envs = [env].flat();
  return ppoLearner(nn, envs, settingsOf(ppoOptions, options, ppoPreset(envs[0]).options));
}

/** PPO with seams, from settings that are already checked. It applies no preset. */
export function ppoLearner(
  nn: Runtime,
  envs: readonly Env[],
  settings: Required<PpoOptions> & WarmStarted,
  seams: PpoSeams = {},
): PpoLearner {
  const span = spanOf(envs, settings);
  const random = settings.random.split("ppo");
  const moments = momentsFor(
    envs[0].observationSpace,
    settings.normalizeObservations && !seams.moments && !settings.init,
  );
  const context = seams.extraWidths?.[CRITIC_CONTEXT] ?? 0;
  const { actor, critic } = networksOf(nn, envs[0], settings, seams.moments ?? moments, context);
  const parameters = parametersOf({ actor, critic });
  const adam = new Adam(parameters, { epsilon: 1e-5, maxGradientNorm: settings.maxGradientNorm });
  const rollout = new RolloutBuffer(
    actor,
    envs,
    settings.rolloutSteps,
    settings.random.split("actions"),
    seams.extraWidths,
  );
  const estimator = advantageEstimator(actor, critic, rollout, settings);
  const decay = decayOf(settings.decaySteps);
  const latest = { criticLoss: 0, entropy: 0, kl: 0 };

  const valueAt = (features: Tensor): Tensor => critic.forward(features).output.squeeze(-1);

  const advantagesOf: Rollout["advantagesOf"] = (columns) => {
    const none = new Float32Array(rollout.rows);
    const all = { ...rollout.columns, rewards: none, values: none, nextValues: none, ...columns };
    return nn.tensor(generalizedAdvantages(all, envs.length, settings.discount, settings.lambda));
  };

  /** The loss of the sequences that start at some rows. Without memory, a sequence is one step. */
  function lossOf(
    estimates: AdvantageEstimates,
    { masks, actions }: Rollout,
  ): (firsts: readonly number[], measure: boolean) => Tensor {
    const { steps } = rollout;
    const memories = rollout.tensorOf("memories");
    const oldLogProbabilities = nn.tensor(rollout.columns.logProbabilities);
    const starts = nn.tensor(rollout.columns.starts);

    return (firsts, measure) => {
      const heads = nn.tensor(firsts);
      const rows = memories
        ? heads.add(nn.tensor(Array.from({ length: span }, (_, t) => [t * envs.length])))
        : heads;
      const sequenceFrom = (states: Tensor | undefined): SequenceOptions =>
        states ? { state: states.take(0, heads), resets: starts.take(0, rows) } : {};
      const features = estimates.features.take(0, rows);
      const sequence = sequenceFrom(memories);
      const { output } = actor.network.forward(features, sequence);
      const available = masks?.take(0, rows);
      const policy = actor.distribution(output, available) as Categorical | Gaussian;
      const logRatios = policy
        .logProbability(actions.take(0, rows))
        .sub(oldLogProbabilities.take(0, rows));
      const surrogate = clippedObjectives(
        logRatios.exp(),
        standardised(estimates.advantages.take(0, rows)),
        settings.clipRange,
      ).mean();
      const values = critic
        .forward(
          estimates.criticInputs?.take(0, rows) ?? features,
          sequenceFrom(estimates.criticMemories),
        )
        .output.squeeze(-1);
      const criticLoss = values.sub(estimates.returns.take(0, rows)).square().mean();
      if (measure) {
        latest.criticLoss = criticLoss.item();
        latest.entropy = policy.entropy().mean().item();
        latest.kl = logRatios.exp().sub(1).sub(logRatios).mean().item();
      }
      if (actorPace(settings.init, steps) === 0) return criticLoss;
      const loss = criticLoss.mul(settings.valueWeight).sub(surrogate);
      const bonus =
        settings.entropyWeight > 0
          ? policy.entropy().mean().mul(-settings.entropyWeight)
          : undefined;
      const minibatch = { actor, features, masks: available, sequence, output, steps };
      return penalised(penalised(loss, bonus), seams.penalty?.(minibatch));
    };
  }

  function update(): void {
    const taken = rollout.tensorOf("actions") as Tensor;
    const actions = actor.spec.actionSpace.kind === "discrete" ? taken.squeeze(1) : taken;
    const estimates = estimator.estimate();
    const rewardScale = estimator.rewardScale();
    const masks = rollout.tensorOf("masks");
    const finished = { rollout, masks, actions, critic, rewardScale, valueAt, advantagesOf };
    const loss = lossOf(seams.adjustAdvantages?.(estimates, finished) ?? estimates, finished);
    const firsts = Array.from({ length: rollout.rows }, (_, row) => row).filter(
      (row) => Math.floor(row / envs.length) % span === 0,
    );
    const size = Math.max(1, Math.floor(settings.batchSize / span));
    adam.learningRate = settings.learningRate * decay(rollout.steps);
    for (let epoch = 1; epoch <= settings.epochs; epoch++) {
      random.shuffle(firsts);
      for (let start = 0; start < firsts.length; start += size) {
        adam.minimize(() =>
          loss(firsts.slice(start, start + size), epoch === settings.epochs && start === 0),
        );
      }
    }
    // Only now, so that a rollout is gathered and learned from under one normaliser.
    moments?.add(rollout.columns.observations);
  }

  return {
    actor,
    valuesOf: (observations) => valueAt(actor.features(observations)).mul(estimator.rewardScale()),
    get steps() {
      return rollout.steps;
    },
    advanceTo(steps) {
      while (rollout.steps < steps) if (rollout.advance(seams.beforeStep)) nn.scope(update);
    },
    metrics: () => ({ ...rollout.metrics(), ...(adam.steps > 0 && latest) }),
    policy: () =>
      policyOf(actor.copy(), context ? {} : { critic: { of: "states", network: critic.copy() } }),
    state: joinedState({
      parameters: parameterState(parameters),
      adam: adam.state,
      moments: moments?.state,
      rollout: rollout.state,
      appraiser: estimator.state,
      own: checkpointOf({}, latest, [random]),
    }),
  };
}

/** The steps in each sequence of a minibatch, once the environments and options are known to suit. */
function spanOf(
  envs: readonly Env[],
  { memory, sequenceLength, rolloutSteps }: Required<PpoOptions>,
): number {
  const kinds = new Set(
    envs.map((env) => JSON.stringify([env.observationSpace, env.actionSpace, !env.actionMask])),
  );
  if (kinds.size !== 1 || new Set(envs).size < envs.length) {
    throw new InputError(
      "PPO needs one environment, or several separate ones with the same spaces.",
    );
  }
  if (memory === 0) return 1;
  if (rolloutSteps % sequenceLength === 0) return sequenceLength;
  throw new InputError(
    `sequenceLength must divide rolloutSteps, and ${sequenceLength} does not divide ${rolloutSteps}.`,
  );
}

function networksOf(
  nn: Runtime,
  env: Env,
  settings: Required<PpoOptions> & WarmStarted,
  moments: RunningMoments | undefined,
  context: number,
): { actor: Actor; critic: Network } {
  const { observationSpace, actionSpace } = env;
  const memory: LayerSpec[] =
    settings.memory > 0 ? [{ kind: "lstm", outputs: settings.memory }] : [];
  const layersFor = (outputs: number): LayerSpec[] => [
    ...memory,
    ...mlpLayers(settings.hidden, settings.activation, outputs),
  ];
  const hidden = {
    random: settings.random.split("weights"),
    initializer: orthogonalWeights(Math.SQRT2),
  };
  const head = isContinuous(actionSpace) ? "mean" : "logits";
  // Small last weights make the first policy nearly the same everywhere.
  const fresh = actorFor(
    nn,
    env,
    { layers: layersFor(actionUnitsOf(actionSpace)), head },
    moments,
    {
      ...hidden,
      outputInitializer: orthogonalWeights(0.01),
    },
  );
  fresh.parameters.logStd?.assign(
    new Float32Array(unitsOf(actionSpace)).fill(settings.initialLogStd),
  );
  const actor = settings.init?.adopt(fresh, true) ?? fresh;
  if (settings.memory > 0 && actor.network.stateSize === 0)
    throw new InputError("memory must be 0, since the policy to start from has none.");
  const critic = new Network(nn, unitsOf(observationSpace) + context, layersFor(1), {
    ...hidden,
    outputInitializer: orthogonalWeights(1),
  });
  return { actor, critic };
}
