import type { Batch } from "@ballast-rl/agents/seams";
import type { Checkpoint, Settable } from "@ballast-rl/core-mdp";
import type { Tensor } from "@ballast-rl/nn";

/** Fitted Q iteration whose maximum is over actions like the logged ones. */
export interface BatchConstrainedQ {
  /** The best such action at each observation, and its value under the target networks. */
  bestAt(observations: Tensor): { readonly actions: Tensor; readonly values: Tensor };
  /** One step of everything. It returns the critics' loss. */
  fit(batch: Batch, targets: Tensor, steps: number): number;
  readonly state: Settable<Checkpoint>;
}
