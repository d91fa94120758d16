import { resolve } from "node:path";
import type { Mdp } from "../mdp/mdp.js";
import type { SideTableOptions, SourceRadiiOptions } from "../read/side-tables/index.js";
import * as tables from "../read/side-tables/index.js";
import type { Source } from "../text/source.js";
import { withFiles } from "./files.js";

function fromDisk<Options extends SideTableOptions, Table>(
  read: (source: Source, mdp: Mdp, options?: Options) => Promise<Table>,
): (path: string, mdp: Mdp, options?: Options) => Promise<Table> {
  return (path, mdp, options) =>
    withFiles([path], ([{ chunks }]) => read(chunks, mdp, { ...options, name: path } as Options));
}

/** `readCosts`, from disk. */
export const loadCosts = /* @__PURE__ */ fromDisk(tables.readCosts);
/** `readDistances`, from disk. */
export const loadDistances = /* @__PURE__ */ fromDisk(tables.readDistances);
/** `readInitial`, from disk. */
export const loadInitial = /* @__PURE__ */ fromDisk(tables.readInitial);
/** `readPolicyTable`, from disk. */
export const loadPolicyTable = /* @__PURE__ */ fromDisk(tables.readPolicyTable);
/** `readRadii`, from disk. */
export const loadRadii = /* @__PURE__ */ fromDisk(tables.readRadii);
/** `readTrackingPolicy`, from disk. */
export const loadTrackingPolicy = /* @__PURE__ */ fromDisk(tables.readTrackingPolicy);
/** `readWeights`, from disk. */
export const loadWeights = /* @__PURE__ */ fromDisk(tables.readWeights);

/** `readInitialById`, from disk. */
export function loadInitialById(
  path: string,
  options?: SideTableOptions,
): Promise<Record<string, number>> {
  return withFiles([path], ([{ chunks }]) =>
    tables.readInitialById(chunks, { ...options, name: path }),
  );
}

/** `readSourceRadii`, from disk. */
export function loadSourceRadii(
  path: string,
  mdp: Mdp,
  options: SourceRadiiOptions,
): Promise<Float64Array[]> {
  const named = { resolvePath: resolve, ...options, name: path };
  return withFiles([path], ([{ chunks }]) => tables.readSourceRadii(chunks, mdp, named));
}
