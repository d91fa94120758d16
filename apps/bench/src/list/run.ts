import { builtInAttacks } from "@ballast-rl/audit";
import { InputError, type Method } from "@ballast-rl/core-mdp";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import { builtInDomains } from "@ballast-rl/core-mdp/node";
import { describeOptions, omitOptions } from "@ballast-rl/core-mdp/options";
import { builtInEnvs, builtInTeamEnvs } from "@ballast-rl/envs";
import { teamAttackOptions, teamAttacks } from "@ballast-rl/marl-adversarial/teams";
import { citationOf, summariesOf, tallyOf } from "@ballast-rl/report/experiment";
import { threatInWords } from "@ballast-rl/report/text";
import { learnMethods } from "@ballast-rl/rmdp-ambiguity/learn";
import { SOLVE_METHODS } from "@ballast-rl/rmdp-ambiguity/solve";
import { modelFreeTuning } from "@ballast-rl/rmdp-ambiguity/transfer";
import { PAPERS } from "../bench/papers.js";
import { publishedSummaries } from "../bench/report.js";
import { printJson } from "../cli/json.js";
import { columns } from "../cli/terminal.js";
import { builtInNames, loadExperiment } from "../jobs/experiments.js";
import { BUILT_IN_METHODS } from "../train/methods.js";

interface Item {
  readonly name: string;
  readonly description: string;
  /** How it is used. */
  readonly command: string;
  readonly options?: Readonly<Record<string, Option>>;
  /** Where a simulator gets a network in place of a table, that form's options. */
  readonly networkOptions?: Readonly<Record<string, Option>>;
}

interface Option {
  readonly default?: unknown;
  readonly description?: string;
  /** What tests of a physical parameter cover. */
  readonly range?: readonly [low: number, high: number];
}

const LISTS = {
  methods: async (): Promise<Item[]> => [
    ...SOLVE_METHODS.map((method) => ({
      ...method,
      command: `solve --method ${method.name}`,
      ...(method.name.startsWith("transfer") && { options: describeOptions(modelFreeTuning) }),
    })),
    ...Object.entries(learnMethods).map(([name, { description, paper }]) => ({
      name,
      description,
      paper,
      command: `learn --method ${name}`,
    })),
    ...trainItems(),
  ],
  envs: async (): Promise<Item[]> => [
    ...builtInEnvs.map((env) => envItem(env, "train ppo --env")),
    ...builtInTeamEnvs.map((env) => envItem(env, "train mappo --env")),
    ...(await builtInDomains()).map((domain) => envItem(domain, "solve")),
  ],
  attacks: async (): Promise<Item[]> =>
    builtInAttacks.map(({ name, description, norms, per, options, trains = false }) => ({
      name,
      description: `${description} (${threatInWords({ norm: norms[0], per })})`,
      command: `evaluate POLICY --attack ${name} --epsilon E`,
      options: describeOptions(omitOptions(options, ["epsilon", "norm", "units"])),
      norms,
      per,
      trains,
    })),
  "team-attacks": async (): Promise<Item[]> =>
    Object.entries(teamAttacks).map(([name, attack]) => ({
      name,
      description: attack.description,
      command: `evaluate TEAM --attack ${name}`,
      options: describeOptions(teamAttackOptions(attack)),
      trains: attack.steps !== undefined,
    })),
  experiments: async (): Promise<Item[]> =>
    Promise.all(
      (await builtInNames()).map(async (name) => ({
        name,
        description: (await loadExperiment(name)).title,
        command: `bench run ${name}`,
      })),
    ),
  papers: async (): Promise<Item[]> => {
    const published = await publishedSummaries();
    return PAPERS.map((paper) => ({
      ...paper,
      description: citationOf(paper),
      command: `bench run ${paper.experiments.join(" ")}`,
      verdicts: tallyOf(summariesOf(paper, published)),
    }));
  },
};

function envItem(
  env: { id: string; description: string; discount?: number; parameters?: Item["options"] },
  usage: string,
): Item & { discount?: number } {
  const { id, description, discount, parameters } = env;
  return { name: id, description, command: `${usage} ${id}`, discount, options: parameters };
}

/** One item for each name. Of a name's two forms, the tabular one gives its `options`. */
function trainItems(): Item[] {
  const optionsOf = ({ options, learnsFrom }: Method): Item["options"] =>
    describeOptions({ ...options, ...learnsFrom.options });
  return [...new Set(BUILT_IN_METHODS.map(({ name }) => name))].map((name) => {
    const forms = BUILT_IN_METHODS.filter((method) => method.name === name);
    const main = forms.find(({ learnsFrom }) => learnsFrom.name === "model") ?? forms[0];
    const network = forms.find((method) => method !== main);
    return {
      name,
      description: main.description,
      command: `train ${name}`,
      paper: main.paper,
      learnsFrom: main.learnsFrom.name,
      options: optionsOf(main),
      ...(network && { networkOptions: optionsOf(network) }),
    };
  });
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

  const [{ description, command, options = {}, networkOptions }] = items;
  const flag = kind === "envs" ? "--param" : "--option";
  console.log(`ballast ${command}\n${description}`);
  if (Object.keys(options).length > 0) console.log(`\n${tableOf(flag, options)}`);
  if (networkOptions)
    console.log(`\nIn a simulator, it trains a network:\n\n${tableOf(flag, networkOptions)}`);
}

function tableOf(flag: string, options: Readonly<Record<string, Option>>): string {
  const rows = Object.entries(options).map(([key, option]) => [
    key,
    String(option.default ?? ""),
    `${option.description ?? ""}${option.range ? ` (tested from ${option.range.map((end) => formatNumber(end)).join(" to ")})` : ""}`,
  ]);
  return columns([[flag, "Default", "Meaning"], ...rows]);
}
