import { editGuard } from "./edits.js";
import { failureOf } from "./failure.js";
import { jobPool, type Pool } from "./pool.js";
import { needsPython } from "./recipe.js";
import type { LocalWork, Outcome, Runner } from "./work.js";

/** Worker threads. A job that takes its thread down fails alone. */
export class Threads {
  readonly #pool: Pool<LocalWork, Outcome>;

  constructor(count: number) {
    this.#pool = jobPool(count);
  }

  async run(work: LocalWork): Promise<Outcome> {
    // A learner never closes its environments, so their Python processes last as long as its thread.
    const isPython = work.recipe.kind === "training" && needsPython(work.recipe.env);
    const own = isPython && jobPool<LocalWork, Outcome>(1);
    const outcome = await (own || this.#pool).run(work).catch(failureOf);
    if (own) await own.destroy();
    return outcome;
  }

  close(): Promise<void> {
    return this.#pool.destroy();
  }
}

export function localRunner(count: number): Runner {
  return async (works, onOutcome) => {
    const threads = new Threads(count);
    const requireUnedited = editGuard();
    const waiting = [...works].reverse();
    const lane = async (): Promise<void> => {
      for (let next = waiting.pop(); next; next = waiting.pop()) {
        const [id, work] = next;
        const outcome = await threads.run(work);
        await requireUnedited(work);
        await onOutcome(id, outcome);
      }
    };
    try {
      await Promise.all(Array.from({ length: Math.min(count, works.size) }, lane));
    } finally {
      // If one lane could not store its result, the others take no more.
      waiting.length = 0;
      await threads.close();
    }
  };
}
