import { type AnnotatedStep, rowOf } from "@ballast-rl/agents/seams";
import { type Env, InputError, wrapped } from "@ballast-rl/core-mdp";
import { requireState } from "./requirements.js";

export interface WithModels {
  /** Variants of the simulator, beside itself. They must take its `state`. With none, nothing is robust. */
  readonly models: readonly Env[];
}

/**
 * Takes each step in every model too, from the same state and with the same random numbers, so that only the
 * models differ. It adds their `modelObservations`, end to end, and their `modelContinues`.
 */
export function withModels(env: Env, models: readonly Env[]): Env {
  if (!Array.isArray(models))
    throw new InputError("models must be a list of environments, which may be empty.");
  if (models.length === 0) return env;
  const why = "This method moves each state into other models";
  const physical = requireState(why, env);
  const states = models.map((model, i) => {
    const state = requireState(why, model);
    if (model === env || model.random === env.random)
      throw new InputError(
        `Model ${i + 1} must be an environment of its own, with its own stream.`,
      );
    if (shapeOf(model) !== shapeOf(env))
      throw new InputError(`Model ${i + 1} has other observations or actions than the simulator.`);
    model.reset();
    return state;
  });

  return {
    ...wrapped(env),
    step(action): AnnotatedStep {
      const [start, randomState] = [physical.get(), env.random.state];
      const steps = models.map((model, i) => {
        states[i].set(start);
        model.random.state = randomState;
        const { observation, terminated } = model.step(action);
        return { row: Array.from(rowOf(env.observationSpace, observation)), terminated };
      });
      const extras = {
        modelObservations: steps.flatMap(({ row }) => row),
        modelContinues: steps.map(({ terminated }) => (terminated ? 0 : 1)),
      };
      return { ...env.step(action), extras };
    },
  };
}

/** The bounds of observations may follow the parameters, so only their number counts. */
function shapeOf({ observationSpace: seen, actionSpace }: Env): string {
  return JSON.stringify([seen.kind === "box" ? seen.low.length : seen, actionSpace]);
}
