import type { MainModule, MjModel } from "@mujoco/mujoco";
import type { Compiled } from "./engine.js";
import type { Edit } from "./model-facts.js";

/** Changes numbers of a compiled model, and can change them back. */
export class Editor {
  #undo: [array: string, index: number, original: number][] = [];
  #applied = "";

  constructor(
    private readonly mujoco: MainModule,
    private readonly compiled: Compiled,
  ) {}

  /** Replaces the earlier edits. Whatever MuJoCo derives from the positions is then out of date. */
  apply(edits: readonly Edit[]): void {
    if (String(edits) === this.#applied) return;
    this.#applied = String(edits);
    const { model, data } = this.compiled;
    for (const [array, index, original] of this.#undo.splice(0).reverse())
      arrayOf(model, array)[index] = original;
    for (const [array, index, before, after] of edits) {
      const numbers = arrayOf(model, array);
      const now = numbers[index];
      this.#undo.push([array, index, now]);
      numbers[index] = now === before || before === 0 ? after : (now * after) / before;
    }
    // This renews the constants that follow from masses, and works in the positions to do so.
    const positions = Float64Array.from(data.qpos);
    this.mujoco.mj_setConst(model, data);
    data.qpos.set(positions);
  }
}

/** Gravity is the one array of the options that is ever edited. */
export function arrayOf(model: MjModel, name: string): Float64Array {
  return Reflect.get(name === "gravity" ? model.opt : model, name);
}
