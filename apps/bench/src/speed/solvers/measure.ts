import { tell } from "../../cli/terminal.js";
import type { SpeedFlags } from "../flags.js";
import {
  type Case,
  type OwnTiming,
  type Peer,
  runBallast,
  runPeer,
  type Timing,
  TOLERANCE,
} from "./contenders.js";

/** A peer's best method on one case. Ratios are its time over ours, so above 1 we are ahead. */
interface PeerResult extends Timing {
  readonly method: string;
  readonly solveRatio: number;
  readonly loadRatio: number;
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
    const ratios = { solveRatio: theirs.solve / ours.solve, loadRatio: theirs.load / ours.load };
    return [name, { ...theirs, method: peer.command.at(-1), ...ratios }];
  });
  return { ...ours, peers: Object.fromEntries(results) };
}

function typical<Run extends Timing>(runs: readonly Run[]): Run {
  const median = (key: "load" | "solve"): number =>
    runs.map((run) => run[key]).sort((a, b) => a - b)[runs.length >> 1];
  return { ...runs[0], load: median("load"), solve: median("solve") };
}
