import { InputError } from "../../errors.js";
import { fileName, quote, quoteSome } from "../../format.js";
import { canonicalId, describePair, idLookup, type Mdp } from "../../mdp/mdp.js";
import type { Source } from "../../text/source.js";
import { COLUMNS } from "../../text/vocabulary.js";
import {
  readRows,
  requireActionColumn,
  type SideTableOptions,
  setOnce,
  UNNAMED,
  unset,
} from "./rows.js";

export interface RadiiOptions extends SideTableOptions {
  /** The radius of whatever the table leaves out. Without it, the table must cover every pair. */
  readonly radius?: number | undefined;
}

export interface SourceRadiiOptions extends RadiiOptions {
  /** The source models' file names. A row names one with or without folder and extension, or by its position from 1. */
  readonly sources: readonly string[];
  /** Gives a file's full path, so that two spellings of one path match. */
  readonly resolvePath?: ((path: string) => string) | undefined;
}

/** Reads a radius for each state-action pair from a table of `state`, `action` and `radius`. A row without an action covers all of its state's. */
export async function readRadii(
  source: Source,
  mdp: Mdp,
  options: RadiiOptions = {},
): Promise<Float64Array> {
  return (await radiiOf(source, mdp, { ...options, sources: undefined }))[0];
}

/** Reads the radii of each source model of a transfer. An empty `source`, `state` or `action` covers them all. */
export function readSourceRadii(
  source: Source,
  mdp: Mdp,
  options: SourceRadiiOptions,
): Promise<Float64Array[]> {
  return radiiOf(source, mdp, options);
}

async function radiiOf(
  file: Source,
  mdp: Mdp,
  options: Partial<SourceRadiiOptions>,
): Promise<Float64Array[]> {
  const { name = UNNAMED, radius, sources, resolvePath } = options;
  const pairsOf = pairSelector(mdp);
  const sourceOf = sources && sourceSelector(sources, resolvePath);
  const tables = (sources ?? [name]).map(() => unset(mdp.pairCount));
  const columns = {
    source: { names: ["source"], optional: true },
    state: { ...COLUMNS.state, optional: sources !== undefined },
    action: { ...COLUMNS.action, optional: true },
    radius: { names: ["radius", "budget"], numeric: true },
  };
  await readRows(file, columns, options, (table, at) => {
    requireActionColumn(mdp, table);
    const source = table.text(at.source);
    if (source !== "" && !sourceOf)
      throw new InputError("a radius by source goes with `method: transfer-avg` or transfer-max.");
    const covered = source !== "" && sourceOf ? [tables[sourceOf(source)]] : tables;
    const state = sources ? table.text(at.state) : table.id(at.state);
    for (const pair of pairsOf(state, table.text(at.action)))
      for (const radii of covered) setOnce(radii, pair, table.number(at.radius));
  });
  return tables.map((radii, source) => {
    const missing = radii.findIndex(Number.isNaN);
    if (missing >= 0 && radius === undefined) {
      const whose = sources ? `source ${source + 1}, ` : "";
      throw new InputError(
        `${name} has no radius for ${whose}${describePair(mdp, missing)}. Add one, or give \`radius\` for the rest.`,
      );
    }
    return radii.map((given) => (Number.isNaN(given) ? (radius ?? 0) : given));
  });
}

/** Finds the pairs that a table's row covers. An empty state or action stands for all. */
function pairSelector(mdp: Mdp): (state: string, action: string) => number[] {
  const { pairStart, pairAction, pairCount, actionIds } = mdp;
  const lookup = idLookup(mdp);
  const between = (first: number, end: number): number[] =>
    Array.from({ length: end - first }, (_, i) => first + i);

  return (state, action) => {
    if (state !== "" && action !== "") return [lookup.pair(state, action)];
    if (state !== "") {
      const index = lookup.state(state);
      return between(pairStart[index], pairStart[index + 1]);
    }
    if (action === "") return between(0, pairCount);
    const index = actionIds.findIndex((id) => canonicalId(id) === canonicalId(action));
    if (index >= 0) return between(0, pairCount).filter((pair) => pairAction[pair] === index);
    throw new InputError(
      `The model has no action ${quote(action)}. Its actions are ${quoteSome(actionIds)}.`,
    );
  };
}

/** Finds a source by its position from 1, or by its file, with or without folder and extension. */
function sourceSelector(
  files: readonly string[],
  resolve = (path: string): string => path,
): (name: string) => number {
  const aliases = files.map((file, index) => {
    const stem = fileName(file).replace(/(?<=.)\.[^.]*$/, "");
    return new Set([index + 1, resolve(file), fileName(file), stem].map(canonicalId));
  });
  return (name) => {
    // A spreadsheet may save the position 2 as 2.0.
    const spellings = [name, resolve(name), name.replace(/^(\d+)[.,]0+$/, "$1")].map(canonicalId);
    const found = [...files.keys()].filter((k) => spellings.some((text) => aliases[k].has(text)));
    if (found.length === 1) return found[0];
    throw new InputError(
      found.length === 0
        ? `there is no source ${quote(name)}. Write a position from 1 to ${files.length}, or one of ${quoteSome(files)}.`
        : `the source ${quote(name)} could be number ${found.map((k) => k + 1).join(" or ")}. Name it in a way that fits only one.`,
    );
  };
}
