import type { Random } from "@ballast-rl/core-mdp";
import type { MjModel } from "@mujoco/mujoco";
import type { Compiled, Engine } from "../engine.js";
import { allBelow, LARGEST_VALUE } from "../simulation.js";

/** All that a step remembers but the time. The first three are as in the built-in tasks. */
const STATE = [
  "qpos",
  "qvel",
  "qacc_warmstart",
  "act",
  "history",
  "plugin_state",
  "mocap_pos",
  "mocap_quat",
  "userdata",
  "ctrl",
  "qfrc_applied",
  "xfrc_applied",
] as const;

const CANARY = 2 ** 30;

/** A copy of any model, in motion. `Simulation` is faster, and serves only the built-in mechanisms. */
export class Motion {
  readonly stateSize: number;
  #compiled: Compiled | undefined;
  readonly #arrays: readonly (typeof STATE)[number][];

  constructor(
    private readonly engine: Engine,
    original: MjModel,
  ) {
    this.#compiled = engine.adopt(new engine.mujoco.MjModel(original), this);
    const { data } = this.#compiled;
    this.#arrays = STATE.filter((name) => data[name].length > 0);
    this.stateSize = this.#arrays.reduce((size, name) => size + data[name].length, 1);
  }

  get compiled(): Compiled {
    if (!this.#compiled) throw new Error("This environment has been closed.");
    return this.#compiled;
  }

  /** A copy of the positions and velocities. */
  joints(): { qpos: Float64Array; qvel: Float64Array } {
    const { data } = this.compiled;
    return { qpos: data.qpos.slice(), qvel: data.qvel.slice() };
  }

  save(): Float64Array {
    const { data } = this.compiled;
    const state = new Float64Array(this.stateSize);
    let end = 0;
    for (const name of this.#arrays) {
      const numbers: Float64Array = data[name];
      state.set(numbers, end);
      end += numbers.length;
    }
    state[end] = data.time;
    return state;
  }

  restore(state: Float64Array): void {
    const { data } = this.compiled;
    let end = 0;
    for (const name of this.#arrays) {
      const numbers: Float64Array = data[name];
      numbers.set(state.slice(end, end + numbers.length));
      end += numbers.length;
    }
    data.time = state[end];
  }

  /** Goes to the first keyframe or the pose at rest, and adds uniform noise. */
  start(random: Random, noise: number): void {
    const { mujoco } = this.engine;
    const { model, data } = this.compiled;
    // MuJoCo takes a keyframe that does not exist for the pose at rest.
    mujoco.mj_resetDataKeyframe(model, data, 0);
    const { qpos, qvel } = data;
    for (const numbers of [qpos, qvel])
      for (let i = 0; i < numbers.length; i++) numbers[i] += random.uniform(-noise, noise);
    const { mjJNT_FREE, mjJNT_BALL } = mujoco.mjtJoint;
    for (const [joint, type] of model.jnt_type.entries()) {
      if (type !== mjJNT_FREE.value && type !== mjJNT_BALL.value) continue;
      const first = model.jnt_qposadr[joint] + (type === mjJNT_FREE.value ? 3 : 0);
      const length = Math.hypot(...qpos.subarray(first, first + 4));
      for (let i = first; i < first + 4; i++) qpos[i] /= length;
    }
  }

  /** Holds `action` for some time steps. If the simulation diverges, it undoes them and returns false. */
  advance(action: ArrayLike<number>, timesteps: number): boolean {
    const { model, data } = this.compiled;
    const before = this.save();
    data.ctrl.set(action);
    // MuJoCo answers divergence by silently resetting its data, which clears this idle statistic.
    data.maxuse_con = CANARY;
    for (let i = 0; i < timesteps; i++) this.engine.mujoco.mj_step(model, data);
    const isSound =
      data.maxuse_con === CANARY &&
      [data.qpos, data.qvel, data.qacc_warmstart].every((numbers) =>
        allBelow(numbers, LARGEST_VALUE),
      );
    if (!isSound) this.restore(before);
    return isSound;
  }

  close(): void {
    if (this.#compiled) this.engine.release(this.#compiled);
    this.#compiled = undefined;
  }
}
