import type { Batch, SacAgent } from "@ballast-rl/agents/seams";
import { InputError, type Random } from "@ballast-rl/core-mdp";
import type { Tensor } from "@ballast-rl/nn";
import type { Dynamics, Prediction } from "../dynamics/ensemble.js";
import type { WorldModel } from "../dynamics/world.js";

/** What a method's pessimism works with. */
export interface PessimismContext {
  readonly agent: SacAgent;
  readonly world: WorldModel;
  readonly random: Random;
  /** minⱼ Q̄ⱼ(s, a) with a drawn from the policy, for observations with any leading axes. */
  policyValue(observations: Tensor): Tensor;
}

/** Where a method adds its one idea to model-based SAC. Logged rows are never penalised. */
export interface Pessimism {
  /** Whether values count the policy's entropy. */
  readonly entropy: boolean;
  /** Whether imagined rows keep their member's `means` and `stds`, and the `priorStds` of the step before. */
  readonly keepsMoments?: boolean;
  /** Taken off an imagined reward when it is stored, given every member's prediction. */
  rewardPenalty?(prediction: Prediction, context: PessimismContext): Tensor;
  /** Taken off the ordinary targets of imagined rows, at each update. */
  targetPenalty?(imagined: Batch, context: PessimismContext): Tensor;
  /** The targets of imagined rows, in place of the ordinary ones. */
  target?(imagined: Batch, context: PessimismContext): Tensor;
  /** What the actor raises, in place of the critics' values. */
  actorValues?(batch: Batch, actions: Tensor, context: PessimismContext): Tensor;
}

/** qₑ: the mean value of some successors drawn from each member, as [members, batch]. */
export function memberValues(
  { observations, actions }: Batch,
  context: PessimismContext,
  successors: number,
): Tensor {
  const { world, random } = context;
  const prediction = world.predict(observations, actions);
  const [mean, std] = [prediction.mean, prediction.std].map((part) => world.parts(part)[0]);
  return context.policyValue(world.draw({ mean, std }, random, successors)).mean(0);
}

export function requireEnsemble(method: string, { layout }: Dynamics): void {
  if (layout.members < 2)
    throw new InputError(`${method} measures how models disagree, so it needs at least 2 elites.`);
}
