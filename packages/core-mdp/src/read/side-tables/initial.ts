import { InputError } from "../../errors.js";
import { requireDistribution } from "../../mdp/distribution.js";
import { canonicalId, idLookup, type Mdp } from "../../mdp/mdp.js";
import type { Source } from "../../text/source.js";
import { COLUMNS } from "../../text/vocabulary.js";
import { REPEATED, readRows, type SideTableOptions, UNNAMED } from "./rows.js";

/** Reads the initial distribution from a table of `state` and `probability`. States that it leaves out get 0. */
export async function readInitial(
  source: Source,
  mdp: Mdp,
  options: SideTableOptions = {},
): Promise<Float64Array> {
  const { state } = idLookup(mdp);
  const initial = new Float64Array(mdp.stateCount);
  for (const [id, share] of await readShares(source, options, state)) initial[state(id)] = share;
  return initial;
}

/** Reads the same table where there is no model, as each state's probability by its id. */
export async function readInitialById(
  source: Source,
  options: SideTableOptions = {},
): Promise<Record<string, number>> {
  return Object.fromEntries(await readShares(source, options));
}

async function readShares(
  source: Source,
  options: SideTableOptions,
  requireState?: (id: string) => unknown,
): Promise<[id: string, share: number][]> {
  const { name = UNNAMED, onNote } = options;
  const given = new Map<string, number>();
  const columns = { state: COLUMNS.state, probability: COLUMNS.probability };
  await readRows(source, columns, options, (table, at) => {
    const id = canonicalId(table.id(at.state));
    requireState?.(id);
    if (given.has(id)) throw new InputError(REPEATED);
    given.set(id, table.number(at.probability));
  });
  const shares = Float64Array.from(given.values());
  if (Math.abs(requireDistribution(() => name, shares) - 1) > 1e-9)
    onNote?.(`${name}: rescaled rounded probabilities to add up to 1.`);
  return Array.from(given.keys(), (id, i) => [id, shares[i]]);
}
