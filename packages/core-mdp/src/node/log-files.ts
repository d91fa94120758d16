import type { Log } from "../log/log.js";
import { type LogOptions, readLog } from "../log/read-log.js";
import { readTabularPolicy } from "../log/read-policy.js";
import { readStructure } from "../log/read-structure.js";
import type { TabularPolicy, TabularPolicyOptions } from "../log/tabular-policy.js";
import type { Model } from "../read/model.js";
import { withFiles, writeAtomically } from "./files.js";
import { openModel } from "./open-model.js";

const TABLE = /\.([ct]sv|txt|xls[xm]|parquet|pq|jsonl?|ndjson)(\.gz|\.zip)?$/i;

/**
 * Reads a log from disk.
 *
 * @example
 * const log = await loadLog("repairs.csv");
 */
export function loadLog(path: string, options: Omit<LogOptions, "name"> = {}): Promise<Log> {
  return withFiles([path], ([{ chunks }]) => readLog(chunks, { ...options, name: path }));
}

/**
 * Reads the transitions that can happen, for `learn`, from a table, any model's file or a built-in domain.
 *
 * @example
 * await learn(log, { discount: 0.95, structure: await loadStructure("possible.csv") });
 */
export function loadStructure(
  path: string,
  options: Pick<LogOptions, "decimal" | "distinctIds"> = {},
): Promise<Model> {
  if (!TABLE.test(path)) return openModel(path, options);
  return withFiles([path], ([{ chunks }]) => readStructure(chunks, { ...options, name: path }));
}

/**
 * Reads a `policy.csv` from disk, ready to act on raw records.
 *
 * @example
 * const policy = await loadTabularPolicy("runs/ward/policy.csv", { fallback: "observe" });
 */
export function loadTabularPolicy(
  path: string,
  options: Pick<TabularPolicyOptions, "fallback"> & Pick<LogOptions, "decimal"> = {},
): Promise<TabularPolicy> {
  return withFiles([path], ([{ chunks }]) => readTabularPolicy(chunks, { ...options, name: path }));
}

/** Writes a policy as `policy.csv`, replacing any file at `path` only once the new one is whole. */
export function saveTabularPolicy(path: string, policy: TabularPolicy): Promise<void> {
  return writeAtomically(path, policy.csvLines());
}
