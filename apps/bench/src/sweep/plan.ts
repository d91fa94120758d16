/** From a sweep's file to its jobs. Whatever can be checked without training is checked here. */

import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { InputError, type Method } from "@ballast-rl/core-mdp";
import { grouped, namesModule, quote } from "@ballast-rl/core-mdp/format";
import { ownOptions, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Design } from "@ballast-rl/report/experiment";
import * as v from "valibot";
import { located, within } from "../cli/errors.js";
import { tell } from "../cli/terminal.js";
import { inputAt, type LocalInput } from "../jobs/inputs.js";
import { type JobPlan, jobsOf } from "../jobs/plan.js";
import { needsPython, type Training } from "../jobs/recipe.js";
import { digestOfSources, environmentSources, moduleSources } from "../jobs/sources.js";
import type { BySlot, LocalWork, Sources } from "../jobs/work.js";
import type { Options } from "../train/config.js";
import { formFor, formsOf } from "../train/methods.js";
import { combinations, labelOf, MAX_JOBS } from "./grid.js";
import { type EnvEntry, type MethodEntry, readSweep, type Sweep } from "./read.js";
import { fileOptionsIn, isRegisteredEnv } from "./registry.js";
import { stressesOf } from "./stresses.js";

interface Task extends EnvEntry {
  readonly name: string;
  /** What a method's `envs` calls it. */
  readonly alias: string;
  readonly isFile: boolean;
  readonly scoring: Training["scoring"];
}

interface Arm extends MethodEntry {
  readonly forms: readonly Method[];
  readonly name: string;
  readonly options: Options;
}

/** One arm on one task, for any seed. */
interface Cell {
  readonly task: string;
  readonly arm: string;
  readonly recipe: Omit<Training, "seed">;
  readonly files: BySlot<string>;
}

/** Paths in the file count from its own folder. */
export async function planSweep(
  path: string,
  chosenSeeds: number | undefined,
): Promise<Pick<JobPlan, "design" | "jobs">> {
  const sweep = await readSweep(path);
  const seeds = chosenSeeds ?? sweep.seeds;
  const registered = await Promise.all(sweep.envs.map(({ env }) => isRegisteredEnv(env)));
  const forms = new Map<string, readonly Method[]>();
  for (const { method } of sweep.methods) {
    const name = namesModule(method) ? resolve(dirname(path), method) : method;
    forms.set(method, await formsOf(name).catch((error) => Promise.reject(located(path, error))));
  }
  const { tasks, cells } = within(path, () => {
    const tasks = sweep.envs.map((entry, i) => taskOf(entry, sweep, registered[i], dirname(path)));
    const arms = sweep.methods.flatMap((entry) =>
      armsOf(entry, forms.get(entry.method) ?? [], sweep),
    );
    requireDistinct("environments", tasks);
    if (arms.length * tasks.length * seeds > MAX_JOBS)
      throw new InputError(`A sweep may have ${grouped(MAX_JOBS)} jobs. Split this one.`);
    return { tasks, cells: cellsOf(tasks, arms, sweep) };
  });

  const found = new Map<string, LocalInput>();
  for (const file of new Set(cells.flatMap(({ files }) => Object.values(files))))
    found.set(file, await inputAt(resolve(dirname(path), file)));
  const design = designOf(sweep.title ?? basename(path), sweep.seeds, tasks, cells);
  const code = await codeOf(cells, dirname(path));
  const jobs = cells.flatMap(({ task, arm, recipe, files }, i) => {
    const sources = code[i];
    const digest = digestOfSources(sources);
    const inputs: LocalWork["inputs"] = Object.fromEntries(
      Object.entries(files).map(([slot, file]) => [slot, found.get(file)]),
    );
    return jobsOf({ tasks: { [task]: [arm] } }, seeds).map((job) => ({
      job,
      work: { recipe: { ...recipe, code: digest, seed: job.seed }, inputs, sources },
    }));
  });
  return { design, jobs };
}

/** The user's own code in each cell. */
async function codeOf(cells: readonly Cell[], folder: string): Promise<Sources[]> {
  const environments = new Map<string, Sources>();
  const modules = new Map<string | undefined, Sources>();
  for (const { task, recipe, files } of cells) {
    if (!environments.has(task)) {
      const name = recipe.env ?? resolve(folder, files.env ?? "");
      const sources = await environmentSources(name, recipe.param);
      if (!sources)
        tell(`Note: Python cannot make ${name} here, so after a change to its code, add --force.`);
      environments.set(task, sources ?? {});
    }
    for (const file of [files.method, files.termination])
      if (file !== undefined && !modules.has(file))
        modules.set(file, await moduleSources(resolve(folder, file)));
  }
  return cells.map(({ task, files }) => ({
    ...environments.get(task),
    ...modules.get(files.method),
    ...modules.get(files.termination),
  }));
}

