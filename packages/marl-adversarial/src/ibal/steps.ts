import type { TeamEpisode } from "@ballast-rl/agents/seams";
import type { Random } from "@ballast-rl/core-mdp";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import { sizeOf } from "@ballast-rl/nn";

/** Gives a column at some steps, as [steps, …]; or at the steps after them. */
export type SampledSteps = (column: string, ahead?: 0 | 1) => Tensor;

/** One step from each episode. */
export function stepsFrom(
  nn: Runtime,
  episodes: readonly TeamEpisode[],
  random: Random,
): SampledSteps {
  const rows = episodes.map(({ length }) => random.integer(length));
  return (column, ahead = 0) => {
    const { shape } = episodes[0].columns[column];
    const size = sizeOf(shape);
    const values = new Float32Array(rows.length * size);
    for (const [i, row] of rows.entries()) {
      const start = (row + ahead) * size;
      values.set(episodes[i].columns[column].values.subarray(start, start + size), i * size);
    }
    return nn.tensor(values, [rows.length, ...shape]);
  };
}
