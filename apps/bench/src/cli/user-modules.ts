/** A user's module runs in the command's own process, where it could print into a result or end it. */
import { tell } from "./terminal.js";

export const EXITED =
  "Your module called process.exit() before the work was done. Make it throw an error instead.";

function refuseExit(): void {
  tell(`ballast: ${EXITED}`);
  process.exitCode = 2;
}

function allowExit(): void {
  process.off("exit", refuseExit);
}

/** Makes it a failure to call `process.exit` during some work. */
export function withoutExit<Result>(work: () => Promise<Result>): Promise<Result> {
  process
    .on("exit", refuseExit)
    .on("beforeExit", allowExit)
    .on("uncaughtExceptionMonitor", allowExit);
  return work().finally(allowExit);
}

/** The command's own `process.exit`. */
export function exit(status?: number): never {
  allowExit();
  process.exit(status ?? process.exitCode);
}

let reserved: ((text: string) => boolean) | undefined;

/** From now on only `writeResult` reaches standard output. The rest, from any thread, goes to standard error. */
export function reserveOutput(): void {
  const { stdout, stderr } = process;
  reserved = stdout.write.bind(stdout);
  stdout.write = (...args: unknown[]): boolean => {
    Reflect.apply(stderr.write, stderr, args);
    // A thread's pipe would otherwise wait for the wrong stream to drain.
    return true;
  };
}

export function writeResult(text: string): boolean {
  return reserved ? reserved(text) : process.stdout.write(text);
}
