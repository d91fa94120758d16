import { existsSync } from "node:fs";
import { appendFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "@ballast-rl/core-mdp";
import { type Content, cannot, saveFile } from "../cli/files.js";
import { moveFiles, replaceFiles } from "../cli/replace-files.js";
import { RunFolder, removePartialFiles } from "../cli/run-folder.js";
import { tell } from "../cli/terminal.js";

/** What only a finished run has. */
const RESULTS = ["policy.csv", "policy.safetensors", "result.json", "report.html"] as const;
/** TensorBoard reads any file with "tfevents" in its name. */
export const EVENTS = "metrics.tfevents";
const FILES = [
  "best.safetensors",
  EVENTS,
  "checkpoint.safetensors",
  "config.json",
  "dynamics.safetensors",
  "metrics.jsonl",
  ...RESULTS,
] as const;
type Name = (typeof FILES)[number];

/** Where a run goes on while the folder still holds the one that it will replace. */
const NEXT = "next.partial";

/** The folder of `ballast train`. An earlier run in it stays whole until a new one has finished. */
export class TrainFolder {
  readonly path: string;
  /** Holds the run that is resumed. */
  readonly #source: string | undefined;
  /** Holds this run until it has finished. */
  readonly #workspace: string;

  private constructor(path: string, source: string | undefined, workspace: string) {
    this.path = path;
    this.#source = source;
    this.#workspace = workspace;
  }

  static async forNewRun(path: string, force: boolean | undefined): Promise<TrainFolder> {
    await RunFolder.claim(path, FILES, force);
    const next = join(path, NEXT);
    if (!force && holds(next, ["config.json"]))
      throw new InputError(
        `${next} holds an unfinished run. Add --resume, or --force to replace it.`,
      );
    const isTaken = holds(path, FILES) || existsSync(next);
    return new TrainFolder(path, undefined, isTaken ? next : path);
  }

  static async forResuming(path: string): Promise<TrainFolder> {
    await RunFolder.claim(path, FILES, true);
    const next = join(path, NEXT);
    const source = holds(next, ["config.json"]) ? next : path;
    if (source === next) tell(`Note: the run that goes on is the unfinished one in ${next}.`);
    const isFinished = holds(source, RESULTS);
    const needed: Name[] = isFinished ? ["config.json", "checkpoint.safetensors"] : [];
    if (holds(source, ["checkpoint.safetensors"])) needed.push("config.json");
    const missing = needed.find((name) => !holds(source, [name]));
    if (missing) {
      throw new InputError(
        `${source} has no ${missing}, so its run cannot go on. Restore that file, or train again with another --out.`,
      );
    }
    return new TrainFolder(path, source, isFinished ? next : source);
  }

  /** Where the run that is resumed keeps a file. */
  earlier(name: Name): string {
    return join(this.#source ?? this.#workspace, name);
  }

  /** Where the finished run will have a file. */
  pathOf(name: Name): string {
    return join(this.path, name);
  }

  /** Makes room for the run's files. If `work` then fails before it has a checkpoint, it leaves none. */
  async during<Result>(work: () => Promise<Result>): Promise<Result> {
    const inPlace = this.#workspace === this.#source;
    if (inPlace) await removePartialFiles(this.#workspace, FILES);
    else await this.#clear();
    try {
      return await work();
    } catch (error) {
      if (!inPlace && !(this.has("config.json") && this.has("checkpoint.safetensors")))
        await this.#clear();
      throw error;
    }
  }

  /** Whether this run has written a file. */
  has(name: Name): boolean {
    return holds(this.#workspace, [name]);
  }

  save(name: Name, content: Content): Promise<void> {
    return saveFile(join(this.#workspace, name), content);
  }

  async append(name: Name, content: string | Uint8Array): Promise<void> {
    const path = join(this.#workspace, name);
    await appendFile(path, content).catch(cannot("write", path));
  }

  /** Writes the results, and puts the run in the place of any earlier one. */
  async finish(results: Partial<Record<Name, Content>>): Promise<void> {
    await replaceFiles(this.#workspace, new Map(RESULTS.map((name) => [name, results[name]])));
    if (this.#workspace !== this.path) moveFiles(FILES, this.#workspace, this.path);
    await rm(join(this.path, NEXT), { recursive: true, force: true });
  }

  async #clear(): Promise<void> {
    for (const name of FILES) await rm(join(this.#workspace, name), { force: true });
    await rm(join(this.path, NEXT), { recursive: true, force: true });
  }
}

function holds(folder: string, names: readonly Name[]): boolean {
  return names.some((name) => existsSync(join(folder, name)));
}
