import { basename, parse, resolve } from "node:path";
import { InputError, idLookup, type Mdp } from "@ballast-rl/core-mdp";
import { quote, quoteSome } from "@ballast-rl/core-mdp/format";
import { canonicalId } from "@ballast-rl/core-mdp/internal";

/** Finds the pairs that a table's row covers. An empty state or action stands for all. */
export function pairSelector(mdp: Mdp): (state: string, action: string) => number[] {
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
export function sourceLookup(files: readonly string[]): (name: string) => number {
  const aliases = files.map(
    (file, index) =>
      new Set([index + 1, resolve(file), basename(file), parse(file).name].map(canonicalId)),
  );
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
