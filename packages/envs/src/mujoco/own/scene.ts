import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import type { MainModule, MjData, MjModel } from "@mujoco/mujoco";
import type { Compiled } from "../engine.js";
import { namesIn } from "../model-facts.js";
import type { Scene } from "./task.js";

type Kind = "joint" | "body" | "site" | "sensor";

/** A model's names, and where each joint's and sensor's numbers lie. All its instances share them. */
export class Layout {
  readonly #names: Record<Kind, string[]>;
  /** Each ends with the total. */
  readonly starts: Record<"qpos" | "qvel" | "sensordata", number[]>;

  constructor(mujoco: MainModule, model: MjModel) {
    const { mjtObj } = mujoco;
    this.#names = {
      joint: namesIn(mujoco, model, mjtObj.mjOBJ_JOINT, model.njnt),
      body: namesIn(mujoco, model, mjtObj.mjOBJ_BODY, model.nbody),
      site: namesIn(mujoco, model, mjtObj.mjOBJ_SITE, model.nsite),
      sensor: namesIn(mujoco, model, mjtObj.mjOBJ_SENSOR, model.nsensor),
    };
    this.starts = {
      qpos: [...model.jnt_qposadr, model.nq],
      qvel: [...model.jnt_dofadr, model.nv],
      sensordata: [...model.sensor_adr, model.nsensordata],
    };
  }

  idOf(kind: Kind, name: string): number {
    const id = name ? this.#names[kind].indexOf(name) : -1;
    if (id >= 0) return id;
    const names = this.#names[kind].filter(Boolean).join(", ") || "none";
    throw new InputError(`The model has no ${kind} ${quote(String(name))}. It has: ${names}.`);
  }
}

/**
 * A step leaves positions in the world and sensors as they were before its last time step, so they
 * are computed again when first asked for.
 *
 * @param isStarting - Whether the task may still move things, so that they are computed every time.
 */
export function sceneOf(
  mujoco: MainModule,
  { model, data }: Compiled,
  layout: Layout,
  step: Pick<Scene, "action" | "before" | "dt">,
  isStarting = false,
): Scene {
  let isFresh = false;
  function fresh(): MjData {
    if (!isFresh) mujoco.mj_forward(model, data);
    isFresh = !isStarting;
    return data;
  }
  const row = (array: Float64Array, id: number, width: number): Float64Array =>
    array.subarray(id * width, (id + 1) * width);
  const span = (array: keyof Layout["starts"], id: number): Float64Array =>
    data[array].subarray(layout.starts[array][id], layout.starts[array][id + 1]);

  return {
    ...step,
    qpos: data.qpos,
    qvel: data.qvel,
    get data() {
      return fresh() as unknown as Scene["data"];
    },
    joint(name) {
      const id = layout.idOf("joint", name);
      return { qpos: span("qpos", id), qvel: span("qvel", id) };
    },
    body(name) {
      const id = layout.idOf("body", name);
      return { xpos: row(fresh().xpos, id, 3), xquat: row(data.xquat, id, 4) };
    },
    site(name) {
      const id = layout.idOf("site", name);
      return { xpos: row(fresh().site_xpos, id, 3), xmat: row(data.site_xmat, id, 9) };
    },
    sensor(name) {
      fresh();
      return span("sensordata", layout.idOf("sensor", name));
    },
  };
}
