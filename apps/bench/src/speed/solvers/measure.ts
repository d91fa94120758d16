import { tell } from "../../cli/terminal.js";
import type { SpeedFlags } from "../flags.js";
import { type OwnTiming, type Ratios, ratiosOf, type Timing, typical } from "../solve-timing.js";
import { type Case, type Peer, runBallast, runPeer, TOLERANCE } from "./contenders.js";

/** A peer's best method on one case. */
interface PeerResult extends Timing, Ratios {
  readonly method: string;
}

export interface Measurement extends OwnTiming {
  readonly peers: Readonly<Record<string, PeerResult>>;
}

/** Times a case. Our runs alternate with each peer's best method, and medians are kept. */
export function measure(
  task: Case,
  peers: readonly Peer[],
  { repeats, limit }: SpeedFlags,
): Measurement {
  const own = [runBallast(task)];
  const rivals = new Map<string, { peer: Peer; runs: Timing[] }>();
  for (const peer of peers.filter(({ kinds }) => kinds.includes(task.kind))) {
    const run = runPeer(peer, task, limit);
    if (typeof run === "string" || Math.abs(run.value - own[0].value) > 10 * TOLERANCE) {
      const why = typeof run === "string" ? run : `its value is ${run.value}, not ${own[0].value}`;
      tell(`  ${peer.name} (${peer.command.at(-1)}) does not count: ${why}.`);
    } else if (run.solve < (rivals.get(peer.name)?.runs[0].solve ?? Infinity)) {
      rivals.set(peer.name, { peer, runs: [run] });
    }
  }
  while (own.length < repeats) {
    own.push(runBallast(task));
    for (const { peer, runs } of rivals.values()) {
      const run = runPeer(peer, task, limit);
      if (typeof run !== "string") runs.push(run);
    }
  }

  const ours = typical(own);
  const results = [...rivals].map(([name, { peer, runs }]) => {
    const theirs = typical(runs);
    return [name, { ...theirs, method: peer.command.at(-1), ...ratiosOf(theirs, ours) }];
  });
  return { ...ours, peers: Object.fromEntries(results) };
}
