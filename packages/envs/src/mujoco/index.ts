import type { EnvDefinition } from "../definition.js";
import { cartpole } from "./dm-control/cartpole.js";
import { walker } from "./dm-control/walker.js";
import { define } from "./environment.js";
import { ant } from "./gymnasium/ant.js";
import { halfCheetah } from "./gymnasium/half-cheetah.js";
import { hopper } from "./gymnasium/hopper.js";
import { invertedPendulum } from "./gymnasium/inverted-pendulum.js";
import { walker2d } from "./gymnasium/walker2d.js";
import type { MujocoTask } from "./task.js";

const TASKS: readonly MujocoTask<string>[] = [
  ...[invertedPendulum, hopper, walker2d, halfCheetah, ant].flatMap((task) => [task(5), task(4)]),
  cartpole("balance"),
  cartpole("swingup"),
  walker("stand"),
  walker("walk"),
  walker("run"),
];

export const MUJOCO_ENVS: readonly EnvDefinition[] = TASKS.map(define);