function taskOf(entry: EnvEntry, sweep: Sweep, registered: boolean, folder: string): Task {
  const { env, param, data, episodes = sweep.episodes, horizon = sweep.horizon } = entry;
  const isFile = !registered && !needsPython(env);
  if (isFile && !existsSync(resolve(folder, env))) {
    throw new InputError(
      `There is no built-in environment ${quote(env)}, and no such file beside the sweep. ballast list envs names them.`,
    );
  }
  const tests = { ...stressesOf(sweep.tests), ...within(env, () => stressesOf(entry.tests)) };
  const name = entry.name ?? labelOf(env, { ...param, ...(data && { data }) });
  const scoring = { episodes, horizon, tests };
  return { ...entry, name, alias: entry.name ?? env, isFile, scoring };
}

function armsOf(entry: MethodEntry, forms: Arm["forms"], sweep: Sweep): Arm[] {
  const stem = entry.name ?? labelOf(forms[0].name, entry.options);
  // A method's own setting takes it out of the sweep's grid.
  const open = Object.entries(sweep.grid ?? {}).filter(([key]) => !(key in (entry.options ?? {})));
  const grid = { ...Object.fromEntries(open), ...entry.grid };
  return within(stem, () => combinations(grid)).map((point) => {
    const options = { ...sweep.options, ...entry.options, ...point };
    return { ...entry, forms, name: labelOf(stem, point), options };
  });
}

function cellsOf(tasks: readonly Task[], arms: readonly Arm[], sweep: Sweep): Cell[] {
  for (const { name, envs = [] } of arms) {
    const unknown = envs.find((env) => !tasks.some(({ alias }) => alias === env));
    if (unknown !== undefined)
      throw new InputError(`${name}: ${quote(String(unknown))} is not one of the sweep's envs.`);
  }
  return tasks.flatMap((task) => {
    const own = arms.filter(({ envs }) => envs?.includes(task.alias) ?? true);
    if (own.length === 0) throw new InputError(`No method runs on ${task.name}.`);
    requireDistinct(`methods on ${task.name}`, own);
    return own.map((arm) => within(`${arm.name} on ${task.name}`, () => cellOf(task, arm, sweep)));
  });
}

function cellOf(task: Task, arm: Arm, sweep: Sweep): Cell {
  const method = formFor(arm.forms, { env: task.env, options: arm.options });
  // A preset may supply what is required, so only what is given is checked. Some options come with a base learner.
  const declared = { ...method.options, ...method.learnsFrom.options };
  const entries = Object.entries(declared).map(([key, check]) => [key, v.optional(check)]);
  parseOptions(
    Object.fromEntries(entries),
    method.specialize ? ownOptions(declared, arm.options) : arm.options,
  );
  const offline = method.learnsFrom.name === "data set";
  if (offline && task.data === undefined)
    throw new InputError("It learns from a data set, so its environment needs data: FILE.");

  const options = { ...arm.options };
  const files: BySlot<string> = {
    ...(namesModule(arm.method) && { method: arm.method }),
    ...(task.isFile && { env: task.env }),
    ...(offline && { data: task.data }),
  };
  for (const key of fileOptionsIn(options)) {
    files[key] = String(options[key]);
    delete options[key];
  }
  const recipe: Cell["recipe"] = {
    kind: "training",
    method: method.name,
    env: task.isFile ? undefined : task.env,
    param: task.param,
    options,
    steps: arm.steps ?? task.steps ?? sweep.steps,
    scoring: task.scoring,
  };
  return { task: task.name, arm: arm.name, recipe, files };
}

function requireDistinct(what: string, items: readonly { name: string }[]): void {
  const seen = new Set<string>();
  for (const { name } of items) {
    if (seen.has(name))
      throw new InputError(`Two ${what} are called ${quote(name)}. Give one of them a name.`);
    seen.add(name);
  }
}

function designOf(
  title: string,
  seeds: number,
  tasks: readonly Task[],
  cells: readonly Cell[],
): Design {
  const armsOn = (name: string): string[] =>
    cells.filter(({ task }) => task === name).map(({ arm }) => arm);
  const tests = tasks.flatMap(({ scoring }) => Object.keys(scoring.tests));
  return {
    title,
    source: "A sweep",
    tasks: Object.fromEntries(tasks.map(({ name }) => [name, armsOn(name)])),
    seeds,
    metrics: {
      nominal: "Nominal return",
      mean: "Mean over the stress tests",
      worst: "Worst-case return",
      ...Object.fromEntries(tests.map((test) => [test, `Return with ${test}`])),
    },
    scales: Object.fromEntries(tasks.flatMap(({ name, scale }) => (scale ? [[name, scale]] : []))),
    claims: [],
    deviations: [],
  };
}
