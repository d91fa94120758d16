import type { MainModule, MjModel } from "@mujoco/mujoco";

/** The arrays of a compiled model that decide its masses and contacts, by MuJoCo's names. */
export const FACT_ARRAYS = [
  "body_mass",
  "body_inertia",
  "body_weldid",
  "body_parentid",
  "exclude_signature",
  "geom_bodyid",
  "geom_contype",
  "geom_conaffinity",
  "geom_condim",
  "geom_priority",
  "geom_friction",
  "geom_solref",
  "geom_solimp",
  "pair_geom1",
  "pair_geom2",
  "pair_dim",
  "pair_friction",
] as const;

type FactArray = (typeof FACT_ARRAYS)[number];

/** A model as plain data, whether it is in WebAssembly or in Python. */
export interface ModelFacts extends Readonly<Record<FactArray, readonly number[]>> {
  /** Names, which may be empty. */
  readonly bodies: readonly string[];
  readonly geoms: readonly string[];
  /** Whether a body may collide with its parent. */
  readonly parentsTouch: boolean;
  /** Whether its contacts follow MuJoCo's default rules, with no flex or adhesion. */
  readonly hasPlainContacts: boolean;
}

/** One number of a model changes. If something else has scaled it meanwhile, the factor stays. */
export type Edit = readonly [array: string, index: number, before: number, after: number];

/** The name of each object of one kind, or "". */
export function namesIn(
  mujoco: MainModule,
  model: MjModel,
  kind: { value: number },
  count: number,
): string[] {
  return Array.from({ length: count }, (_, i) => {
    // For an object without a name, the bindings return whatever lies at address 0.
    const name = mujoco.mj_id2name(model, kind.value, i);
    return mujoco.mj_name2id(model, kind.value, name) === i ? name : "";
  });
}

export function factsOf(mujoco: MainModule, model: MjModel): ModelFacts {
  const { mjtObj, mjtDisableBit } = mujoco;
  const arrays = FACT_ARRAYS.map((name) => [name, Array.from(model[name])]);
  return {
    ...(Object.fromEntries(arrays) as Record<FactArray, number[]>),
    bodies: namesIn(mujoco, model, mjtObj.mjOBJ_BODY, model.nbody),
    geoms: namesIn(mujoco, model, mjtObj.mjOBJ_GEOM, model.ngeom),
    hasPlainContacts: !(
      model.opt.fricmix ||
      model.opt.solmix ||
      model.nflex ||
      model.geom_adhesion.some(Boolean)
    ),
    parentsTouch: (model.opt.disableflags & mjtDisableBit.mjDSBL_FILTERPARENT.value) !== 0,
  };
}
