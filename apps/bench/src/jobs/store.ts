import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import type { Metrics } from "@ballast-rl/core-mdp";
import * as v from "valibot";
import { saveFile } from "../cli/files.js";
import { jsonText, readJson } from "../cli/json.js";
import { sha256Of } from "./inputs.js";
import { essenceOf, idOf, type Outcome, POLICY_FORMATS, type Work } from "./work.js";

/** Of a stored job, and of a summary. */
const FORMAT_VERSION = 1;

const storedSchema = v.object({
  formatVersion: v.literal(FORMAT_VERSION),
  metrics: v.record(v.string(), v.number()),
});

/** Finished jobs and their policies, a file each. Names follow from content, so two such folders merge by copying. */
export class JobStore {
  readonly #out: string;

  constructor(out: string) {
    this.#out = out;
  }

  /** Nothing if the job is not there whole, in which case it is run again. */
  async find(work: Work): Promise<Metrics | undefined> {
    const found = await readJson(this.#pathOf(work)).catch(() => undefined);
    return v.is(storedSchema, found) ? found.metrics : undefined;
  }

  /** The path, from `out`, of a policy that was trained as this job's would be. */
  findPolicy(work: Work): string | undefined {
    const stem = policyStemOf(work);
    return POLICY_FORMATS.map((format) => `${stem}.${format}`).find((path) =>
      existsSync(join(this.#out, path)),
    );
  }

  /**
   * Whether a policy has the bytes that it was saved with, since a table that is cut short may still
   * read as one. Nothing if it has no checksum.
   */
  async isIntact(policy: string): Promise<boolean | undefined> {
    const path = join(this.#out, policy);
    if (!existsSync(`${path}.sha256`)) return undefined;
    return Promise.all([readFile(path), readFile(`${path}.sha256`, "utf8")]).then(
      async ([bytes, line]) => line.startsWith(await sha256Of([bytes])),
      () => false,
    );
  }

  async keep(work: Work, { policy, ...outcome }: Outcome): Promise<void> {
    if (policy) {
      const path = join(this.#out, `${policyStemOf(work)}.${policy.format}`);
      const bytes = Buffer.from(policy.base64, "base64");
      await saveFile(`${path}.sha256`, [`${await sha256Of([bytes])}  ${basename(path)}\n`]);
      await saveFile(path, bytes);
    }
    if ("metrics" in outcome) {
      await saveFile(this.#pathOf(work), [
        jsonText({ formatVersion: FORMAT_VERSION, ...essenceOf(work), metrics: outcome.metrics }),
      ]);
    }
  }

  #pathOf(work: Work): string {
    const group = work.recipe.kind === "experiment" ? work.recipe.name : "sweeps";
    return join(this.#out, "jobs", group, `${idOf(work)}.json`);
  }
}

/** Leaves out how the policy is scored, so that new tests need no new training. */
function policyStemOf({ recipe, inputs }: Work): string {
  const unscored = recipe.kind === "training" ? { ...recipe, scoring: { tests: {} } } : recipe;
  return `policies/${idOf({ recipe: unscored, inputs })}`;
}
