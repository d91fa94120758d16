import { InputError, type Metrics } from "@ballast-rl/core-mdp";
import {
  type Estimate,
  estimateFunction,
  extentOf,
  type RunSample,
} from "@ballast-rl/core-mdp/statistics";
import type { Claim, Design, Job } from "./design.js";
import {
  type ClaimVerdict,
  isSaturated,
  LEAST_SEEDS,
  type Standing,
  verdictOf,
} from "./verdict.js";

export interface FinishedJob extends Job {
  readonly metrics: Metrics;
}

/** One average that a claim asked for. */
interface Asked {
  readonly tasks: readonly string[];
  readonly arm: string;
  readonly metric: string;
  readonly sample: RunSample;
  /** As it was first given to the claim. */
  value?: number;
}

const DIGITS = 9;

/** As a summary stores it. */
export function rounded(value: number): number {
  return Number(value.toPrecision(DIGITS));
}

/** An experiment's finished jobs, and what follows from them. */
export class Evidence {
  readonly #design: Design;
  readonly #seeds: number;
  readonly #byJob: ReadonlyMap<string, Metrics>;
  readonly #rates: ReadonlySet<string>;

  constructor(design: Design, seeds: number, finished: readonly FinishedJob[]) {
    this.#design = design;
    this.#seeds = seeds;
    this.#byJob = new Map(
      finished.map((job) => [JSON.stringify([job.task, job.arm, job.seed]), job.metrics]),
    );
    // Five wins of five must not pass for a certainty, whether or not they were declared a rate.
    const winsOrLosses = Object.keys(design.metrics).filter((metric) => {
      const runs = finished.flatMap(({ metrics }) => metrics[metric] ?? []);
      return runs.includes(1) && runs.every((run) => run === 0 || run === 1);
    });
    const shares = Object.keys(design.trials ?? {});
    this.#rates = new Set([...(design.rates ?? []), ...shares, ...winsOrLosses]);
  }

  /** By seed, or nothing if the arm has no such metric. */
  of(task: string, arm: string, metric: string): number[] | undefined {
    const at = (seed: number): number | undefined =>
      this.#byJob.get(JSON.stringify([task, arm, seed]))?.[metric];
    if (at(1) === undefined) return undefined;
    const length = this.#isSeeded(arm) ? this.#seeds : 1;
    return Array.from({ length }, (_, i) => at(i + 1) ?? Number.NaN);
  }

  score(task: string, arm: string, metric: string): Estimate {
    const { value, interval } = this.#estimate((score) => score(task, arm, metric));
    return { value, interval };
  }

  judge({ of, above, below }: Claim): Estimate & { verdict: ClaimVerdict } {
    const { value, interval, constant, seeded, asked } = this.#estimate(of);
    if (seeded && this.#seeds < LEAST_SEEDS) return { value, interval, verdict: "none" };
    // A value that five seeds share is their median, by the sign test, though it has no interval.
    const verdict = verdictOf({ above, below }, constant ? [value, value] : interval);
    const isTie =
      seeded && verdict !== "reproduced" && this.#isTie(asked, [above, below].includes(value));
    return { value, interval, verdict: isTie ? "saturated" : verdict };
  }

  /** @param isOnBound - Then one tied pair is the cause, as in a lead of 0 over the best of several rivals. */
  #isTie(asked: readonly Asked[], isOnBound: boolean): boolean {
    const standings = asked.map((one) => this.#standingOf(one));
    const tied = asked.map((one, i) =>
      asked.some(
        (other, j) =>
          other.arm !== one.arm &&
          other.metric === one.metric &&
          isSaturated(standings[i], standings[j]),
      ),
    );
    return isOnBound ? tied.some(Boolean) : tied.every(Boolean);
  }

  #standingOf({ tasks, metric, value = Number.NaN }: Asked): Standing {
    const all = tasks.flatMap((task) =>
      this.#design.tasks[task].flatMap((arm) => this.of(task, arm, metric) ?? []),
    );
    return { value: rounded(value), extent: extentOf(all.map(rounded)) };
  }

  #estimate(of: Claim["of"]): Estimate & { constant: boolean; seeded: boolean; asked: Asked[] } {
    const byKey = new Map<string, Asked>();
    const found = estimateFunction((average) =>
      of((pooled, arm, metric) => {
        const key = JSON.stringify([pooled, arm, metric]);
        const one = byKey.get(key) ?? this.#ask([pooled].flat(), arm, metric);
        byKey.set(key, one);
        const value = average(one.sample);
        one.value ??= value;
        return value;
      }),
    );
    const asked = [...byKey.values()];
    const seeded = asked.some(({ arm }) => this.#isSeeded(arm));
    const value = rounded(found.value);
    const [low, high] = seeded ? found.interval.map(rounded) : [value, value];
    return { value, interval: [low, high], constant: found.constant, seeded, asked };
  }

  #ask(tasks: readonly string[], arm: string, metric: string): Asked {
    const { trials } = this.#design;
    const runs = tasks.map((task) => {
      const own = this.of(task, arm, metric);
      if (own) return [task, own] as const;
      throw new InputError(`it asks for ${metric} of ${arm} on ${task}, which no job gave.`);
    });
    const average = this.#rates.has(metric) ? "mean" : "interquartile-mean";
    const sample = { runs: Object.fromEntries(runs), average, trials: trials?.[metric] } as const;
    return { tasks, arm, metric, sample };
  }

  #isSeeded(arm: string): boolean {
    return !this.#design.exact?.includes(arm);
  }
}
