import { printable } from "@ballast-rl/core-mdp/format";

export { columns, printable } from "@ballast-rl/core-mdp/format";

const BAR_WIDTH = 16;
const REDRAW_MILLISECONDS = 100;
const LINE_MILLISECONDS = 15_000;

/** A message may quote any argument, whole or cut short, and a queue's address may hold a password. */
export function withoutPasswords(message: string): string {
  const secrets = process.argv.flatMap(
    (word) => /(?<=^[^/]*(?:\/\/[^:]*)?:)(?!\/\/).+@|(?<=[?&]password=).+/s.exec(word) ?? [],
  );
  return secrets
    .reduce(
      (text, secret) => text.replaceAll(secret, secret.endsWith("@") ? "***@" : "***"),
      message,
    )
    .replace(/(rediss?:\/\/[^:\s]*:)[^@]*…/g, "$1***…");
}

/** Tells the user something on standard error. */
export function tell(message: string): void {
  console.error(printable(withoutPasswords(message)));
}

export interface Progress {
  /** @param status - Is shown beside the bar or, where there is no terminal, on a line now and then. */
  onProgress(share: number, status?: string): void;
  /** Tells the user something without running into the bar. */
  onNote(note: string): void;
}

/** Shows a bar on standard error during some work, if that is a terminal and the work is slow. */
export async function withProgress<Result>(
  label: string,
  work: (progress: Progress) => Result | Promise<Result>,
): Promise<Result> {
  const { isTTY, columns: width } = process.stderr;
  let due = performance.now() + (isTTY ? 3 * REDRAW_MILLISECONDS : LINE_MILLISECONDS);
  let shown = false;
  const clear = (): unknown => shown && process.stderr.write("\r\x1b[K");
  function onProgress(share: number, status?: string): void {
    if (performance.now() < due) return;
    if (!isTTY) {
      if (status) tell(`${label}: ${status}`);
      due = performance.now() + LINE_MILLISECONDS;
      return;
    }
    const filled = Math.round(BAR_WIDTH * Math.min(1, Math.max(0, share || 0)));
    const bar = `${label} ${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)}`;
    // A line that wraps could not be redrawn.
    const line = status ? `${bar} ${status}`.slice(0, (width || 100) - 1) : bar;
    process.stderr.write(`\r${line}\x1b[K`);
    due = performance.now() + REDRAW_MILLISECONDS;
    shown = true;
  }
  function onNote(note: string): void {
    clear();
    tell(`Note: ${note}`);
  }
  try {
    return await work({ onProgress, onNote });
  } finally {
    clear();
  }
}
