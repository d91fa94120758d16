import {
  InputError,
  idLookup,
  type Mdp,
  type PolicyTable,
  type StationaryTable,
  type TabularPolicy,
} from "@ballast-rl/core-mdp";
import {
  describePair,
  findTransition,
  hasActions,
  pairProbabilities,
  tableOf,
} from "@ballast-rl/core-mdp/bellman";
import { quote } from "@ballast-rl/core-mdp/format";
import {
  COLUMNS,
  type Column,
  canonicalId,
  openText,
  requireDistribution,
  Table,
  type TableOptions,
} from "@ballast-rl/core-mdp/internal";
import { withFiles } from "@ballast-rl/core-mdp/internal/node";
import { loadTabularPolicy } from "@ballast-rl/core-mdp/node";
import { pairSelector, sourceLookup } from "./selectors.js";

/** Reads the tables that give something for a model's states, pairs or transitions, by their ids. */
export class SideTables {
  readonly #mdp: Mdp;
  readonly #options: TableOptions;

  constructor(mdp: Mdp, options: TableOptions) {
    this.#mdp = mdp;
    this.#options = options;
  }

  /** The first state's distribution. States that are left out have probability 0. */
  async initial(path: string): Promise<Float64Array> {
    const { state } = idLookup(this.#mdp);
    const initial = new Float64Array(this.#mdp.stateCount);
    for (const [id, share] of await loadInitial(path, this.#options, state))
      initial[state(id)] = share;
    return initial;
  }

  /** A radius for each pair. A row without an action covers all of its state's. */
  async radii(path: string, fallback: number | undefined): Promise<Float64Array> {
    const [radii] = await this.radiiBySource(path, fallback);
    return radii;
  }

  /**
   * For each source, a radius for each pair. A row without a source or an action covers them all,
   * and where there are sources, so does a row without a state.
   */
  async radiiBySource(
    path: string,
    fallback: number | undefined,
    sources?: readonly string[],
  ): Promise<Float64Array[]> {
    const mdp = this.#mdp;
    const pairsOf = pairSelector(mdp);
    const sourceOf = sources && sourceLookup(sources);
    const tables = (sources ?? [path]).map(() => unset(mdp.pairCount));
    const columns = {
      source: { names: ["source"], optional: true },
      state: { ...COLUMNS.state, optional: sources !== undefined },
      action: { ...COLUMNS.action, optional: true },
      radius: { names: ["radius", "budget"], numeric: true },
    };
    await readRows(path, columns, this.#options, (table, at) => {
      this.#requireActionColumn(table);
      const source = table.text(at.source);
      if (source !== "" && !sourceOf)
        throw new InputError("a radius by source goes with --method transfer-avg or transfer-max.");
      const covered = source !== "" && sourceOf ? [tables[sourceOf(source)]] : tables;
      const state = sources ? table.text(at.state) : table.id(at.state);
      for (const pair of pairsOf(state, table.text(at.action)))
        for (const radii of covered) setOnce(radii, pair, table.number(at.radius));
    });
    return tables.map((radii, source) => {
      const missing = radii.findIndex(Number.isNaN);
      if (missing >= 0 && fallback === undefined) {
        const whose = sources ? `source ${source + 1}, ` : "";
        throw new InputError(
          `${path} has no radius for ${whose}${describePair(mdp, missing)}. Add one, or give --radius for the rest.`,
        );
      }
      return radii.map((given) => (Number.isNaN(given) ? (fallback ?? 0) : given));
    });
  }

  /** A row without an action covers them all, which is wrong if they are there under another heading. */
  #requireActionColumn(table: Table<string>): void {
    if (table.positions.action >= 0) return;
    const position = table.spare.find((own) => this.#mdp.actionIds.includes(table.text(own)));
    if (position !== undefined)
      throw new InputError(
        `the column ${quote(table.headings[position])} holds the action ${quote(table.text(position))}. Head it "action", or remove it.`,
      );
  }

  /** A weight for each transition; 1 for those left out. */
  async weights(path: string): Promise<Float64Array> {
    const lookup = idLookup(this.#mdp);
    const weights = unset(this.#mdp.transitionCount);
    const { state, action, next_state: next } = COLUMNS;
    await readRows(
      path,
      { state, action, next, weight: { names: ["weight"], numeric: true } },
      this.#options,
      (table, at) => {
        const pair = lookup.pair(table.id(at.state), table.id(at.action));
        const transition = findTransition(this.#mdp, pair, lookup.state(table.id(at.next)));
        if (transition < 0)
          throw new InputError(
            "the model has no such transition. List it there, with probability 0.",
          );
        setOnce(weights, transition, table.number(at.weight));
      },
    );
    const missing = weights.filter(Number.isNaN).length;
    if (missing > 0)
      this.#options.onNote?.(`${path}: ${missing} transition(s) have no weight, and were given 1.`);
    return weights.map((weight) => (Number.isNaN(weight) ? 1 : weight));
  }

  /** A cost for each transition; 0 for those left out. A row without an action or a next state covers them all. */
  async costs(path: string): Promise<Float64Array> {
    const { pairStart, rowStart, successor, transitionCount } = this.#mdp;
    const lookup = idLookup(this.#mdp);
    const costs = unset(transitionCount);
    const columns = {
      state: COLUMNS.state,
      action: { ...COLUMNS.action, optional: true },
      next: { ...COLUMNS.next_state, optional: true },
      cost: { names: ["cost", "costs"], numeric: true },
    };
    await readRows(path, columns, this.#options, (table, at) => {
      this.#requireActionColumn(table);
      const state = lookup.state(table.id(at.state));
      const [action, nextId] = [table.text(at.action), table.text(at.next)];
      const first = action === "" ? pairStart[state] : lookup.pair(table.id(at.state), action);
      const end = action === "" ? pairStart[state + 1] : first + 1;
      const next = nextId === "" ? undefined : lookup.state(nextId);
      let covered = 0;
      for (let t = rowStart[first]; t < rowStart[end]; t++) {
        if (next !== undefined && successor[t] !== next) continue;
        setOnce(costs, t, table.number(at.cost));
        covered++;
      }
      if (covered === 0)
        throw new InputError("the model has no such transition, so this cost would never be paid.");
    });
    return costs.map((cost) => cost || 0);
  }

  /** Distances by ids. One direction stands for both unless both are given. */
  async distances(path: string): Promise<(from: string, to: string) => number> {
    const { stateIds } = this.#mdp;
    const lookup = idLookup(this.#mdp);
    const given = new Map(stateIds.map((id) => [id, new Map<string, number>()]));
    const distance = { names: ["distance", "cost"], numeric: true };
    await readRows(
      path,
      { state: COLUMNS.state, next: COLUMNS.next_state, distance },
      this.#options,
      (table, at) => {
        const [from, to] = [at.state, at.next].map(
          (position) => stateIds[lookup.state(table.id(position))],
        );
        if (given.get(from)?.has(to)) throw new InputError(REPEATED);
        given.get(from)?.set(to, table.number(at.distance));
      },
    );
    return (from, to) => {
      const length = given.get(from)?.get(to) ?? given.get(to)?.get(from);
      if (length !== undefined) return length;
      throw new InputError(
        `${path} has no distance between ${quote(from)} and ${quote(to)}. Add one.`,
      );
    };
  }

  /** A policy, as `--out` writes it. Without probabilities it is deterministic. */
  async policy(path: string): Promise<PolicyTable> {
    const mdp = this.#mdp;
    const { pair } = idLookup(mdp);
    const { table, steps } = await loadTabularPolicy(path, { decimal: this.#options.decimal });

    function tableFor(rows: TabularPolicy["table"]): StationaryTable {
      const probabilities = new Float64Array(mdp.pairCount);
      for (const [state, actions] of rows)
        for (const [action, share] of Object.entries(actions))
          probabilities[pair(state, action)] = share;
      const idle = mdp.stateIds.find(
        (id, state) => hasActions(mdp, state) && !rows.has(canonicalId(id)),
      );
      if (idle !== undefined)
        throw new InputError(`It has no action for state ${quote(idle)}. Add one.`);
      return tableOf(mdp, pairProbabilities(mdp, { kind: "randomized", probabilities }));
    }
    try {
      if (steps.length === 0) return tableFor(table);
      const thereafter = table.size > 0 ? tableFor(table) : undefined;
      return { kind: "by-step", steps: steps.map(tableFor), thereafter };
    } catch (cause) {
      if (!(cause instanceof InputError)) throw cause;
      throw new InputError(`${path} does not fit the model. ${cause.message}`, { cause });
    }
  }
}

/**
 * The probability of starting in each state, by its id.
 *
 * @param check - Throws at an id that cannot be a start.
 */
export async function loadInitial(
  path: string,
  options: TableOptions,
  check?: (id: string) => unknown,
): Promise<[id: string, share: number][]> {
  const given = new Map<string, number>();
  const columns = { state: COLUMNS.state, probability: COLUMNS.probability };
  await readRows(path, columns, options, (table, at) => {
    const id = canonicalId(table.id(at.state));
    check?.(id);
    if (given.has(id)) throw new InputError(REPEATED);
    given.set(id, table.number(at.probability));
  });
  const shares = Float64Array.from(given.values());
  if (Math.abs(requireDistribution(() => path, shares) - 1) > 1e-9)
    options.onNote?.(`${path}: rescaled rounded probabilities to add up to 1.`);
  return Array.from(given.keys(), (id, i) => [id, shares[i]]);
}

function readRows<Key extends string>(
  path: string,
  columns: Readonly<Record<Key, Column>>,
  options: TableOptions,
  visit: (table: Table<Key>, at: Readonly<Record<Key, number>>) => void,
): Promise<void> {
  return withFiles([path], async ([{ chunks }]) => {
    // An id is checked by looking it up in the model.
    const table = new Table(await openText(chunks, path), columns, {
      ...options,
      distinctIds: true,
    });
    let rows = 0;
    await table.forEachRow(() => {
      rows++;
      visit(table, table.positions);
    });
    if (rows === 0) throw new InputError(`${path} has no rows.`);
  });
}

const REPEATED = "an earlier line covers this too. Remove one of them.";

function unset(length: number): Float64Array {
  return new Float64Array(length).fill(Number.NaN);
}

function setOnce(entries: Float64Array, index: number, value: number): void {
  if (!Number.isNaN(entries[index])) throw new InputError(REPEATED);
  if (value < 0) throw new InputError(`${value} is negative. Write 0 or more.`);
  entries[index] = value;
}
