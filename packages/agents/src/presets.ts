import type { Env, MethodPreset } from "@ballast-rl/core-mdp";

/** Presets by a pattern of the environment's id. The first that matches applies. */
export type PresetTable<Options> = readonly (readonly [
  id: RegExp,
  preset: { readonly steps: number; readonly options: Omit<Options, "random"> },
])[];

/** A method's `preset`, from a table. `gym:ID` gets that of `ID`, and any other task the defaults. */
export function presetById<Options>(
  table: PresetTable<Options>,
): (task: Pick<Env, "id">) => MethodPreset {
  return (task) => {
    const id = typeof task?.id === "string" ? task.id.replace(/^gym:/, "") : "";
    const found = table.find(([pattern]) => pattern.test(id));
    return found ? structuredClone(found[1]) : { steps: 100_000, options: {} };
  };
}

export const LOCOMOTION = /^(Hopper|Walker2d|HalfCheetah|Ant)-|^dm_control\/walker-/;

/** The built-in tasks' observations are already of a size that suits a network. */
export const RAW = { normalizeObservations: false };
