import type { Mdp, SideTableOptions } from "@ballast-rl/core-mdp";
import {
  loadDistances,
  loadPolicyTable,
  loadRadii,
  loadSourceRadii,
  loadWeights,
} from "@ballast-rl/core-mdp/node";

export type SideTables = ReturnType<typeof sideTables>;

export const sideTables = (mdp: Mdp, options: SideTableOptions) => ({
  policy: (path: string) => loadPolicyTable(path, mdp, options),
  weights: (path: string) => loadWeights(path, mdp, options),
  distances: (path: string) => loadDistances(path, mdp, options),
  radii: (path: string, radius?: number) => loadRadii(path, mdp, { ...options, radius }),
  radiiBySource: (path: string, radius: number | undefined, sources: readonly string[]) =>
    loadSourceRadii(path, mdp, { ...options, radius, sources }),
});
