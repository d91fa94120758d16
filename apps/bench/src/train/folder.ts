import { existsSync } from "node:fs";
import { appendFile, readFile } from "node:fs/promises";
import { InputError, type Learner, type Metrics } from "@ballast-rl/core-mdp";
import { decodeSafetensors, encodeSafetensors } from "@ballast-rl/core-mdp/internal";
import { jsonText, parseJson } from "../cli/json.js";
import type { RunFolder } from "../cli/run-folder.js";
import { FORMAT_VERSION } from "./config.js";
import type { Provenance } from "./provenance.js";

/** A replaced run loses its checkpoint first, so that no later one can resume from it. */
export const FILES = [
  "checkpoint.safetensors",
  "config.json",
  "dynamics.safetensors",
  "metrics.jsonl",
  "policy.csv",
  "policy.safetensors",
  "result.json",
  "report.html",
] as const;
export type TrainFolder = RunFolder<(typeof FILES)[number]>;

/** A run's metrics and checkpoint, kept so that a kill at any moment loses only the steps since the last. */
export class Journal {
  readonly history: Metrics[] = [];

  readonly #folder: TrainFolder;
  readonly #learner: Learner;
  readonly #provenance: Provenance;

  constructor(folder: TrainFolder, learner: Learner, provenance: Provenance) {
    this.#folder = folder;
    this.#learner = learner;
    this.#provenance = provenance;
  }

  /** Takes the learner to the checkpoint, if there is one, and drops any metrics from after it. */
  async restore(goal: number): Promise<void> {
    const path = this.#folder.pathOf("checkpoint.safetensors");
    if (existsSync(path)) {
      const { arrays, metadata } = decodeSafetensors(await readFile(path), path);
      if (metadata.formatVersion !== String(FORMAT_VERSION))
        throw new InputError(`${path} is not a checkpoint that this release can read.`);
      this.#provenance.requireSame(metadata, path);
      this.#learner.state.set(arrays);
      // The config is about to gain this release's new options, so the checkpoint must know them first.
      if (metadata.settings !== this.#provenance.metadata.settings) await this.checkpoint();
    }
    const log = this.#folder.pathOf("metrics.jsonl");
    if (!existsSync(log)) return;
    // What follows the last line end was cut short.
    const lines = (await readFile(log, "utf8")).split("\n").slice(0, -1);
    for (const [index, line] of lines.entries()) {
      const metrics = metricsOf(line, `${log}, line ${index + 1}`);
      if (metrics.steps <= this.#learner.steps) this.history.push(metrics);
    }
    // The last line may be past the goal, by the rest of an episode.
    if (goal <= (this.history.at(-2)?.steps ?? 0))
      throw new InputError(
        `The run is already at ${this.#learner.steps} steps, and cannot go back to ${goal}.`,
      );
    await this.#folder.save(
      "metrics.jsonl",
      this.history.map((metrics) => jsonText(metrics)),
    );
  }

  async record(metrics: Metrics): Promise<void> {
    this.history.push(metrics);
    await appendFile(this.#folder.pathOf("metrics.jsonl"), jsonText(metrics));
    await this.checkpoint();
  }

  async checkpoint(): Promise<void> {
    const metadata = { formatVersion: String(FORMAT_VERSION), ...this.#provenance.metadata };
    await this.#folder.save(
      "checkpoint.safetensors",
      encodeSafetensors(this.#learner.state.get(), metadata),
    );
  }
}

function metricsOf(line: string, where: string): Metrics {
  try {
    const entries = Object.entries(parseJson(line) as object);
    return Object.fromEntries(entries.map(([name, value]) => [name, value ?? Number.NaN]));
  } catch {
    throw new InputError(`${where} is not a line of metrics. Remove it.`);
  }
}
