import { existsSync, statSync } from "node:fs";
import type { Domain } from "../domains/domain.js";
import { InputError } from "../errors.js";
import { uniformOver } from "../mdp/initial.js";
import { idLookup, type Mdp } from "../mdp/mdp.js";
import { ownOptions } from "../options.js";
import type { Model, OpenedModel } from "../read/model.js";
import { type FormatOptions, formatOptions } from "../read/read-model.js";
import type { SideTableOptions } from "../read/side-tables/index.js";
import { isCostsFile, loadWithCosts, noSuchCosts } from "./model-costs.js";
import { loadModel } from "./model-files.js";
import { loadCosts, loadInitial } from "./side-table-files.js";

/** Where episodes start, if not where the model says. */
export interface StartOptions {
  /** The path of a table of `state` and `probability`. */
  readonly initial?: string | undefined;
  /** Labels or state ids, each as likely. It is used where there is no `initial`. */
  readonly start?: readonly string[] | undefined;
}

export interface OpenModelOptions extends FormatOptions, StartOptions {
  /** The parameters of a built-in domain. */
  readonly param?: Readonly<Record<string, unknown>> | undefined;
  /** What `solve`'s budget limits: "cost" for a table's column, the name of a reward structure, or the path of a table of costs. */
  readonly costs?: string | undefined;
}

/**
 * Opens a model as the command does: from files, or as the built-in domain that is named in their place.
 *
 * @example
 * const model = await openModel("river-swim", { param: { states: 10 }, start: ["0"] });
 */
export async function openModel(
  paths: string | readonly string[],
  options: OpenModelOptions = {},
): Promise<OpenedModel> {
  const { param, decimal, costs: name } = options;
  const names = [paths].flat();
  const domain = names.length === 1 ? await domainNamed(names[0]) : undefined;
  if (param && !domain)
    throw new InputError("Parameters go with a built-in domain. ballast list envs names them.");
  const mdp = domain?.model(param as Record<string, number>);
  const format = ownOptions(formatOptions, options);
  const inModel = name !== undefined && !isCostsFile(name);
  if (mdp && inModel) throw noSuchCosts(name, ["reward"]);
  const both = inModel ? await loadWithCosts(names, name, format) : undefined;
  const model: Model = mdp
    ? { mdp, format: "csv", rewardNames: ["reward"], notes: [] }
    : (both?.model ?? (await loadModel(names, format)));

  const notes = [...model.notes];
  const onNote = (note: string): unknown => notes.push(note);
  const initial = await loadStart(model.mdp, options, { decimal, onNote });
  const budgeted =
    name === undefined
      ? undefined
      : { name, costs: both?.costs ?? (await loadCosts(name, model.mdp, { decimal, onNote })) };
  return { ...model, names, domain, param, initial, notes, ...(budgeted && { budgeted }) };
}

/** The initial distribution that the options give, if they give one. */
export async function loadStart(
  mdp: Mdp,
  { start, initial }: StartOptions,
  options?: SideTableOptions,
): Promise<Float64Array | undefined> {
  if (initial !== undefined) return loadInitial(initial, mdp, options);
  const starts =
    start && uniformOver([...new Set(start.flatMap(idLookup(mdp).labelled))], mdp.stateCount);
  if (start && !starts) throw new InputError("No state has the label that is given as the start.");
  return starts;
}

/** Every built-in domain. They load on first use. */
export async function builtInDomains(): Promise<Domain[]> {
  return Object.values(await import("../domains/index.js"));
}

/** A file of the same name comes first. */
async function domainNamed(name: string): Promise<Domain | undefined> {
  if (!/^[\w-]{1,99}$/.test(name) || statSync(name, { throwIfNoEntry: false })?.isFile())
    return undefined;
  const domains = await builtInDomains();
  const domain = domains.find(({ id }) => id === name);
  if (domain || existsSync(name)) return domain;
  throw new InputError(
    `There is no file or built-in domain "${name}". The domains are: ${domains.map(({ id }) => id).join(", ")}.`,
  );
}
