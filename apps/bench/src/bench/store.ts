import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Metrics } from "@ballast-rl/core-mdp";
import * as v from "valibot";
import { jsonText, readJson } from "../cli/json.js";
import { saveFile } from "../cli/run-folder.js";
import { VERSIONS } from "../cli/versions.js";
import { nameOf, urlOf } from "./catalogue.js";
import type { Job } from "./experiment.js";

/** Of a stored job, and of a summary. */
export const FORMAT_VERSION = 1;

const storedSchema = v.object({
  formatVersion: v.literal(FORMAT_VERSION),
  metrics: v.record(v.string(), v.number()),
});

/** One experiment's finished jobs, a file each. A job is known by its content, so an edited experiment runs anew. */
export class JobStore {
  readonly #folder: string;
  readonly #code: string;

  private constructor(folder: string, code: string) {
    this.#folder = folder;
    this.#code = code;
  }

  static async open(out: string, source: string): Promise<JobStore> {
    return new JobStore(join(out, "jobs", nameOf(source)), await readFile(urlOf(source), "utf8"));
  }

  /** Nothing if the job is not there whole, in which case it is run again. */
  async find(job: Job): Promise<Metrics | undefined> {
    const stored = v.safeParse(
      storedSchema,
      await readJson(this.#pathOf(job)).catch(() => undefined),
    );
    return stored.success ? stored.output.metrics : undefined;
  }

  async keep(job: Job, metrics: Metrics): Promise<void> {
    await saveFile(this.#pathOf(job), [
      jsonText({ formatVersion: FORMAT_VERSION, ...job, metrics }),
    ]);
  }

  #pathOf({ task, arm, seed }: Job): string {
    const content = JSON.stringify([VERSIONS.ballast, this.#code, task, arm, seed]);
    return join(
      this.#folder,
      `${createHash("sha256").update(content).digest("hex").slice(0, 24)}.json`,
    );
  }
}
