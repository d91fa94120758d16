import type { PpoOptions } from "@ballast-rl/agents";
import { decayOf, unitsOf } from "@ballast-rl/agents/seams";
import {
  type Checkpoint,
  checkpointOf,
  type Env,
  joinedState,
  type Settable,
} from "@ballast-rl/core-mdp";
import { Adam, mlp, parameterState, type Runtime, type Tensor } from "@ballast-rl/nn";

/** The discounted cost that follows each state. */
export interface CostCritic {
  valueAt(features: Tensor): Tensor;
  /** As many passes as PPO makes. `steps` counts the environment's. */
  fit(features: Tensor, targets: Tensor, steps: number): void;
  readonly state: Settable<Checkpoint>;
}

export function costCritic(
  nn: Runtime,
  { observationSpace }: Env,
  settings: Required<PpoOptions>,
): CostCritic {
  const { hidden, activation, batchSize } = settings;
  const random = settings.random.split("costs");
  const inputs = unitsOf(observationSpace);
  const network = mlp(nn, { inputs, hidden, outputs: 1, activation, random });
  const adam = new Adam(network.parameters);
  const decay = decayOf(settings.decaySteps);
  const valueAt = (features: Tensor): Tensor => network.forward(features).squeeze(-1);
  return {
    valueAt,
    fit(features, targets, steps) {
      adam.learningRate = settings.learningRate * decay(steps);
      const rows = Array.from({ length: targets.size }, (_, row) => row);
      for (let epoch = 0; epoch < settings.epochs; epoch++) {
        random.shuffle(rows);
        for (let start = 0; start < rows.length; start += batchSize) {
          adam.minimize(() => {
            const some = nn.tensor(rows.slice(start, start + batchSize));
            return valueAt(features.take(0, some)).sub(targets.take(0, some)).square().mean();
          });
        }
      }
    },
    state: joinedState({
      network: parameterState(network.parameters),
      adam: adam.state,
      own: checkpointOf({}, {}, [random]),
    }),
  };
}
