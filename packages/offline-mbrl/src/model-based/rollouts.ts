import type { ReplayBuffer } from "@ballast-rl/agents/seams";
import type { Tensor } from "@ballast-rl/nn";
import { rowOf } from "../data/dataset.js";
import { byMember } from "../dynamics/world.js";
import type { Pessimism, PessimismContext } from "./pessimism.js";

/**
 * Rolls the policy out from some observations, in a random member at each row and step, and stores
 * what happens. A row that terminates goes no further.
 */
export function rollOut(
  starts: Tensor,
  length: number,
  buffer: ReplayBuffer,
  pessimism: Pessimism,
  context: PessimismContext,
): void {
  const { agent, world, random } = context;
  const { actor } = agent;
  let observations = starts;
  let priorStds = actor.nn.zeros(starts.shape);
  for (let step = 0; step < length; step++) {
    const next = actor.nn.scope(() => {
      const actions = agent.policyAt(actor.features(observations)).sample(random);
      const prediction = world.predict(observations, actions);
      const members = new Int32Array(observations.shape[0]).map(() =>
        random.integer(world.members),
      );
      const [mean, std] = [prediction.mean, prediction.std].map((part) => byMember(part, members));
      const outcome = world.outcomeOf(world.draw({ mean, std }, random));
      store(buffer, {
        observations,
        actions,
        ...outcome,
        rewards: outcome.rewards.sub(pessimism.rewardPenalty?.(prediction, context) ?? 0),
        ...(pessimism.keepsMoments && { means: mean, stds: std, priorStds }),
      });
      const continues = outcome.continues.toArray();
      const alive = Int32Array.from(continues.keys()).filter((row) => continues[row]);
      if (alive.length === 0) return undefined;
      return [outcome.nextObservations, world.parts(std)[0]].map((part) => part.take(0, alive));
    });
    if (!next) return;
    [observations, priorStds] = next;
  }
}

function store(buffer: ReplayBuffer, columns: Readonly<Record<string, Tensor>>): void {
  const arrays = Object.entries(columns).map(([name, column]) => ({
    name,
    width: column.shape[1],
    values: column.toArray(),
  }));
  const row: Record<string, number | Float32Array> = {};
  for (let i = 0; i < columns.rewards.size; i++) {
    for (const { name, width, values } of arrays)
      row[name] = width ? rowOf(values, width, i) : values[i];
    buffer.add(row);
  }
}
