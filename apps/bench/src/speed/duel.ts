import { describeBackend } from "@ballast-rl/agents/internal";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import { createRuntime } from "@ballast-rl/nn";
import { columns, tell } from "../cli/terminal.js";
import type { SpeedFlags, SuiteResult } from "./flags.js";
import { beside, hasPythonModule } from "./process.js";
import { race } from "./race.js";

/** A suite with one peer, whose program and ours take the same arguments. */
interface Duel {
  /** Of the JSON. */
  readonly field: string;
  readonly unit: string;
  readonly program: string;
  readonly peer: { readonly name: string; readonly module: string; readonly program: string };
  /** The arguments for each method. */
  readonly tasks: Readonly<Record<string, readonly string[]>>;
}

export async function timeDuel(
  { field, unit, program, peer, tasks }: Duel,
  flags: SpeedFlags,
): Promise<SuiteResult> {
  const { backend } = await createRuntime();
  const present = hasPythonModule(flags.python, peer.module);
  if (!present) tell(`Not installed, so left out: ${peer.name}.`);
  const races = Object.entries(tasks).map(([method, task]) => {
    const theirs = [peer.name, [flags.python, beside(peer.program), ...task]] as const;
    return {
      method,
      ...race(
        method,
        [process.execPath, beside(program), ...task],
        {},
        present ? [theirs] : [],
        flags,
      ),
    };
  });
  const rows = races.map(({ method, stepsPerSecond, peers: { [peer.name]: theirs } }) => [
    method,
    formatNumber(stepsPerSecond, 3),
    theirs ? `${formatNumber(theirs.stepsPerSecond, 3)} (${theirs.ratio.toFixed(2)}×)` : "–",
  ]);
  const text = `${columns([["Method", `${unit} a second`, peer.name], ...rows])}\n\nIn brackets, our speed over the peer's.\n${describeBackend(backend)}`;
  return { fields: { backend, [field]: races }, text, absent: present ? [] : [peer.name] };
}
