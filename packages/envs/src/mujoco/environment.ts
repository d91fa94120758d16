import { type Box, type Env, InputError, type Random, timeLimit } from "@ballast-rl/core-mdp";
import { isArrayLike } from "@ballast-rl/core-mdp/options";
import { adjustable, defaultsOf, type EnvDefinition, type ParameterValues } from "../definition.js";
import { cube } from "../limits.js";
import { Engine } from "./engine.js";
import type { Model } from "./model.js";
import { NamedPhysics, withNamed } from "./named.js";
import { LARGEST_VALUE, Simulation } from "./simulation.js";
import type { MujocoTask } from "./task.js";

export const EPISODE_STEPS = 1000;

/** Lists a task as an environment. MuJoCo starts only on `load`. */
export function define<Name extends string>(task: MujocoTask<Name>): EnvDefinition {
  const { id, description, parameters } = task;
  return {
    id,
    description,
    parameters,
    returnRange: (horizon) =>
      task.unitRewards ? [0, Math.min(horizon, EPISODE_STEPS)] : undefined,
    async load() {
      const engine = await Engine.start();
      let physics: NamedPhysics | undefined;
      const physicsOnce = (): NamedPhysics => {
        physics ??= physicsOf(task, engine);
        return physics;
      };
      return (random, given) => createEnv(task, engine, physicsOnce, random, given);
    },
  };
}

function physicsOf<Name extends string>(task: MujocoTask<Name>, engine: Engine): NamedPhysics {
  const simulation = new Simulation(engine, task.model(defaultsOf(task.parameters)));
  const physics = new NamedPhysics(simulation.facts());
  simulation.close();
  return physics;
}

function createEnv<Name extends string>(
  task: MujocoTask<Name>,
  engine: Engine,
  physics: () => NamedPhysics,
  random: Random,
  given: ParameterValues | undefined,
): Env {
  // `adjustable` assigns both before it returns.
  let simulation!: Simulation;
  let model!: Model;
  const usualGiven = Object.entries(given ?? {}).filter(([name]) =>
    Object.hasOwn(task.parameters, name),
  );
  const { parameters: usual, parameterRanges } = adjustable(
    task.parameters,
    Object.fromEntries(usualGiven),
    (values) => {
      model = task.model(values);
      if (simulation) simulation.rebuild(model);
      else simulation = new Simulation(engine, model);
    },
  );
  const parameters = withNamed(usual, physics, (edits, values) => {
    for (const [name, twin] of Object.entries(task.twins ?? {})) {
      const isChanged = twin in values && values[twin] !== physics().nominal.get(twin);
      if (isChanged && values[name] !== task.parameters[name as Name].default)
        throw new InputError(`${name} and ${twin} are the same quantity, so change only one.`);
    }
    simulation.edit(edits);
  });
  if (given) parameters.set(given);

  const actionSize = model.motors.length;
  const memory = new Float64Array(task.memorySize ?? 0);
  const before = new Float64Array(simulation.stateSize);
  const seconds = model.timestep * task.frameSkip;

  function observe(): Float64Array {
    const observation = new Float64Array(task.observationSize);
    task.observe(simulation, observation);
    return observation;
  }

  const endless: Env<Box, Box> = {
    observationSpace: cube(task.observationSize, Infinity),
    actionSpace: cube(actionSize, model.actionLimit),
    random,
    reset() {
      simulation.rest();
      memory.fill(0);
      task.start(simulation, random);
      return observe();
    },
    step(action) {
      requireNumbers(task.id, "An action", action, actionSize);
      simulation.save(before);
      if (!simulation.advance(action, task.frameSkip)) {
        simulation.restore(before);
        throw new InputError(
          `The simulation of ${task.id} diverged, so the step was undone. ` +
            `Its state or its parameters are too extreme: ${JSON.stringify(parameters.get())}.`,
        );
      }
      const outcome = task.outcome(simulation, { action, before, seconds, memory });
      return { observation: observe(), ...outcome, truncated: false };
    },
    state: {
      get() {
        const state = new Float64Array(simulation.stateSize + memory.length);
        simulation.save(state);
        state.set(memory, simulation.stateSize);
        return state;
      },
      set(state) {
        simulation.restore(state);
        memory.set(state.subarray(simulation.stateSize));
      },
    },
    close: () => simulation.close(),
  };

  const limited = timeLimit(endless, EPISODE_STEPS);
  const state = limited.state as NonNullable<Env["state"]>;
  const stateSize = state.get().length;
  return {
    ...limited,
    returnRange: task.unitRewards ? [0, EPISODE_STEPS] : undefined,
    parameterRanges,
    parameters,
    state: {
      get: state.get,
      set(whole) {
        requireNumbers(task.id, "A state", whole, stateSize);
        state.set(Float64Array.from(whole));
      },
    },
  };
}

export function requireNumbers(id: string, what: string, values: unknown, size: number): void {
  if (!isArrayLike(values) || values.length !== size) {
    const found = isArrayLike(values) ? `length ${values.length}` : `type ${typeof values}`;
    throw new InputError(`${what} of ${id} must be an array of length ${size}, not of ${found}.`);
  }
  for (let i = 0; i < size; i++) {
    if (typeof values[i] !== "number" || !(Math.abs(values[i]) < LARGEST_VALUE)) {
      throw new InputError(
        `${what} of ${id} must hold numbers between -1e10 and 1e10, but entry ${i} is ` +
          `${typeof values[i] === "number" ? values[i] : `of type ${typeof values[i]}`}.`,
      );
    }
  }
}
