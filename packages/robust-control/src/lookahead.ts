import type { Actor } from "@ballast-rl/agents";
import { type Rollout, widthOf } from "@ballast-rl/agents/seams";
import type { Env } from "@ballast-rl/core-mdp";
import { stack, type Tensor } from "@ballast-rl/nn";
import { withModels } from "./models.js";

/** Environments for PPO whose rollouts keep each step's successor in every model. */
export interface Lookahead {
  readonly envs: Env[];
  readonly extraWidths: Readonly<Record<string, number>>;
  /** [models, rows]: γ times a critic's value of each successor, or 0 at an ending. The simulator's is first. */
  valuesAhead(actor: Actor, finished: Rollout, valueAt: (features: Tensor) => Tensor): Tensor;
}

/** The environments step in turn, so they can share the models. */
export function lookahead(
  envs: readonly Env[],
  models: readonly Env[],
  discount: number,
): Lookahead {
  const forked = envs.map((env) => withModels(env, models));
  const width = widthOf(envs[0].observationSpace);
  const { length } = models;
  return {
    envs: forked,
    extraWidths: length > 0 ? { modelObservations: length * width, modelContinues: length } : {},
    valuesAhead(actor, { rollout: { columns, extras, rows } }, valueAt) {
      const { nn } = actor;
      const byModel = (own: Float32Array, others: Float32Array | undefined): Tensor[] => [
        nn.tensor(own, [rows, own.length / rows]),
        ...(others ? nn.tensor(others, [rows, others.length / rows]).split(length) : []),
      ];
      const continues = byModel(columns.continues, extras.modelContinues);
      const values = byModel(columns.nextObservations, extras.modelObservations).map((next, k) =>
        valueAt(actor.features(next)).mul(continues[k].squeeze(-1)),
      );
      return stack(values).mul(discount);
    },
  };
}
