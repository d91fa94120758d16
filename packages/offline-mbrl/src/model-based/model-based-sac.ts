import type { NeuralLearner } from "@ballast-rl/agents";
import { type Batch, bellmanTarget, ReplayBuffer, type Seeded } from "@ballast-rl/agents/seams";
import { checkpointOf, joinedState, type Metrics } from "@ballast-rl/core-mdp";
import type { SettingsOf } from "@ballast-rl/core-mdp/options";
import { concat, type Runtime, type Tensor } from "@ballast-rl/nn";
import type { Dataset } from "../data/dataset.js";
import { drawFrom, Transitions } from "../data/transitions.js";
import { WorldModel, type WorldOptions } from "../dynamics/world.js";
import { offlineLearner, offlineSac, policyValues, requireContinuous } from "../learner.js";
import type { modelBasedOptions } from "./options.js";
import type { Pessimism, PessimismContext } from "./pessimism.js";
import { rollOut } from "./rollouts.js";

/** Rolled out together: enough to keep the kernels busy, and few enough to stay in cache. */
const ROLLOUT_ROWS = 512;

/** SAC on logged transitions and model rollouts, as in MOPO. `method` names it in messages. */
export function modelBasedSac(
  method: string,
  nn: Runtime,
  data: Dataset,
  settings: SettingsOf<typeof modelBasedOptions> & Seeded & WorldOptions,
  pessimism: Pessimism,
): NeuralLearner {
  const transitions = new Transitions(data);
  requireContinuous(method, data);
  const { batchSize, discount, rolloutStarts, rolloutLength } = settings;
  const { actorValues } = pessimism;
  const random = settings.random.split("model-based");
  const agent = offlineSac(nn, data, settings, {
    target: (batch) => batch.targets,
    actorValues: actorValues && ((batch, actions): Tensor => actorValues(batch, actions, context)),
  });
  const context: PessimismContext = {
    agent,
    world: new WorldModel(transitions, agent.actor, settings),
    random,
    policyValue: (observations) => policyValues(agent, observations, random).min(0),
  };
  const buffer = new ReplayBuffer(rolloutStarts * rolloutLength * settings.roundsKept);
  const realRows = Math.round(settings.realShare * batchSize);
  const columns = ["observations", "actions", "targets"];
  if (pessimism.keepsMoments) columns.push("priorStds");
  const latest = { meanValue: 0, penalty: 0 };
  const ordinaryTarget = (batch: Batch): Tensor =>
    bellmanTarget(batch, pessimism.entropy ? agent.nextValueOf : context.policyValue, discount);

  function realBatch(): Batch {
    const batch = transitions.sample(nn, realRows, random);
    const priorStds = nn.zeros(batch.observations.shape);
    return { ...batch, priorStds, targets: ordinaryTarget(batch) };
  }

  function rollOutRound(): void {
    for (let done = 0; done < rolloutStarts; done += ROLLOUT_ROWS) {
      const count = Math.min(ROLLOUT_ROWS, rolloutStarts - done);
      const starts = drawFrom(transitions.usable, count, random);
      nn.scope(() =>
        rollOut(transitions.observationsAt(nn, starts), rolloutLength, buffer, pessimism, context),
      );
    }
  }

  function imaginedBatch(steps: number): Batch {
    if (steps % settings.rolloutEvery === 0) rollOutRound();
    const batch = buffer.sample(nn, batchSize - realRows, random) as Batch;
    const targets = pessimism.target?.(batch, context) ?? ordinaryTarget(batch);
    const penalty = settings.penalty > 0 ? pessimism.targetPenalty?.(batch, context) : undefined;
    latest.penalty = transitions.rewardScale * (penalty?.mean().item() ?? 0);
    return { ...batch, targets: penalty ? targets.sub(penalty) : targets };
  }

  function update(steps: number): void {
    const parts = [
      ...(realRows > 0 ? [realBatch()] : []),
      ...(realRows < batchSize ? [imaginedBatch(steps)] : []),
    ];
    const batch: Record<string, Tensor> = {};
    for (const name of columns) {
      const pieces = parts.map((part) => part[name]);
      batch[name] = concat(pieces, 0);
    }
    if (settings.boundTargets)
      batch.targets = batch.targets.clamp(...transitions.valueRange(discount));
    if (settings.clampTargets) batch.targets = batch.targets.relu();
    latest.meanValue = transitions.rewardScale * batch.targets.mean().item();
    agent.update(batch as Batch, steps);
  }

  const metrics = (): Metrics => ({
    ...agent.metrics(),
    meanValue: latest.meanValue,
    ...(pessimism.targetPenalty && { penalty: latest.penalty }),
  });
  const state = joinedState({
    agent: agent.state,
    buffer: buffer.state,
    latest: checkpointOf({}, latest, []),
  });
  return offlineLearner(data, { ...agent, update, metrics, state }, random);
}
