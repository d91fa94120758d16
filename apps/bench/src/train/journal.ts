import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { crc32 } from "node:zlib";
import { type Checkpoint, InputError, type Learner, type Metrics } from "@ballast-rl/core-mdp";
import { decodeSafetensors, encodeSafetensors } from "@ballast-rl/core-mdp/internal";
import type { Content } from "../cli/files.js";
import { jsonText, parseJson } from "../cli/json.js";
import { FORMAT_VERSION } from "./config.js";
import { EVENTS, type TrainFolder } from "./folder.js";
import type { Provenance } from "./provenance.js";
import { eventFile, eventOf } from "./tensorboard.js";

/** The least time between two checkpoints, each of which waits for the disk. */
const CHECKPOINT_MILLISECONDS = 250;

/** A run's metrics and checkpoint, kept so that a kill at any moment loses only the steps since the last. */
export class Journal {
  readonly history: Metrics[] = [];

  readonly #folder: TrainFolder;
  readonly #learner: Learner;
  readonly #provenance: Provenance;
  readonly #encodePolicy: (() => Content) | undefined;
  #checkpointDue = 0;

  /** @param encodePolicy - Gives the present policy's file, if the one with the best `return` is to be kept. */
  constructor(
    folder: TrainFolder,
    learner: Learner,
    provenance: Provenance,
    encodePolicy?: () => Content,
  ) {
    this.#encodePolicy = encodePolicy;
    this.#folder = folder;
    this.#learner = learner;
    this.#provenance = provenance;
  }

  /** Takes the learner to the checkpoint, if there is one, and drops any metrics from after it. */
  async restore(goal: number): Promise<void> {
    const path = this.#folder.earlier("checkpoint.safetensors");
    if (existsSync(path)) {
      const { arrays, metadata } = decodeSafetensors(await readFile(path), path);
      if (metadata.formatVersion !== String(FORMAT_VERSION))
        throw new InputError(`${path} is not a checkpoint that this release can read.`);
      if (metadata.checksum !== undefined && metadata.checksum !== checksumOf(arrays))
        throw new InputError(`${path} is damaged: its arrays do not match their checksum.`);
      this.#provenance.requireSame(metadata, path);
      this.#learner.state.set(arrays);
    }
    const log = this.#folder.earlier("metrics.jsonl");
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
  }

  /** Saves where the run starts from. The config comes last, since it is what marks a run. */
  async begin(config: string, dynamics?: Uint8Array): Promise<void> {
    if (this.#learner.steps > 0) await this.checkpoint();
    if (dynamics) await this.#folder.save("dynamics.safetensors", dynamics);
    const lines = this.history.map((metrics) => jsonText(metrics));
    await this.#folder.save("metrics.jsonl", lines);
    await this.#folder.save(EVENTS, eventFile(this.history));
    const best = this.#folder.earlier("best.safetensors");
    if (this.history.length > 0 && existsSync(best))
      await this.#folder.save("best.safetensors", await readFile(best));
    await this.#folder.save("config.json", [config]);
  }

  async record(metrics: Metrics, isLast: boolean): Promise<void> {
    const isBest = this.history.every((line) => !(line.return > metrics.return));
    // A run of an earlier release has kept none so far.
    if (this.#encodePolicy && (isBest || !this.#folder.has("best.safetensors")))
      await this.#folder.save("best.safetensors", this.#encodePolicy());
    this.history.push(metrics);
    await this.#folder.append("metrics.jsonl", jsonText(metrics));
    await this.#folder.append(EVENTS, eventOf(metrics));
    if (isLast || performance.now() >= this.#checkpointDue) await this.checkpoint();
  }

  async checkpoint(): Promise<void> {
    const arrays = this.#learner.state.get();
    const metadata = {
      formatVersion: String(FORMAT_VERSION),
      ...this.#provenance.metadata,
      checksum: checksumOf(arrays),
    };
    await this.#folder.save("checkpoint.safetensors", encodeSafetensors(arrays, metadata));
    this.#checkpointDue = performance.now() + CHECKPOINT_MILLISECONDS;
  }
}

function checksumOf(arrays: Checkpoint): string {
  // zlib answers 0 for an array without memory, whatever came before it.
  const filled = Object.values(arrays).filter(({ length }) => length > 0);
  return String(filled.reduce((sum, array) => crc32(array, sum), 0));
}

function metricsOf(line: string, where: string): Metrics {
  try {
    const entries = Object.entries(parseJson(line) as object);
    return Object.fromEntries(entries.map(([name, value]) => [name, value ?? Number.NaN]));
  } catch {
    throw new InputError(`${where} is not a line of metrics. Remove it.`);
  }
}
