import {
  type Box,
  type Env,
  InputError,
  type Member,
  type Random,
  requireAction,
  type Space,
  type Step,
  timeLimit,
} from "@ballast-rl/core-mdp";
import {
  adjustable,
  afterReset,
  type EnvDefinition,
  type Parameter,
  type ParameterValues,
} from "../definition.js";

/** A system of a few equations, whose whole state is a short vector. */
export interface ClassicTask<Name extends string, Actions extends Space>
  extends Pick<Env, "makePosterior"> {
  readonly description: string;
  readonly parameters: Readonly<Record<Name, Parameter>>;
  /** What each number of the state is, for messages. */
  readonly stateNames: readonly string[];
  readonly observationSpace: Box;
  readonly actionSpace: Actions;
  /** Bounds on the return of an episode of at most so many steps. */
  returnRange?(steps: number): readonly [low: number, high: number];
  /** Draws the first state into `state`, and observes it. */
  start(state: Float64Array, random: Random): number[];
  /** Moves `state` on by one step. The action has been checked. */
  advance(
    state: Float64Array,
    action: Member<Actions>,
    parameters: ParameterValues<Name>,
    random: Random,
  ): Step<number[]>;
}

/** A task under an id, with episodes of at most `steps`. */
export function defineTask<Name extends string, Actions extends Space>(
  id: string,
  task: ClassicTask<Name, Actions>,
  steps: number,
): EnvDefinition {
  return {
    id,
    description: `${task.description}, for up to ${steps} steps`,
    parameters: task.parameters,
    returnRange: (horizon) => task.returnRange?.(Math.min(horizon, steps)),
    load: async () => (random, parameters) => ({
      ...timeLimit(simulate(id, task, random, parameters), steps),
      returnRange: task.returnRange?.(steps),
    }),
  };
}

function simulate<Name extends string, Actions extends Space>(
  id: string,
  task: ClassicTask<Name, Actions>,
  random: Random,
  given: ParameterValues | undefined,
): Env<Box, Actions> {
  const { observationSpace, actionSpace, stateNames } = task;
  const state = new Float64Array(stateNames.length);
  let started = false;
  let values: ParameterValues<Name>;
  const current = (): Float64Array => afterReset(started && state);

  return {
    observationSpace,
    actionSpace,
    random,
    ...(task.makePosterior && { makePosterior: task.makePosterior }),
    ...adjustable(task.parameters, given, (changed) => {
      values = changed;
    }),
    reset() {
      started = true;
      return task.start(state, random);
    },
    step(action) {
      requireAction(actionSpace, action);
      const step = task.advance(current(), action, values, random);
      for (let i = 0; i < state.length; i++) {
        if (Number.isFinite(state[i])) continue;
        throw new InputError(
          `${id} diverged: its ${stateNames[i]} became ${state[i]}, with the parameters ${JSON.stringify(values)}.`,
        );
      }
      return step;
    },
    state: {
      get: () => current().slice(),
      set(next) {
        if (next.length !== state.length) {
          throw new InputError(
            `The physical state of ${id} has ${state.length} numbers (${stateNames.join(", ")}), not ${next.length}.`,
          );
        }
        const bad = stateNames.findIndex((_, i) => !Number.isFinite(next[i]));
        if (bad >= 0) {
          throw new InputError(`The ${stateNames[bad]} of ${id} must be finite, not ${next[bad]}.`);
        }
        state.set(next);
        started = true;
      },
    },
  };
}
