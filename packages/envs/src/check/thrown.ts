const FRAME = /^\s+at (?:async )?(?:.*? \()?((?:file:|\/|[A-Z]:\\).*):(\d+):\d+\)?$/gm;
const LOADER = /node_modules[/\\]jiti[/\\]/;

/** What a user's code threw, with the innermost file and line that is not Node's or ours. */
export function describeThrown(error: unknown): string {
  const frames = error instanceof Error ? (error.stack ?? "").matchAll(FRAME) : [];
  // A page that is bundled as a script has no URL of its own, so this is not read on loading.
  const folder = import.meta.url?.replace(/[^/]*$/, "");
  const [, file, line] =
    [...frames].find(([, own]) => !own.startsWith(folder) && !LOADER.test(own)) ?? [];
  if (!file) return String(error);
  const path = file.startsWith("file:") ? decodeURIComponent(new URL(file).pathname) : file;
  return `${String(error)} (${path}, line ${line})`;
}
