/** How far a solver has come. */
export interface Progress {
  readonly sweeps: number;
  /** The best bound so far; Infinity until there is one. */
  readonly errorBound: number;
}

/** Counts sweeps, reports progress, and says when a solver must stop. */
export class SweepBudget {
  sweeps = 0;
  errorBound = Infinity;
  exhausted = false;

  readonly #maxSweeps: number;
  readonly #onProgress: ((progress: Progress) => unknown) | undefined;

  constructor(maxSweeps: number, onProgress?: (progress: Progress) => unknown) {
    this.#maxSweeps = maxSweeps;
    this.#onProgress = onProgress;
  }

  /** Records a sweep, and the bound that it proved. */
  spend(errorBound = Infinity): void {
    this.sweeps++;
    this.errorBound = Math.min(this.errorBound, errorBound);
    const stopped =
      this.#onProgress?.({ sweeps: this.sweeps, errorBound: this.errorBound }) === false;
    this.exhausted ||= stopped || this.sweeps >= this.#maxSweeps;
  }
}
