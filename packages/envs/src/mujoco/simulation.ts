import type { MjData } from "@mujoco/mujoco";
import { Editor } from "./editor.js";
import type { Compiled, Engine } from "./engine.js";
import { toMjcf } from "./mjcf.js";
import type { Model } from "./model.js";
import { type Edit, factsOf, type ModelFacts } from "./model-facts.js";

/** MuJoCo's mjMAXVAL: it takes anything larger for a sign of divergence. */
export const LARGEST_VALUE = 1e10;

/** Live views of MuJoCo's arrays. A call into MuJoCo may detach them, so do not keep them. */
interface Views {
  readonly positions: Float64Array;
  readonly velocities: Float64Array;
  /** The constraint solver's first guess, which decides the last bits of its answer. */
  readonly warmStart: Float64Array;
  readonly controls: Float64Array;
  /** x, y, z for the world, then for each link. */
  readonly linkOrigins: Float64Array;
  /** Rotation matrices by rows, in the same order. */
  readonly linkRotations: Float64Array;
  /** The velocity of the centre of mass of each link with its descendants. */
  readonly subtreeVelocities: Float64Array;
  /** Torque, then force, on the world and on each link. */
  readonly contactForces: Float64Array;
  /** MuJoCo answers divergence by silently resetting its data, which clears this number. */
  readonly canary: Float64Array;
}

function viewsOf(data: MjData): Views {
  return {
    positions: data.qpos,
    velocities: data.qvel,
    warmStart: data.qacc_warmstart,
    controls: data.ctrl,
    linkOrigins: data.xpos,
    linkRotations: data.xmat,
    subtreeVelocities: data.subtree_linvel,
    contactForces: data.cfrc_ext,
    canary: data.userdata,
  };
}

/** Whether every entry is smaller in size than `limit`. NaN is not. */
export function allBelow(values: Float64Array, limit: number, start = 0): boolean {
  for (let i = start; i < values.length; i++) if (!(Math.abs(values[i]) < limit)) return false;
  return true;
}

/** For a few numbers this is faster than `target.set`. */
function copy(source: ArrayLike<number>, target: Float64Array, offset: number): void {
  for (let i = 0; i < source.length; i++) target[offset + i] = source[i];
}

/** A model in motion. */
export class Simulation {
  /** How many numbers `save` writes. */
  readonly stateSize: number;
  private compiled: Compiled | undefined;
  private cachedViews: Views;
  private mjcf: string;
  private editor: Editor;
  private edits: readonly Edit[] = [];

  constructor(
    private readonly engine: Engine,
    model: Model,
  ) {
    this.mjcf = toMjcf(model);
    this.compiled = engine.compile(this.mjcf, this);
    this.cachedViews = viewsOf(this.compiled.data);
    this.editor = new Editor(engine.mujoco, this.compiled);
    this.stateSize = this.views.positions.length + 2 * this.views.velocities.length;
  }

  get views(): Views {
    const { data } = this.open();
    // Growth of the memory, by any simulation on this engine, leaves old views empty.
    if (this.cachedViews.positions.length === 0) this.cachedViews = viewsOf(data);
    return this.cachedViews;
  }

  /** Swaps in a model with the same joints, and keeps the state. A failure changes nothing. */
  rebuild(model: Model): void {
    const old = this.open();
    const mjcf = toMjcf(model);
    if (mjcf === this.mjcf) return;
    const state = new Float64Array(this.stateSize);
    this.save(state);
    // Compiling anew, unlike editing arrays, cannot leave a derived constant stale.
    this.compiled = this.engine.compile(mjcf, this);
    this.cachedViews = viewsOf(this.compiled.data);
    this.mjcf = mjcf;
    this.engine.release(old);
    this.editor = new Editor(this.engine.mujoco, this.compiled);
    this.editor.apply(this.edits);
    this.restore(state);
  }

  /** Replaces the changes to single masses and frictions, which outlast a rebuild. */
  edit(edits: readonly Edit[]): void {
    this.open();
    this.editor.apply(edits);
    this.edits = edits;
  }

  facts(): ModelFacts {
    return factsOf(this.engine.mujoco, this.open().model);
  }

  /** Writes positions, velocities and the warm start at the front of `state`. */
  save(state: Float64Array): void {
    const { positions, velocities, warmStart } = this.views;
    copy(positions, state, 0);
    copy(velocities, state, positions.length);
    copy(warmStart, state, positions.length + velocities.length);
  }

  restore(state: Float64Array): void {
    const { positions, velocities, warmStart } = this.views;
    const split = positions.length + velocities.length;
    positions.set(state.subarray(0, positions.length));
    velocities.set(state.subarray(positions.length, split));
    warmStart.set(state.subarray(split, this.stateSize));
  }

  /** Goes to the pose at rest, with no velocity and no force. */
  rest(): void {
    const { model, data } = this.open();
    this.engine.mujoco.mj_resetData(model, data);
  }

  /** Holds `action` for some time steps. Returns false if the simulation diverged. */
  advance(action: ArrayLike<number>, timesteps: number): boolean {
    const { model, data } = this.open();
    const { mujoco } = this.engine;
    copy(action, this.views.controls, 0);
    this.views.canary[0] = 1;
    for (let i = 0; i < timesteps; i++) mujoco.mj_step(model, data);
    const { canary, positions, velocities, warmStart } = this.views;
    return (
      canary[0] === 1 &&
      allBelow(positions, LARGEST_VALUE) &&
      allBelow(velocities, LARGEST_VALUE) &&
      allBelow(warmStart, LARGEST_VALUE)
    );
  }

  /** Brings the links' origins, rotations and subtree velocities up to the present state. */
  updateLinks(): void {
    const { model, data } = this.open();
    const { mujoco } = this.engine;
    mujoco.mj_kinematics(model, data);
    mujoco.mj_comPos(model, data);
    mujoco.mj_comVel(model, data);
    mujoco.mj_subtreeVel(model, data);
  }

  /** Sums the last step's contact forces by link. */
  updateContactForces(): void {
    const { model, data } = this.open();
    this.engine.mujoco.mj_rnePostConstraint(model, data);
  }

  close(): void {
    if (this.compiled) this.engine.release(this.compiled);
    this.compiled = undefined;
  }

  private open(): Compiled {
    if (!this.compiled) throw new Error("This environment has been closed.");
    return this.compiled;
  }
}
