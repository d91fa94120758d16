import { resolve } from "node:path";
import type { Mdp } from "../mdp/mdp.js";
import {
  readCosts,
  readDistances,
  readInitial,
  readInitialById,
  readPolicyTable,
  readRadii,
  readSourceRadii,
  readWeights,
  type SideTableOptions,
  type SourceRadiiOptions,
} from "../read/side-tables/index.js";
import type { Source } from "../text/source.js";
import { withFiles } from "./files.js";

function fromDisk<Options extends SideTableOptions, Table>(
  read: (source: Source, mdp: Mdp, options?: Options) => Promise<Table>,
): (path: string, mdp: Mdp, options?: Options) => Promise<Table> {
  return (path, mdp, options) =>
    withFiles([path], ([{ chunks }]) => read(chunks, mdp, { ...options, name: path } as Options));
}

/** `readCosts`, from disk. */
export const loadCosts = /* @__PURE__ */ fromDisk(readCosts);
/** `readDistances`, from disk. */
export const loadDistances = /* @__PURE__ */ fromDisk(readDistances);
/** `readInitial`, from disk. */
export const loadInitial = /* @__PURE__ */ fromDisk(readInitial);
/** `readPolicyTable`, from disk. */
export const loadPolicyTable = /* @__PURE__ */ fromDisk(readPolicyTable);
/** `readRadii`, from disk. */
export const loadRadii = /* @__PURE__ */ fromDisk(readRadii);
/** `readWeights`, from disk. */
export const loadWeights = /* @__PURE__ */ fromDisk(readWeights);

/** `readInitialById`, from disk. */
export function loadInitialById(
  path: string,
  options?: SideTableOptions,
): Promise<Record<string, number>> {
  return withFiles([path], ([{ chunks }]) => readInitialById(chunks, { ...options, name: path }));
}

/** `readSourceRadii`, from disk. */
export function loadSourceRadii(
  path: string,
  mdp: Mdp,
  options: SourceRadiiOptions,
): Promise<Float64Array[]> {
  const named = { resolvePath: resolve, ...options, name: path };
  return withFiles([path], ([{ chunks }]) => readSourceRadii(chunks, mdp, named));
}
