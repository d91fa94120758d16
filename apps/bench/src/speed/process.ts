import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as v from "valibot";
import { tell } from "../cli/terminal.js";

/** Programs or their arguments, by name. */
export type Commands = Readonly<Record<string, readonly string[]>>;

const ONE_THREAD = {
  OMP_NUM_THREADS: "1",
  OPENBLAS_NUM_THREADS: "1",
  MKL_NUM_THREADS: "1",
  NUMBA_NUM_THREADS: "1",
  XLA_FLAGS: "--xla_cpu_multi_thread_eigen=false intra_op_parallelism_threads=1",
};

/**
 * Runs a program on one thread, and reads the JSON on its last line. If there is none, says why.
 *
 * @param limit - In seconds.
 */
export function resultOf<Entries extends v.ObjectEntries>(
  [program, ...args]: readonly string[],
  entries: Entries,
  limit: number,
): v.InferOutput<v.ObjectSchema<Entries, undefined>> | string {
  const run = spawnSync(program, args, {
    encoding: "utf8",
    timeout: Math.ceil(1000 * limit),
    env: { ...process.env, ...ONE_THREAD },
  });
  if (run.error) {
    const { code, message } = run.error as NodeJS.ErrnoException;
    return code === "ETIMEDOUT" ? `over ${limit} s` : message;
  }
  if (run.status !== 0) return run.stderr.trim().split("\n").at(-1) || `exit status ${run.status}`;
  const printed = v.safeParse(
    v.pipe(v.string(), v.parseJson(), v.object(entries)),
    run.stdout.trim().split("\n").at(-1),
  );
  return printed.success
    ? printed.output
    : `it printed no JSON with ${Object.keys(entries).join(", ")}`;
}

/** The command that runs a peer's script, if this interpreter has its module. */
export function pythonPeer(
  python: string,
  module: string,
  script: string,
  ...args: string[]
): string[] | undefined {
  const isInstalled = spawnSync(python, ["-c", `import ${module}`]).status === 0;
  return isInstalled ? [python, beside(`peers/${script}`), ...args] : undefined;
}

/** The peers that have a command, and the names of the others, which the user is told. */
export function installed(candidates: [name: string, command: string[] | undefined][]): {
  peers: Commands;
  absent: string[];
} {
  const absent = candidates.flatMap(([name, command]) => (command ? [] : [name]));
  if (absent.length > 0) tell(`Not installed, so left out: ${absent.join(", ")}.`);
  const present = candidates.flatMap(([name, command]) => (command ? [[name, command]] : []));
  return { peers: Object.fromEntries(present), absent };
}

/** A file of the built command. */
export const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** What to put before a command to hold all its threads to one core. Only Linux can. */
export function oneCore(): string[] {
  if (process.platform !== "linux") return [];
  const allowed = /^Cpus_allowed_list:.*?(\d+)$/m.exec(readFileSync("/proc/self/status", "utf8"));
  const pin = ["--cpu-list", allowed?.[1] ?? "0"];
  return spawnSync("taskset", [...pin, "true"]).status === 0 ? ["taskset", ...pin] : [];
}
