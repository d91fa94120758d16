import { readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "@ballast-rl/core-mdp";
import type { MainModule, MjModel } from "@mujoco/mujoco";
import type { EnvFactory } from "../definition.js";
import { Engine } from "../mujoco/engine.js";
import { ownEnv } from "../mujoco/own/environment.js";
import { requireTask } from "../mujoco/own/task.js";

/** @param path - Of the module that exported the task. */
export async function openMjcf(path: string, task: object): Promise<EnvFactory> {
  try {
    requireTask(task);
    const { mjcf } = task;
    const isUrl = mjcf instanceof URL || mjcf.startsWith("file:");
    const file = isUrl ? fileURLToPath(mjcf) : resolve(dirname(path), mjcf);
    if (!statSync(file, { throwIfNoEntry: false })?.isFile())
      throw new InputError(`There is no file ${file}.`);
    const engine = await Engine.start();
    return ownEnv(engine, compileFile(engine.mujoco, file), task);
  } catch (cause) {
    throw cause instanceof InputError
      ? new InputError(`${path}: ${cause.message}`, { cause })
      : cause;
  }
}

/** MuJoCo sees only a file system in memory, so each include and mesh is copied there as it is looked up. */
function compileFile({ FS, MEMFS, MjModel }: MainModule, file: string): MjModel {
  const folders = MEMFS.ops_table.dir.node;
  const missing = folders.lookup;
  folders.lookup = (parent: unknown, name: string): unknown => {
    const path = resolve(FS.getPath(parent), name);
    const found = statSync(path, { throwIfNoEntry: false });
    if (!found?.isFile() && !found?.isDirectory()) return missing(parent, name);
    const node = MEMFS.createNode(parent, name, found.mode, 0);
    if (found.isFile())
      Object.assign(node, { contents: readFileSync(path), usedBytes: found.size });
    return node;
  };
  try {
    return MjModel.from_xml_path(file);
  } catch (cause) {
    const reason = (cause instanceof Error ? cause.message : String(cause)).replace(/\s+/g, " ");
    throw new InputError(`MuJoCo cannot build ${file}. ${reason.trim()}`, { cause });
  }
}
