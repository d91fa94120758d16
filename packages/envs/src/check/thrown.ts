const OWN_FOLDER = import.meta.url?.replace(/[^/]*$/, "");
const FRAME = /^\s+at (?:async )?(?:.*? \()?((?:file:|\/|[A-Z]:\\).*):(\d+):\d+\)?$/gm;

/** What a user's code threw, with the innermost file and line that is not Node's or ours. */
export function describeThrown(error: unknown): string {
  const frames = error instanceof Error ? (error.stack ?? "").matchAll(FRAME) : [];
  const [, file, line] = [...frames].find(([, own]) => !own.startsWith(OWN_FOLDER)) ?? [];
  if (!file) return String(error);
  const path = file.startsWith("file:") ? decodeURIComponent(new URL(file).pathname) : file;
  return `${String(error)} (${path}, line ${line})`;
}
