import type { Env, MethodPreset } from "@ballast-rl/core-mdp";
import { namesModule } from "@ballast-rl/core-mdp/format";

/** Presets by a pattern of the environment's id. The first that matches applies. */
type PresetTable<Options> = readonly (readonly [
  id: RegExp,
  preset: { readonly steps: number; readonly options: Omit<Options, "random"> },
])[];

/** The id that chooses a task's preset, or "" if it has none, as a module does. `gym:ID` counts as `ID`. */
export function presetIdOf(task: Pick<Env, "id">): string {
  return typeof task?.id === "string" && !namesModule(task.id) ? task.id.replace(/^gym:/, "") : "";
}

/** A method's `preset`, from a table. A task that it does not list gets the defaults. */
export function presetById<Options>(
  table: PresetTable<Options>,
): (task: Pick<Env, "id">) => MethodPreset {
  return (task) => {
    const id = presetIdOf(task);
    const found = table.find(([pattern]) => pattern.test(id));
    return found ? structuredClone(found[1]) : { steps: 100_000, options: {} };
  };
}

export const LOCOMOTION = /^(Hopper|Walker2d|HalfCheetah|Ant)-|^dm_control\/walker-/;

/** The built-in tasks' observations are already of a size that suits a network. */
export const RAW = { normalizeObservations: false };
