import type { Solution } from "@ballast-rl/core-mdp";
import type { Task } from "./task.js";

/** What every method of `ballast solve` finds. */
export type Found = Pick<
  Solution,
  "criterion" | "values" | "policy" | "return" | "errorBound" | "converged" | "bounds"
>;

/** A task whose files are read. */
export interface Loaded {
  readonly task: Task;
  solve(): Answer;
}

/** A method's result. Solving is timed, and presenting is not. */
export interface Answer {
  readonly solution: Found;
  /** @param withFiles - Whether there will be a report, whose comparisons take time. */
  present(withFiles: boolean): Presentation;
}

/** What a method adds to the output that all share. */
export interface Presentation {
  /** Further fields of the JSON. */
  readonly fields: object;
  /** The last lines of the summary. */
  readonly verdict: readonly string[];
  /** A closing line for standard error. */
  readonly remark: string | undefined;
  readonly kernelLines?: Iterable<string> | undefined;
  /** Loads the plotting, which takes longer than a small model takes to solve. */
  report(): Promise<string>;
}
