import type { Log } from "../log/log.js";
import { type LogOptions, readLog } from "../log/read-log.js";
import { withFiles } from "./files.js";

/**
 * Reads a log from disk.
 *
 * @example
 * const log = await loadLog("repairs.csv");
 */
export function loadLog(path: string, options: Pick<LogOptions, "decimal"> = {}): Promise<Log> {
  return withFiles([path], ([{ chunks }]) => readLog(chunks, { ...options, name: path }));
}
