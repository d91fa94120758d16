import {
  InputError,
  idLookup,
  type Mdp,
  type PolicyTable,
  type StationaryTable,
} from "@ballast-rl/core-mdp";
import {
  COLUMNS,
  type Column,
  describePair,
  findTransition,
  hasActions,
  openText,
  pairProbabilities,
  quote,
  requireDistribution,
  Table,
  type TableOptions,
  tableOf,
} from "@ballast-rl/core-mdp/internal";
import { withFiles } from "@ballast-rl/core-mdp/internal/node";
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
    const lookup = idLookup(this.#mdp);
    const entries = unset(this.#mdp.stateCount);
    await this.#read(
      path,
      { state: COLUMNS.state, probability: COLUMNS.probability },
      (table, at) => {
        setOnce(entries, lookup.state(table.id(at.state)), table.number(at.probability));
      },
    );
    const initial = entries.map((probability) => probability || 0);
    const total = requireDistribution(() => path, initial);
    if (Math.abs(total - 1) > 1e-9)
      this.#options.onNote?.(`${path}: rescaled rounded probabilities to add up to 1.`);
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
    await this.#read(path, columns, (table, at) => {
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

  /** A weight for each transition; 1 for those left out. */
  async weights(path: string): Promise<Float64Array> {
    const lookup = idLookup(this.#mdp);
    const weights = unset(this.#mdp.transitionCount);
    const { state, action, next_state: next } = COLUMNS;
    await this.#read(
      path,
      { state, action, next, weight: { names: ["weight"], numeric: true } },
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
    await this.#read(path, columns, (table, at) => {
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
    await this.#read(
      path,
      { state: COLUMNS.state, next: COLUMNS.next_state, distance },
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
    const lookup = idLookup(mdp);
    const steps = new Map<number, Float64Array>();
    const columns = {
      step: { names: ["step", "time"], numeric: true, optional: true },
      state: COLUMNS.state,
      action: COLUMNS.action,
      probability: { ...COLUMNS.probability, optional: true },
    };
    await this.#read(path, columns, (table, at) => {
      const step = at.step >= 0 && table.text(at.step) !== "" ? table.number(at.step) : LATER;
      const entries = steps.get(step) ?? unset(mdp.pairCount);
      steps.set(step, entries);
      setOnce(
        entries,
        lookup.pair(table.id(at.state), table.id(at.action)),
        at.probability < 0 ? 1 : table.number(at.probability),
      );
    });

    function tableFor(step: number): StationaryTable {
      const probabilities = steps.get(step)?.map((probability) => probability || 0);
      if (!probabilities)
        throw new InputError(`${path} has no rows for step ${step}. Steps count from 0.`);
      for (let state = 0; state < mdp.stateCount; state++) {
        if (
          hasActions(mdp, state) &&
          !probabilities.subarray(mdp.pairStart[state], mdp.pairStart[state + 1]).some(Boolean)
        ) {
          throw new InputError(
            `${path} has no action for state ${quote(mdp.stateIds[state])}. Add one.`,
          );
        }
      }
      return tableOf(mdp, pairProbabilities(mdp, { kind: "randomized", probabilities }));
    }
    const thereafter = steps.has(LATER) ? tableFor(LATER) : undefined;
    const length = steps.size - (thereafter ? 1 : 0);
    if (thereafter && length === 0) return thereafter;
    return {
      kind: "by-step",
      steps: Array.from({ length }, (_, step) => tableFor(step)),
      thereafter,
    };
  }

  #read<Key extends string>(
    path: string,
    columns: Readonly<Record<Key, Column>>,
    visit: (table: Table<Key>, at: Readonly<Record<Key, number>>) => void,
  ): Promise<void> {
    return withFiles([path], async ([{ chunks }]) => {
      const table = new Table(await openText(chunks, path), columns, this.#options);
      let rows = 0;
      await table.forEachRow(() => {
        rows++;
        visit(table, table.positions);
      });
      if (rows === 0) throw new InputError(`${path} has no rows.`);
    });
  }
}

/** Stands for the step of a row that has none, and so covers all later ones. */
const LATER = Infinity;
const REPEATED = "an earlier line covers this too. Remove one of them.";

function unset(length: number): Float64Array {
  return new Float64Array(length).fill(Number.NaN);
}

function setOnce(entries: Float64Array, index: number, value: number): void {
  if (!Number.isNaN(entries[index])) throw new InputError(REPEATED);
  if (value < 0) throw new InputError(`${value} is negative. Write 0 or more.`);
  entries[index] = value;
}
