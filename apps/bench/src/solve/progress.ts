import type { SolveOptions } from "@ballast-rl/core-mdp";
import { DEFAULT_TOLERANCE } from "@ballast-rl/core-mdp/internal";
import { withProgress } from "../cli/terminal.js";

/** Runs a solver under a bar that follows its error bound, or else its steps. */
export function solvingWithProgress<Result>(
  { horizon, tolerance = DEFAULT_TOLERANCE }: SolveOptions,
  solve: (watching: Pick<SolveOptions, "onProgress">) => Result,
): Result {
  return withProgress("Solving", (report) => {
    let firstBound = Infinity;
    return solve({
      onProgress({ sweeps, errorBound }) {
        if (firstBound === Infinity) firstBound = errorBound;
        report(
          horizon && errorBound === Infinity
            ? sweeps / horizon
            : Math.log(firstBound / errorBound) / Math.log(firstBound / tolerance),
        );
      },
    });
  });
}
