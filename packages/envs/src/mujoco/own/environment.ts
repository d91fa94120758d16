/** A user's model and task, as an environment. */
import { type Box, box, type Env, InputError, type Random, timeLimit } from "@ballast-rl/core-mdp";
import { describeValue } from "@ballast-rl/core-mdp/format";
import { isArrayLike } from "@ballast-rl/core-mdp/options";
import type { MainModule, MjModel } from "@mujoco/mujoco";
import { adjustable, type EnvFactory } from "../../definition.js";
import { cube } from "../../limits.js";
import { Editor } from "../editor.js";
import type { Engine } from "../engine.js";
import { EPISODE_STEPS, requireNumbers } from "../environment.js";
import { factsOf, namesIn } from "../model-facts.js";
import { NamedPhysics, withNamed } from "../named.js";
import { Motion } from "./motion.js";
import { scalesOf } from "./scales.js";
import { Layout, sceneOf } from "./scene.js";
import type { MjcfTask, Scene } from "./task.js";

const CONTROL_SECONDS = 0.02;
const RESET_NOISE = 0.01;
/** Each instance has a copy of the meshes, and all share 2 GB of WebAssembly memory. */
const LANES = { most: 50, bytes: 400e6 };

/** @param original - Is copied for each instance. */
export function ownEnv(engine: Engine, original: MjModel, task: MjcfTask): EnvFactory {
  const { mujoco } = engine;
  const { timestep } = original.opt;
  const {
    frameSkip = Math.max(1, Math.round(CONTROL_SECONDS / timestep)),
    resetNoise = RESET_NOISE,
  } = task;
  const actionSpace = controlsOf(mujoco, original);
  const layout = new Layout(mujoco, original);
  const physics = new NamedPhysics(factsOf(mujoco, original));
  const scales = scalesOf(mujoco, original, physics.slides);
  const fitting = Math.floor(LANES.bytes / (Number(original.nbuffer) + Number(original.narena)));

  return (random: Random, given) => {
    const motion = new Motion(engine, original);
    const editor = new Editor(mujoco, motion.compiled);
    const usual = adjustable(scales.parameters, {}, () => {});
    const parameters = withNamed(
      usual.parameters,
      () => physics,
      (edits, values) => editor.apply([...edits, ...scales.edits(values)]),
    );
    const parameterRanges = { ...usual.parameterRanges, ...task.parameterRanges };
    // Whatever has a range is among the usual parameters.
    parameters.set({ ...parameters.get(Object.keys(parameterRanges)), ...given });

    const scene = (
      action: ArrayLike<number>,
      before = motion.joints(),
      isStarting = false,
    ): Scene =>
      sceneOf(
        mujoco,
        motion.compiled,
        layout,
        { action, before, dt: frameSkip * timestep },
        isStarting,
      );

    function observe(now: Scene): Float64Array {
      const seen = task.observe
        ? task.observe(now)
        : [...now.qpos, ...now.qvel, ...motion.compiled.data.act];
      if (isArrayLike(seen) && seen.length > 0) return Float64Array.from(seen);
      throw new InputError(`observe must return an array of numbers, not ${describeValue(seen)}.`);
    }

    function start(stream: Random): Float64Array {
      const still = new Float64Array(actionSpace.low.length);
      motion.start(stream, resetNoise);
      task.reset?.(scene(still, undefined, true), stream);
      return observe(scene(still));
    }

    const endless: Env<Box, Box> = {
      observationSpace: cube(start(random.split("size")).length, Infinity),
      actionSpace,
      random,
      parameters,
      parameterRanges,
      lanes: Math.max(1, Math.min(LANES.most, fitting)),
      reset: () => start(random),
      step(action) {
        requireNumbers("the model", "An action", action, actionSpace.low.length);
        const before = motion.joints();
        if (!motion.advance(action, frameSkip)) {
          throw new InputError(
            `The simulation diverged, so the step was undone. The model may need a shorter timestep, or integrator="implicitfast". Its parameters are ${JSON.stringify(parameters.get())}.`,
          );
        }
        const now = scene(action, before);
        return {
          reward: task.reward(now),
          terminated: task.terminated ? task.terminated(now) : false,
          truncated: false,
          ...(task.cost && { cost: task.cost(now) }),
          observation: observe(now),
        };
      },
      state: {
        get: () => motion.save(),
        set(state) {
          requireNumbers("the model", "A state", state, motion.stateSize);
          motion.restore(state);
        },
      },
      close: () => motion.close(),
    };
    return timeLimit(endless, task.timeLimit ?? EPISODE_STEPS);
  };
}

function controlsOf(mujoco: MainModule, model: MjModel): Box {
  if (model.nu === 0)
    throw new InputError("The model has no actuator, so there is nothing to control.");
  const ends: number[] = [...model.actuator_ctrlrange];
  const [low, high] = [0, 1].map((end) => ends.filter((_, i) => i % 2 === end));
  const open = low.findIndex((from, i) => from >= high[i]);
  if (open < 0) return box(low, high);
  const owner = model.actuator_ctrladr.findLastIndex(
    (first: number) => first >= 0 && first <= open,
  );
  const name = namesIn(mujoco, model, mujoco.mjtObj.mjOBJ_ACTUATOR, model.nactuator)[owner];
  throw new InputError(
    `The actuator ${name || owner} has no ctrlrange, so its actions have no bounds. Give it one, such as ctrlrange="-1 1".`,
  );
}
