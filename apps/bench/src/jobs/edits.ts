import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { InputError } from "@ballast-rl/core-mdp";
import { sha256Of } from "./inputs.js";
import { filesOf, type LocalWork } from "./work.js";

/**
 * A job is named by its files as they were when it was planned, and reads them later. The function
 * that this returns refuses a job whose files have been edited in between.
 */
export function editGuard(): (work: LocalWork) => Promise<void> {
  const checkedAt = new Map<string, number>();
  async function isIntact(path: string, sha256: string): Promise<boolean> {
    const { ctimeMs } = await stat(path);
    if (checkedAt.get(path) === ctimeMs) return true;
    if ((await sha256Of(createReadStream(path))) !== sha256) return false;
    checkedAt.set(path, ctimeMs);
    return true;
  }

  return async ({ inputs: { policy: _, ...inputs }, sources = {} }) => {
    for (const [path, sha256] of [...filesOf({ inputs }), ...Object.entries(sources)]) {
      if (!(await isIntact(path, sha256).catch(() => false)))
        throw new InputError(`${path} has changed since its jobs were planned. Run them again.`);
    }
  };
}
