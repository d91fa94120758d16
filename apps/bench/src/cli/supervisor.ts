/**
 * Node hears a signal only when its event loop turns, which it never does behind a simulator that
 * hangs. So a command that saves its work on a signal runs on a thread, and the main one listens.
 */
import { once } from "node:events";
import { Writable } from "node:stream";
import { type MessagePort, parentPort, SHARE_ENV, Worker, workerData } from "node:worker_threads";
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

/** On the main thread, starts the same command line again on another, where this calls `command`. */
export async function supervised(command: () => Promise<void>): Promise<void> {
  if (parentPort) {
    for (const stream of STREAMS) relay(stream, parentPort);
    return command();
  }
  const worker = new Worker(new URL("./main.js", import.meta.url), {
    argv: process.argv.slice(2),
    env: SHARE_ENV,
    workerData: { stdout: process.stdout.isTTY, stderr: process.stderr.isTTY },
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
function relay(stream: (typeof STREAMS)[number], port: MessagePort): void {
  const writable = new Writable({
    write(chunk: Buffer, _, done) {
      port.postMessage({ stream, chunk: new Uint8Array(chunk) } satisfies Message);
      done();
    },
  });
  const value = Object.assign(writable, { isTTY: workerData[stream] });
  Object.defineProperty(process, stream, { value });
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
  const port = parentPort as MessagePort;
  const interrupt = new AbortController();
  const abort = (): void => interrupt.abort();
  let aborted = false;
  port.on("message", abort).postMessage({ advice } satisfies Message);
  try {
    await work(interrupt.signal);
  } catch (error) {
    if (error !== interrupt.signal.reason) throw error;
    aborted = true;
  } finally {
    port.off("message", abort).postMessage({ aborted } satisfies Message);
  }
  return !aborted;
}
