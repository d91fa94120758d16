/** The built-in robots' parameters, for any model. */
import type { ParameterValues } from "@ballast-rl/core-mdp";
import type { MainModule, MjModel } from "@mujoco/mujoco";
import type { Parameter } from "../../definition.js";
import { arrayOf } from "../editor.js";
import type { Edit } from "../model-facts.js";
import { GRAVITY, ROBOT_PARAMETERS } from "../parameters.js";

type Entries = readonly (readonly [array: string, index: number])[];

export interface Scales {
  /** Only those that act on something in this model. */
  readonly parameters: Readonly<Record<string, Parameter>>;
  edits(values: ParameterValues): Edit[];
}

/** @param slides - Whether any of its contacts has friction. */
export function scalesOf(mujoco: MainModule, model: MjModel, slides: boolean): Scales {
  /** The entries of some columns of an array, where they are not zero. */
  const entries = (array: string, width = 1, columns = 1): Entries =>
    [...arrayOf(model, array)].flatMap((number, i) =>
      number !== 0 && i % width < columns ? [[array, i] as const] : [],
    );

  const { mjtGain, mjtBias } = mujoco;
  const allIn = (types: Int32Array, ...kinds: { value: number }[]): boolean =>
    types.every((type) => kinds.some(({ value }) => value === type));
  // A servo's gear would move its target, so it is the force that is scaled. A muscle's is no such product.
  const isAffine =
    allIn(model.actuator_gaintype, mjtGain.mjGAIN_FIXED, mjtGain.mjGAIN_AFFINE) &&
    allIn(model.actuator_biastype, mjtBias.mjBIAS_NONE, mjtBias.mjBIAS_AFFINE);
  const forces = [
    "actuator_gainprm",
    "actuator_biasprm",
    "actuator_forcerange",
    "jnt_actfrcrange",
    "tendon_actfrcrange",
  ];

  const scaled: Record<string, Entries> = {
    gravity: entries("gravity"),
    massScale: [...entries("body_mass"), ...entries("body_inertia")],
    frictionScale: slides
      ? [...entries("geom_friction", 3), ...entries("pair_friction", 5, 2)]
      : [],
    dampingScale: ["dof_damping", "dof_dampingpoly"].flatMap((array) => entries(array)),
    gearScale: isAffine ? forces.flatMap((array) => entries(array)) : [],
  };
  const gravity = Math.hypot(...model.opt.gravity);
  const all: Record<string, Parameter> = {
    ...ROBOT_PARAMETERS,
    gravity: { ...GRAVITY, default: gravity, range: [0.5 * gravity, 1.5 * gravity] },
  };
  const names = Object.keys(scaled).filter((name) => scaled[name].length > 0);
  return {
    parameters: Object.fromEntries(names.map((name) => [name, all[name]])),
    edits: (values) =>
      names
        .filter((name) => values[name] !== all[name].default)
        .flatMap((name) =>
          scaled[name].map(
            ([array, index]): Edit => [array, index, all[name].default, values[name]],
          ),
        ),
  };
}
