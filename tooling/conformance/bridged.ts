import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@ballast-rl/core-mdp";
import { openEnv } from "@ballast-rl/envs/node";
import { afterEach, beforeEach, onTestFinished, vi } from "vitest";
import { root } from "../testing/command.js";
import { python } from "./resources.js";

export const HERE = join(root, "tooling/conformance");

/** Has the bridge find the peers' Python and the environments in this folder. */
export function useBridge(variables = {}) {
  const all = { BALLAST_PYTHON: python, PYTHONPATH: HERE, ...variables };
  beforeEach(() => {
    for (const [name, value] of Object.entries(all)) vi.stubEnv(name, value);
  });
  afterEach(() => vi.unstubAllEnvs());
}

/** An environment that is closed when the test ends. */
export function opened(make, parameters = {}, seed = 1) {
  const env = make(new Random(seed), parameters);
  onTestFinished(() => env.close());
  return env;
}

export async function start(name, parameters = {}) {
  return opened(await openEnv(name), parameters);
}

/** A process that has ended but has not been collected does not count. */
export function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== "linux" || !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
