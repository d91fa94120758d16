import { InputError } from "@ballast-rl/core-mdp";
import { modelFreeTuning } from "@ballast-rl/rmdp-ambiguity/internal";
import * as v from "valibot";
import { builtInNames, loadExperiment } from "../bench/catalogue.js";
import { printJson } from "../cli/json.js";
import { columns } from "../cli/terminal.js";
import { LEARN_METHODS } from "../learn/flags.js";
import { allDomains } from "../models/open.js";
import { trainMethods } from "../train/methods.js";

interface Item {
  readonly name: string;
  readonly description: string;
  /** How it is used. */
  readonly command: string;
  readonly options?: Readonly<
    Record<string, { readonly default?: unknown; readonly description?: string }>
  >;
}

const SOLVE_METHODS = {
  auto: "The fastest solver for the criterion",
  "value-iteration": "The plain reference solver",
  "policy-iteration": "Policy iteration for the ERM or EVaR of a total reward",
  "linear-program": "A linear program for the ERM or EVaR of a total reward",
  reduction: "The reward per step, by way of a discount",
  cadp: "Coordinate ascent for the mean over several models",
  wsu: "One backward pass for the mean over several models",
  mvp: "The best policy of the mean model",
  mirror: "Mirror ascent for the mean over several models",
  projected: "Projected gradient ascent for the mean over several models",
};

const TRANSFER_DESCRIPTIONS = {
  "transfer-avg": "A lower bound for an unseen target, from the mean of the sources' worst cases",
  "transfer-max": "A lower bound for an unseen target, from the best of the sources' worst cases",
};

const LISTS = {
  methods: async (): Promise<Item[]> => [
    ...Object.entries(SOLVE_METHODS).map(([name, description]) => ({
      name,
      description,
      command: `solve --method ${name}`,
    })),
    ...Object.entries(TRANSFER_DESCRIPTIONS).map(([name, description]) => ({
      name,
      description,
      command: `solve --method ${name}`,
      options: Object.fromEntries(
        Object.entries(modelFreeTuning.entries).map(([key, entry]) => [key, describe(entry)]),
      ),
    })),
    ...Object.entries(LEARN_METHODS).map(([name, description]) => ({
      name,
      description,
      command: `learn --method ${name}`,
    })),
    ...trainMethods.map(([name, { description, schema }]) => ({
      name,
      description,
      command: `train ${name}`,
      options: Object.fromEntries(
        Object.entries(schema.entries).map(([key, entry]) => [key, describe(entry)]),
      ),
    })),
  ],
  envs: async (): Promise<Item[]> =>
    (await allDomains()).map(({ id, description, discount, parameters }) => ({
      name: id,
      description,
      command: `solve ${id}`,
      discount,
      options: parameters,
    })),
  experiments: async (): Promise<Item[]> =>
    Promise.all(
      (await builtInNames()).map(async (name) => ({
        name,
        description: (await loadExperiment(name)).title,
        command: `bench run ${name}`,
      })),
    ),
};

function describe(entry: v.ObjectEntries[string]): { default: unknown; description?: string } {
  const inner = "wrapped" in entry ? (entry.wrapped as v.GenericSchema) : undefined;
  return {
    default: v.getDefault(entry),
    description: v.getDescription(entry) ?? (inner && v.getDescription(inner)),
  };
}

/** Runs `ballast list`. */
export async function runList(
  kind: keyof typeof LISTS,
  name: string | undefined,
  flags: { json?: boolean },
): Promise<void> {
  const all = await LISTS[kind]();
  const items = all.filter((item) => name === undefined || item.name === name);
  if (items.length === 0)
    throw new InputError(
      `There is no "${name}". The ${kind} are: ${all.map((item) => item.name).join(", ")}.`,
    );
  if (flags.json) return printJson({ items });
  if (name === undefined)
    return console.log(columns(items.map((item) => [item.name, item.description])));

  const [{ description, command, options = {} }] = items;
  const rows = Object.entries(options).map(([key, option]) => [
    key,
    String(option.default ?? ""),
    option.description ?? "",
  ]);
  console.log(`ballast ${command}\n${description}`);
  if (rows.length > 0)
    console.log(
      `\n${columns([[kind === "envs" ? "--param" : "--option", "Default", "Meaning"], ...rows])}`,
    );
}
