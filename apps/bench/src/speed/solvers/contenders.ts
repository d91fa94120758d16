import { InputError } from "@ballast-rl/core-mdp";
import * as v from "valibot";
import { installed, pythonPeer, resultOf } from "../process.js";
import { type OwnTiming, type Timing, timeSolve } from "../solve-timing.js";

export const KINDS = ["nominal", "sa", "s"] as const;
export const TOLERANCE = 1e-4;
const RADIUS = 0.2;

export interface Case {
  readonly file: string;
  readonly discount: number;
  readonly kind: (typeof KINDS)[number];
}

/** What a peer prints. `value` is the first state's. */
const timing = { load: v.number(), solve: v.number(), value: v.number() };

/** One method of another solver. Methods that share a name compete for its best time. */
export interface Peer {
  readonly name: string;
  readonly command: readonly string[];
  readonly kinds: readonly Case["kind"][];
}

const PYTHON_METHODS: Record<string, string[]> = {
  mdpsolver: ["mpi:standard", "mpi:gs", "vi:gs"],
  quantecon: ["mpi:20", "mpi:100"],
};

export function runBallast({ file, discount, kind }: Case): OwnTiming {
  const set =
    kind === "nominal" ? [] : ["--ambiguity", "l1", "--radius", `${RADIUS}`, "--rect", kind];
  const flags = ["--discount", `${discount}`, "--tolerance", `${TOLERANCE}`, ...set];
  const run = timeSolve([file, ...flags], "first");
  if (!run.converged) throw new Error(`Solving ${file} did not converge.`);
  return run;
}

/** Runs a peer. If it gives no timing, says why. */
export function runPeer({ command }: Peer, task: Case, limit: number): Timing | string {
  return resultOf([...command, task.file, `${task.discount}`, task.kind], timing, limit);
}

/** The Python peers that this interpreter has, and the names of those it lacks. */
export function pythonPeers(python: string): { peers: Peer[]; absent: string[] } {
  const { peers, absent } = installed(
    Object.keys(PYTHON_METHODS).map((name) => [
      name,
      pythonPeer(python, name, "nominal_speed.py", name),
    ]),
  );
  const methodsOf = ([name, script]: [string, readonly string[]]): Peer[] =>
    PYTHON_METHODS[name].map((method) => ({
      name,
      command: [...script, method],
      kinds: ["nominal"],
    }));
  return { peers: Object.entries(peers).flatMap(methodsOf), absent };
}

/** Reads `NAME=COMMAND`. The command is split at spaces outside double quotes, and no shell runs it. */
export function parsePeer(text: string): Peer {
  const [, name, line = ""] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  const command = line.match(/"[^"]*"|\S+/g)?.map((word) => word.replaceAll('"', ""));
  if (!command) throw new InputError(`--peer takes NAME=COMMAND, not ${JSON.stringify(text)}.`);
  return { name, command, kinds: KINDS };
}
