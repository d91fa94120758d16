import { existsSync, statSync } from "node:fs";
import {
  type FormatOptions,
  InputError,
  idLookup,
  type Mdp,
  type Model,
} from "@ballast-rl/core-mdp";
import type { Domain } from "@ballast-rl/core-mdp/domains";
import { formatSchema, negatedRewards, uniformOver } from "@ballast-rl/core-mdp/internal";
import { loadModel } from "@ballast-rl/core-mdp/node";
import { optionsFrom } from "../cli/flags.js";
import { SideTables } from "./side-tables.js";

/** The flags that say how a model is read, and where play starts. */
export interface ModelFlags extends FormatOptions {
  readonly param?: Readonly<Record<string, unknown>>;
  readonly initial?: string;
  readonly start?: readonly string[];
}

export interface Opened extends Model {
  /** Present for a built-in domain. */
  readonly domain: Domain | undefined;
  /** The first state's distribution, if the flags give one. */
  readonly initial: Float64Array | undefined;
  readonly tables: SideTables;
  /** Those of `tables` are added as they are read. */
  readonly notes: string[];
}

export async function allDomains(): Promise<Domain[]> {
  return Object.values(await import("@ballast-rl/core-mdp/domains"));
}

/** Reads model files, or builds the domain that is named in their place. */
export async function openModel(paths: readonly string[], flags: ModelFlags): Promise<Opened> {
  const domain = paths.length === 1 ? await domainNamed(paths[0]) : undefined;
  if (flags.param && !domain)
    throw new InputError("--param goes with a built-in domain. ballast list envs names them.");
  const model: Model = domain
    ? {
        mdp: domain.model(flags.param as Record<string, number>),
        format: "csv",
        rewardNames: ["reward"],
        notes: [],
      }
    : await loadModel(paths, optionsFrom(formatSchema, flags));

  const { mdp } = model;
  const notes = [...model.notes];
  const tables = new SideTables(mdp, {
    decimal: flags.decimal,
    onNote: (note) => notes.push(note),
  });
  const initial = await startFrom(mdp, flags, tables);
  return { ...model, domain, initial, tables, notes };
}

/** The first state's distribution, if the flags give one. */
export async function startFrom(
  mdp: Mdp,
  { start, initial }: Pick<ModelFlags, "start" | "initial">,
  tables: SideTables,
): Promise<Float64Array | undefined> {
  if (initial !== undefined) return tables.initial(initial);
  const starts =
    start && uniformOver([...new Set(start.flatMap(idLookup(mdp).labelled))], mdp.stateCount);
  if (start && !starts) throw new InputError("No state has the label given to --start.");
  return starts;
}

/** A file of the same name comes first. */
async function domainNamed(name: string): Promise<Domain | undefined> {
  if (!/^[\w-]{1,99}$/.test(name) || statSync(name, { throwIfNoEntry: false })?.isFile())
    return undefined;
  const domains = await allDomains();
  const domain = domains.find(({ id }) => id === name);
  if (domain || existsSync(name)) return domain;
  throw new InputError(
    `There is no file or built-in domain "${name}". The domains are: ${domains.map(({ id }) => id).join(", ")}.`,
  );
}

/** All that a simulation of a model depends on. */
export function arraysOf(mdp: Mdp): NodeJS.ArrayBufferView[] {
  const { pairStart, pairAction, rowStart, successor, probability, reward, payouts, initial } = mdp;
  const optional = [...(initial ? [initial] : []), ...Object.values(payouts ?? {})];
  return [pairStart, pairAction, rowStart, successor, probability, reward, ...optional];
}

/** A table's costs as they were written, for an agent that minimises. */
export function withPositiveCosts<Read extends Model>(model: Read): Read {
  if (!model.costs) return model;
  return {
    ...model,
    mdp: negatedRewards(model.mdp),
    ...(model.models && { models: model.models.map(negatedRewards) }),
  };
}
