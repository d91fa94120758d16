import { readdir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError } from "../errors.js";
import type { Intervals, Mdp } from "../mdp/mdp.js";
import { meanModel } from "../mdp/mean-model.js";
import { parseOptions } from "../options.js";
import { COMPANION } from "../read/formats/prism.js";
import type { Model } from "../read/model.js";
import { type FormatOptions, formatOptions, readModel } from "../read/read-model.js";
import { csvLines } from "../read/write-csv.js";
import { withFiles, writeAtomically } from "./files.js";

/**
 * Reads a model from disk. A PRISM `.tra` file brings the label and reward files beside it, unless
 * some are named. Several model files make a finite set of models.
 *
 * @example
 * const { mdp, notes } = await loadModel("machine.csv");
 */
export async function loadModel(
  paths: string | readonly string[],
  options: FormatOptions = {},
): Promise<Model> {
  parseOptions(formatOptions, options);
  const all = [paths].flat();
  const companions = all.filter((path) => COMPANION.test(path));
  const mains = all.filter((path) => !COMPANION.test(path));
  if (mains.length === 0)
    throw new InputError("Name a model file. PRISM's labels and rewards need their .tra file.");

  const loaded: Model[] = [];
  for (const path of mains) loaded.push(await loadOne(path, companions, options));
  if (loaded.length === 1) return loaded[0];

  const bounded = loaded.findIndex((model) => model.intervals);
  if (bounded >= 0)
    throw new InputError(`${mains[bounded]} has intervals, so it cannot be one of several models.`);
  const models = loaded.flatMap((model) => model.models ?? [model.mdp]);
  const names = loaded.flatMap((model, index) => (model.models ?? [model]).map(() => mains[index]));
  const unrewarded = loaded.findIndex((model) => model.rewardNames.length === 0);
  if (unrewarded >= 0 && loaded.some((model) => model.rewardNames.length > 0)) {
    throw new InputError(`${mains[unrewarded]} has no rewards, but other models do.`);
  }
  const odd = loaded.findIndex((model) => model.costs !== loaded[0].costs);
  if (odd >= 0)
    throw new InputError(`One of ${mains[0]} and ${mains[odd]} has costs, and the other rewards.`);
  const notes = [...new Set(loaded.flatMap((model) => model.notes))];
  return { ...loaded[0], mdp: meanModel(models, names), models, notes };
}

async function loadOne(
  path: string,
  named: readonly string[],
  options: FormatOptions,
): Promise<Model> {
  const kindOf = (file: string): boolean => /\.lab(\.gz)?$/i.test(file);
  const beside = (await companionsBeside(path)).filter(
    (found) =>
      !named.some((file) => /\.(lab|.?rew)(\.gz)?$/i.test(file) && kindOf(file) === kindOf(found)),
  );
  const paths = [...named, ...beside];
  const model = await withFiles([path, ...paths], ([{ chunks, size }, ...others]) => {
    const companions = Object.fromEntries(paths.map((name, index) => [name, others[index].chunks]));
    return readModel(chunks, { ...options, name: path, size, companions });
  });
  if (beside.length === 0) return model;
  const found = beside.map((file) => basename(file)).join(", ");
  return { ...model, notes: [`Found beside ${basename(path)}: ${found}.`, ...model.notes] };
}

/**
 * PRISM exports robot.tra with robot.lab, and robot.srew or robot1.srew, robot2.srew and so on.
 * Storm's are robot.state.rew or robot.time.trans.rew. Of a file and its gzipped copy, the one like the model counts.
 */
export async function companionsBeside(path: string): Promise<string[]> {
  const stem = /^(.*)\.tra(?:\.gz)?$/i.exec(basename(path))?.[1];
  if (stem === undefined) return [];
  const files = await readdir(dirname(path)).catch((): string[] => []);
  const belongs = (file: string): boolean => {
    const match = /^(?:\.lab|(\d*)\.[st]rew|(\.[^.]+)?\.(?:state|trans)\.rew)(\.gz)?$/i.exec(
      file.slice(stem.length),
    );
    if (!file.startsWith(stem) || !match) return false;
    const copy = match[3] ? file.slice(0, -3) : `${file}.gz`;
    if (files.includes(copy) && Boolean(match[3]) !== /\.gz$/i.test(path)) return false;
    // robot2.srew is not this model's if there is a robot2.tra.
    const added = match[1] ?? match[2] ?? "";
    const longer = Array.from(added, (_, i) => `${stem}${added.slice(0, i + 1)}.tra`);
    return !longer.some((other) => files.includes(other) || files.includes(`${other}.gz`));
  };
  return files
    .filter(belongs)
    .sort((a, b) => a.length - b.length || (a < b ? -1 : 1))
    .map((file) => join(dirname(path), file));
}

/** Writes a model as CSV, replacing any file at `path` only once the new one is whole. */
export function saveModel(path: string, mdp: Mdp, intervals?: Intervals): Promise<void> {
  return writeAtomically(path, csvLines(mdp, intervals));
}
