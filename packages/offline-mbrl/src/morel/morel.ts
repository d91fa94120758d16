import type { NeuralLearner } from "@ballast-rl/agents";
import { generalizedAdvantages } from "@ballast-rl/agents/internal";
import { mlpLayers, standardised } from "@ballast-rl/agents/seams";
import { checkpointOf, joinedState } from "@ballast-rl/core-mdp";
import { sum } from "@ballast-rl/core-mdp/statistics";
import {
  Adam,
  assignFlat,
  flatten,
  type Gaussian,
  hessianVectorProduct,
  mlp,
  parameterState,
  type Runtime,
  type Tensor,
} from "@ballast-rl/nn";
import { Imitation } from "../baselines/bc/cloning.js";
import type { Dataset } from "../data/dataset.js";
import { drawFrom, Transitions } from "../data/transitions.js";
import { WorldModel, worldSettings } from "../dynamics/world.js";
import { actorFor, offlineLearner, requireContinuous } from "../learner.js";
import { requireEnsemble } from "../model-based/pessimism.js";
import { thresholdOf } from "./detector.js";
import { naturalStep } from "./natural-step.js";
import { type MorelOptions, morelOptions, morelPreset } from "./options.js";
import { imaginePaths, type Path, stacked } from "./paths.js";

const LEAST_LOG_STD = -2;
const SUPERVISED = { batchSize: 256, learningRate: 1e-3, baselineEpochs: 4 };
/** The Fisher matrix is estimated on this many of the rows. */
const FISHER_ROWS = 2048;

/** Kidambi, Rajeswaran, Netrapalli and Joachims, "MOReL: Model-Based Offline Reinforcement Learning". */
export function morel(nn: Runtime, data: Dataset, options: MorelOptions): NeuralLearner {
  const settings = worldSettings(morelOptions, options, morelPreset({ data }).options);
  const { discount, hidden, horizon } = settings;
  const transitions = new Transitions(data);
  const dimensions = requireContinuous("MOReL", data);
  if (settings.detector !== "none") requireEnsemble("MOReL", settings.dynamics);
  const random = settings.random.split("morel");
  const layers = mlpLayers(hidden, "tanh", dimensions);
  const actor = actorFor(nn, data, { layers, head: "mean" }, random);
  const { parameters } = actor;
  const { logStd } = parameters;
  logStd.assign(Array(dimensions).fill(settings.initialLogStd));
  const world = new WorldModel(transitions, actor, settings);
  const threshold = thresholdOf(world, transitions, settings);
  const haltReward = Math.min(0, transitions.rewardRange[0]) - settings.haltOffset;
  const absorbs = settings.halt === "absorbing";
  const haltValue = absorbs ? haltReward / (1 - discount) : haltReward;
  const inputs = data.observationSpace.low.length;
  const baseline = mlp(nn, { inputs, hidden, outputs: 1, random });
  const baselineAdam = new Adam(baseline.parameters, { learningRate: SUPERVISED.learningRate });
  const latest = { criticLoss: 0, pessimisticReturn: 0, haltedShare: 0 };

  const policyAt = (features: Tensor): Gaussian =>
    actor.distribution(actor.network.forward(features).output) as Gaussian;
  // The network gives a reward per step, which is of about size 1.
  const valueAt = (features: Tensor): Tensor =>
    baseline
      .forward(features)
      .squeeze(-1)
      .div(1 - discount);

  function clone(): void {
    const imitation = new Imitation(actor);
    for (let i = 0; i < settings.cloningSteps; i++) {
      nn.scope(() => {
        const { observations, actions } = transitions.sample(nn, SUPERVISED.batchSize, random);
        imitation.step(observations, actions, SUPERVISED.learningRate);
      });
    }
  }

  function estimateAdvantages(path: Path): { advantages: number[]; returns: number[] } {
    const { observations, rewards, ending } = path;
    const values = valueAt(actor.features(stacked(nn, observations))).toArray();
    if (ending !== "cut") values[rewards.length] = ending === "halted" ? haltValue : 0;
    const continues = rewards.map(() => 1);
    const steps = { rewards, values, nextValues: values.subarray(1), continues, starts: [] };
    const advantages = Array.from(generalizedAdvantages(steps, 1, discount, settings.lambda));
    return { advantages, returns: advantages.map((advantage, step) => advantage + values[step]) };
  }

  function improve(features: Tensor, actions: Tensor, advantages: Tensor, rows: Int32Array): void {
    const objective = (): Tensor =>
      policyAt(features).logProbability(actions).mul(advantages).mean();
    const gradient = Float64Array.from(flatten(nn.grad(objective, parameters)).toArray());
    const some = features.take(0, drawFrom(rows, FISHER_ROWS, random));
    const before = policyAt(some);
    const divergence = (): Tensor => before.kl(policyAt(some)).mean();
    const fisherTimes = (vector: Float64Array): Float32Array =>
      nn.scope(() => hessianVectorProduct(divergence, parameters, nn.tensor(vector)).toArray());
    const step = nn.tensor(naturalStep(gradient, fisherTimes, settings));
    assignFlat(parameters, flatten(parameters).add(step));
    logStd.assign(logStd.maximum(LEAST_LOG_STD));
  }

  function fitBaseline(features: Tensor, returns: Tensor, rows: Int32Array): void {
    const { batchSize, baselineEpochs } = SUPERVISED;
    for (let seen = 0; seen < baselineEpochs * rows.length; seen += batchSize) {
      const batch = drawFrom(rows, batchSize, random);
      latest.criticLoss = baselineAdam.minimize(() =>
        valueAt(features.take(0, batch)).sub(returns.take(0, batch)).square().mean(),
      );
    }
  }

  /** Undiscounted and up to the horizon, so that it can stand beside a true return. */
  function record(paths: readonly Path[]): void {
    const halted = paths.filter(({ ending }) => ending === "halted");
    const stepsInHalt = sum(halted.map(({ rewards }) => (absorbs ? horizon - rewards.length : 1)));
    const total = sum(paths.flatMap(({ rewards }) => rewards)) + haltReward * stepsInHalt;
    latest.pessimisticReturn = (transitions.rewardScale * total) / paths.length;
    latest.haltedShare = halted.length / paths.length;
  }

  function update(steps: number): void {
    if (steps === 0) clone();
    const startSteps = drawFrom(transitions.starts, settings.paths, random);
    const starts = transitions.observationsAt(nn, startSteps);
    const paths = imaginePaths(actor, world, starts, { horizon, threshold }, random);
    record(paths);
    const estimates = paths.map(estimateAdvantages);
    const visited = paths.flatMap(({ observations }) => observations.slice(0, -1));
    const taken = paths.flatMap(({ actions }) => actions);
    const features = actor.features(stacked(nn, visited));
    const rows = new Int32Array(features.shape[0]).map((_, row) => row);
    const advantages = standardised(nn.tensor(estimates.flatMap((path) => path.advantages)));
    improve(features, stacked(nn, taken), advantages, rows);
    fitBaseline(features, nn.tensor(estimates.flatMap((path) => path.returns)), rows);
  }

  const state = joinedState({
    actor: parameterState(parameters),
    baseline: parameterState(baseline.parameters),
    baselineAdam: baselineAdam.state,
    latest: checkpointOf({}, latest, []),
  });
  return offlineLearner(data, { actor, update, metrics: () => ({ ...latest }), state }, random);
}
