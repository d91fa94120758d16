import { writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describeBackend } from "@ballast-rl/agents/internal";
import { createRuntime } from "@ballast-rl/nn";
import { withTemporaryFolder } from "../../cli/files.js";
import { columns, tell } from "../../cli/terminal.js";
import type { SpeedFlags, SuiteResult } from "../flags.js";
import { beside, installed, pythonPeer } from "../process.js";
import { measureStep, type StepMeasurement } from "./measure.js";
import { problemText } from "./problem.js";
import { WORKLOADS } from "./workloads.js";

/** Times a training step of each workload, on each back end and each peer. */
export async function timeNetworks(flags: SpeedFlags): Promise<SuiteResult> {
  const nn = await createRuntime();
  const { backend } = nn;
  const inUse = describeBackend(backend);
  tell(inUse);
  const backends = backend.name === "native" ? ["native", "wasm"] : ["wasm"];
  const { peers, absent } = installed([
    ["pytorch", pythonPeer(flags.python, "torch", "step_torch.py")],
    ["jax", pythonPeer(flags.python, "optax", "step_jax.py")],
    ["jax-js", jaxJsPeer()],
  ]);

  const steps: StepMeasurement[] = [];
  await withTemporaryFolder(async (folder) => {
    for (const [name, workload] of Object.entries(WORKLOADS)) {
      tell(`Timing ${workload.description}`);
      const file = join(folder, `${name}.json`);
      await writeFile(file, problemText(nn, workload));
      steps.push(measureStep(name, file, backends, peers, flags));
    }
  });
  const text = `${tableOf(steps, backends)}\n\nOne training step at its fastest in ${flags.repeats} fresh process(es). In brackets, a peer's time over ours.\n${inUse}`;
  return { fields: { backend, steps }, text, absent };
}

/** From the working directory's packages. */
function jaxJsPeer(): string[] | undefined {
  try {
    const path = createRequire(join(process.cwd(), "package.json")).resolve("@jax-js/jax");
    return [process.execPath, beside("peers/step_jax_js.mjs"), path];
  } catch {
    return undefined;
  }
}

function tableOf(steps: readonly StepMeasurement[], backends: readonly string[]): string {
  const names = [...new Set(steps.flatMap(({ peers }) => Object.keys(peers)))];
  const milliseconds = (seconds: number): string =>
    (1000 * seconds).toFixed(seconds < 0.01 ? 3 : 1);
  const rows = steps.flatMap((step) =>
    backends.map((backend) => {
      const { seconds, gflops, bareGflops } = step.backends[backend];
      const peers = names.map((name) => step.peers[name]);
      return [
        step.description,
        backend,
        milliseconds(seconds),
        gflops.toFixed(0),
        `${((100 * gflops) / bareGflops).toFixed(0)}%`,
        ...peers.map((peer) =>
          peer ? `${milliseconds(peer.seconds)} (${peer.ratios[backend].toFixed(2)}×)` : "–",
        ),
      ];
    }),
  );
  return columns([["Network", "Back end", "ms", "GFLOP/s", "Of bare", ...names], ...rows]);
}
