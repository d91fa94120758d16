import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describeBackend } from "@ballast-rl/agents/internal";
import { createRuntime } from "@ballast-rl/nn";
import { columns, tell } from "../../cli/terminal.js";
import type { SpeedFlags, SuiteResult } from "../flags.js";
import { ownCommands, peerCommands } from "./contenders.js";
import { measureStep, type StepMeasurement } from "./measure.js";
import { problemText } from "./problem.js";
import { WORKLOADS, type WorkloadName } from "./workloads.js";

/** Times a training step of each workload, on each back end and each peer. */
export async function timeNetworks(flags: SpeedFlags): Promise<SuiteResult> {
  const nn = await createRuntime();
  const { backend } = nn;
  const inUse = describeBackend(backend);
  tell(inUse);
  const backends = backend.name === "native" ? ["native", "wasm"] : ["wasm"];
  const { peers, absent } = peerCommands(flags.python);
  if (absent.length > 0) tell(`Not installed, so left out: ${absent.join(", ")}.`);

  const folder = await mkdtemp(join(tmpdir(), "ballast-speed-"));
  const steps: StepMeasurement[] = [];
  try {
    for (const name of Object.keys(WORKLOADS) as WorkloadName[]) {
      tell(`Timing ${WORKLOADS[name].description}`);
      const file = join(folder, `${name}.json`);
      await writeFile(file, problemText(nn, WORKLOADS[name]));
      steps.push(measureStep(name, file, ownCommands(backends), peers, flags));
    }
  } finally {
    await rm(folder, { recursive: true });
  }
  const text = `${tableOf(steps, backends)}\n\nOne training step at its fastest in ${flags.repeats} fresh process(es). In brackets, a peer's time over ours.\n${inUse}`;
  return { fields: { backend, steps }, text, absent };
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
