import { execFileSync, spawn } from "node:child_process";
import {
  closeSync,
  constants,
  fstatSync,
  mkdtempSync,
  openSync,
  readSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "@ballast-rl/core-mdp";

/** An answer: named fields, and a vector that is too long or too infinite for JSON. */
export interface Reply<Fields> {
  readonly fields: Fields;
  readonly numbers: Float64Array;
}

const QUOTED_BYTES = 1500;
const TIMEOUT_SECONDS = 60;
/** What watchdog.py leaves in the log. */
const TIMED_OUT = /^\[timed out\] (.*)$/m;

/**
 * A Python program that answers synchronously. It reads lines of JSON from descriptor 3, and writes
 * to descriptor 4 two 32-bit lengths in bytes, then JSON, then float64s. What it prints goes to an
 * unnamed file, whose end is quoted if it dies. Descriptor 5 carries nothing, and only closes with us.
 *
 * Node's own pipes cannot be read without returning to the event loop, so these are named pipes.
 * Their names are removed once both sides have them, so nothing is left on disk.
 */
export class PythonProcess {
  readonly #name: string;
  readonly #python = process.env.BALLAST_PYTHON || "python3";
  readonly #requests: number;
  readonly #replies: number;
  readonly #lifeline: number;
  readonly #log: number;
  readonly #lengths = new Uint32Array(2);
  /** Why no more can be asked. */
  #ending: string | undefined;

  /**
   * @param name - What messages call it.
   * @param source - The program, or a running one to fork, which saves its imports.
   */
  constructor(name: string, source: string | PythonProcess) {
    if (process.platform === "win32") {
      throw new InputError(`${name} needs Linux or macOS. On Windows, run Ballast under WSL.`);
    }
    this.#name = name;
    const folder = mkdtempSync(join(tmpdir(), "ballast-python-"));
    const paths = ["requests", "replies", "lifeline"].map((pipe) => join(folder, pipe));
    execFileSync("mkfifo", paths);
    const [requests, replies, lifeline] = paths.map(openPipe);
    const theirs = [requests.reader, replies.writer, lifeline.reader];
    this.#requests = requests.writer;
    this.#replies = replies.reader;
    this.#lifeline = lifeline.writer;
    this.#log = openSync(join(folder, "log"), "a+");
    try {
      if (typeof source === "string") this.#spawn(source, theirs);
      else source.ask({ fork: folder });
    } catch (error) {
      this.close();
      throw error;
    } finally {
      // Each side now holds one end alone, so it sees the pipe close when the other dies.
      for (const descriptor of theirs) closeSync(descriptor);
      // Not left to rmSync, which would stat them. After a pipe's stat, Node's next import fails to follow links.
      for (const path of paths) unlinkSync(path);
      rmSync(folder, { recursive: true });
    }
  }

  /** Sends a request and waits for its answer. An `error` in the answer is thrown. */
  ask<Fields>(request: object): Reply<Fields> {
    if (this.#ending) throw new InputError(this.#ending);
    try {
      writeFileSync(this.#requests, `${JSON.stringify(request)}\n`);
    } catch (error) {
      throw hasCode(error, "EPIPE") ? this.#death() : error;
    }
    const [textBytes, numberBytes] = this.#fill(this.#lengths);
    const text = this.#fill(Buffer.allocUnsafe(textBytes)).toString();
    const numbers = this.#fill(new Float64Array(numberBytes / Float64Array.BYTES_PER_ELEMENT));
    const fields: Fields & { error?: string } = JSON.parse(text);
    if (fields.error !== undefined) throw new InputError(`${this.#name}: ${fields.error}`);
    return { fields, numbers };
  }

  /** Closes the pipes, which tells the program to finish. */
  close(): void {
    if (this.#ending) return;
    this.#ending = `${this.#name} has been closed.`;
    for (const descriptor of [this.#requests, this.#replies, this.#lifeline, this.#log])
      closeSync(descriptor);
  }

  #spawn(source: string, pipes: readonly number[]): void {
    const env = { ...process.env, BALLAST_PYTHON_TIMEOUT: String(timeoutSeconds()) };
    try {
      const child = spawn(this.#python, ["-u", "-c", source], {
        env,
        stdio: ["ignore", this.#log, this.#log, ...pipes],
        // In a process group of its own, it can be ended with all that it has started.
        detached: true,
      });
      // The event comes too late to be of use: a missing pid says the same now.
      child.on("error", () => {}).unref();
      if (child.pid === undefined) throw new Error("The process did not start.");
    } catch (cause) {
      throw new InputError(
        `${this.#name} needs Python, but "${this.#python}" could not be run. Install Python 3 and Gymnasium, or set BALLAST_PYTHON to an interpreter that has it.`,
        { cause },
      );
    }
  }

  #fill<View extends NodeJS.ArrayBufferView>(view: View): View {
    for (let filled = 0; filled < view.byteLength; ) {
      try {
        const count = readSync(this.#replies, view, filled, view.byteLength - filled, null);
        if (count === 0) throw this.#death();
        filled += count;
      } catch (error) {
        if (!hasCode(error, "EINTR")) throw error;
      }
    }
    return view;
  }

  #death(): InputError {
    const tail = Buffer.alloc(QUOTED_BYTES);
    const from = Math.max(0, fstatSync(this.#log).size - QUOTED_BYTES);
    const printed = tail
      .toString("utf8", 0, readSync(this.#log, tail, 0, QUOTED_BYTES, from))
      .trim();
    this.close();
    const evidence = printed ? `The last that it printed was:\n${printed}` : "It printed nothing.";
    const [, stuck] = TIMED_OUT.exec(printed) ?? [];
    this.#ending = stuck
      ? `${this.#name} timed out, and was stopped. ${stuck} If it is only slow, set BALLAST_PYTHON_TIMEOUT to more than ${timeoutSeconds()} seconds.`
      : `The Python process (${this.#python}) behind ${this.#name} died. ${evidence}`;
    return new InputError(this.#ending);
  }
}

function timeoutSeconds(): number {
  const text = process.env.BALLAST_PYTHON_TIMEOUT;
  const seconds = text ? Number(text) : TIMEOUT_SECONDS;
  if (seconds > 0) return seconds;
  throw new InputError(
    `BALLAST_PYTHON_TIMEOUT must be a positive number of seconds, not "${text}".`,
  );
}

interface Pipe {
  readonly reader: number;
  readonly writer: number;
}

function openPipe(path: string): Pipe {
  // Opening either end waits for the other, unless a reader that does not wait is there first.
  const placeholder = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  const writer = openSync(path, constants.O_WRONLY);
  const reader = openSync(path, constants.O_RDONLY);
  closeSync(placeholder);
  return { reader, writer };
}

function hasCode(error: unknown, code: string): boolean {
  return error instanceof Error && "code" in error && error.code === code;
}
