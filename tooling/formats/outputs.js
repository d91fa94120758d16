import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodePolicy } from "@ballast-rl/agents";
import { createRuntime } from "@ballast-rl/nn";
import { decodeDynamics } from "@ballast-rl/offline-mbrl";

/**
 * What a release's stored networks give for fixed inputs. A return can hide a misread weight,
 * since the best action often stays the same.
 *
 * @type {(folder: string) => Promise<Record<string, number[]>>}
 */
export async function outputsIn(folder) {
  const nn = await createRuntime();
  /** @type {(width: number) => import("@ballast-rl/nn").Tensor} */
  const rows = (width) =>
    nn.tensor(
      Array.from({ length: 4 * width }, (_, i) => (i % 7) / 3 - 1),
      [4, width],
    );
  const dynamics = decodeDynamics(nn, readFileSync(join(folder, "offline/dynamics.safetensors")));
  const { mean, std } = dynamics.predict(
    rows(dynamics.layout.observations),
    rows(dynamics.layout.actions),
  );
  const policies = ["network", "offline", "team"].map((run) => {
    const { network } = decodePolicy(
      nn,
      readFileSync(join(folder, run, "policy.safetensors")),
    ).actor;
    return [
      run,
      [...network.forward(rows(network.parameters["0.weight"].shape[0])).output.toArray()],
    ];
  });
  return { ...Object.fromEntries(policies), dynamics: [...mean.toArray(), ...std.toArray()] };
}
