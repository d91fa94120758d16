/**
 * Node hears a signal only when its event loop turns, which it never does behind a simulator that
 * hangs. So a command that saves its work on a signal runs on a thread, and the main one listens.
 */
import { once } from "node:events";
import { Writable } from "node:stream";
import { parentPort, SHARE_ENV, Worker, workerData } from "node:worker_threads";
import { tell } from "./terminal.js";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;
const STREAMS = ["stdout", "stderr"] as const;
const GRACE_SECONDS = 5;

type Message =
  | { readonly stream: (typeof STREAMS)[number]; readonly chunk: Uint8Array }
  /** From now on the command can stop and save. */
  | { readonly advice: string }
  /** It no longer can. A signal that came too late to abort it still ends it after the grace. */
  | { readonly aborted: boolean };

/** Runs `entry` on a thread with the same command line, and takes on its exit status. */
export async function supervise(entry: URL): Promise<void> {
  const terminals = STREAMS.map((stream) => {
    const { isTTY, columns } = process[stream];
    return { isTTY, columns };
  });
  const worker = new Worker(entry, {
    argv: process.argv.slice(2),
    env: SHARE_ENV,
    workerData: terminals,
  });
  let advice = "";
  let grace: NodeJS.Timeout | undefined;

  /** Without a listener a signal ends the process at once, as a second one should. */
  function listen(on: boolean): void {
    for (const signal of SIGNALS) process[on ? "on" : "off"](signal, stop);
  }
  function stop(signal: NodeJS.Signals): void {
    listen(false);
    worker.postMessage("stop");
    grace = setTimeout(() => {
      tell(
        `ballast: stopped without saving, since a step had not ended after ${GRACE_SECONDS} s. ${advice}`,
      );
      process.kill(process.pid, signal);
    }, 1000 * GRACE_SECONDS);
  }

  worker.on("message", (message: Message) => {
    if ("stream" in message) return void process[message.stream].write(message.chunk);
    if ("advice" in message) ({ advice } = message);
    else if (message.aborted) clearTimeout(grace);
    listen("advice" in message);
  });
  [process.exitCode] = await once(worker, "exit").finally(() => clearTimeout(grace));
}

/** A thread's own streams hold text back while it computes, and are never terminals. */
export function relayOutput(): void {
  for (const [i, stream] of STREAMS.entries()) {
    const writable = new Writable({
      write(chunk: Buffer, _, done) {
        parentPort?.postMessage({ stream, chunk: new Uint8Array(chunk) } satisfies Message);
        done();
      },
    });
    Object.defineProperty(process, stream, { value: Object.assign(writable, workerData[i]) });
  }
}

/**
 * Does some work of a supervised command, and returns false if Ctrl-C or SIGTERM aborted it.
 *
 * @param advice - For the user, if the work does not heed its signal in time and is killed.
 */
export async function stoppable(
  work: (signal: AbortSignal) => Promise<void>,
  advice: string,
): Promise<boolean> {
  const interrupt = new AbortController();
  const abort = (): void => interrupt.abort();
  let aborted = false;
  parentPort?.on("message", abort).postMessage({ advice } satisfies Message);
  try {
    await work(interrupt.signal);
  } catch (error) {
    if (error !== interrupt.signal.reason) throw error;
    aborted = true;
  } finally {
    parentPort?.off("message", abort).postMessage({ aborted } satisfies Message);
  }
  return !aborted;
}
