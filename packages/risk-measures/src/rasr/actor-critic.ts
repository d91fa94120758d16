import {
  checkpointOf,
  choicePolicy,
  type Mdp,
  mdpEnv,
  type Random,
  requireDiscrete,
  type TabularLearner,
} from "@ballast-rl/core-mdp";
import { findPair, hasActions, initialDistribution } from "@ballast-rl/core-mdp/bellman";
import {
  option,
  parseOptions,
  positiveNumber,
  positiveWhole,
  randomStream,
  share,
  trueOrFalse,
} from "@ballast-rl/core-mdp/options";
import { dot } from "@ballast-rl/core-mdp/statistics";
import { kernelOf } from "../measures/measure.js";
import { branchesOf, type StepRisk, stepRiskEntries } from "./nested.js";
import { mostBranches, Prospect } from "./prospect.js";
import { SoftmaxTable } from "./softmax.js";

export interface ActorCriticOptions extends StepRisk {
  readonly random: Random;
  /** @defaultValue 1 */
  readonly discount?: number;
  /** The steps after which an episode starts again. @defaultValue 5 */
  readonly horizon?: number;
  /** About how far one step moves a logit. @defaultValue 0.01 */
  readonly actorStep?: number;
  /** The share of its error by which a value moves. @defaultValue 0.1 */
  readonly criticStep?: number;
  /** Whether episodes start from any state and action, so that none is given up for good. @defaultValue true */
  readonly exploringStarts?: boolean;
}

export const actorCriticSchema = {
  ...stepRiskEntries,
  random: randomStream,
  discount: option(share, 1, "the worth of a reward one step later"),
  horizon: option(positiveWhole, 5, "the steps after which an episode starts again"),
  actorStep: option(positiveNumber, 0.01, "about how far one step moves a logit"),
  criticStep: option(share, 0.1, "the share of its error by which a value moves"),
  exploringStarts: option(trueOrFalse, true, "whether episodes start from any state and action"),
};

/** How fast the mean square of a state's errors forgets. */
const FORGETTING = 0.002;

/**
 * Learns a policy for a nested risk (Russel's algorithm 7). Play follows `mdp`, and the error
 * Δ = ρ[r + γv(s′)] − v(s) of each action taken is found exactly from the model or `models`.
 * The critic moves by Δ, and the actor, more slowly, by Δ·∇ ln π.
 *
 * @example
 * await train(rasrActorCritic(mdp, { risk: erm(0.9), discount: 0.9, random }), { steps: 1e6 });
 */
export function rasrActorCritic(mdp: Mdp, options: ActorCriticOptions): TabularLearner {
  const { discount, horizon, actorStep, criticStep, exploringStarts } = parseOptions(
    actorCriticSchema,
    options,
  );
  const { random } = options;
  const env = mdpEnv(mdp, random);
  requireDiscrete(env, 2);
  const branches = branchesOf(mdp, options);
  const room = mostBranches(branches, mdp.pairStart);
  const prospect = new Prospect(branches, kernelOf(options.risk), room, discount, 1);
  const actionCount = mdp.actionIds.length;
  const table = new SoftmaxTable(mdp.stateCount, actionCount);
  const values = new Float64Array(mdp.stateCount);
  const meanSquare = new Float64Array(mdp.stateCount);
  const visits = new Float64Array(mdp.stateCount);
  const initial = initialDistribution(mdp);
  const counts = { steps: 0 };

  function learnFrom(state: number, action: number, onPolicy: boolean): void {
    const error = prospect.riskOf(findPair(mdp, state, action), values, 0) - values[state];
    if (onPolicy) values[state] += criticStep * error;
    // The actor's step is relative to the state's typical error, so rewards need no scaling.
    meanSquare[state] +=
      Math.max(FORGETTING, 1 / ++visits[state]) * (error ** 2 - meanSquare[state]);
    if (meanSquare[state] > 0)
      table.addScore(
        state,
        action,
        (actorStep * error) / Math.sqrt(meanSquare[state]),
        table.logits,
      );
  }

  function playEpisode(): void {
    let state = exploringStarts ? random.integer(mdp.stateCount) : env.reset();
    env.state.set(Float64Array.of(state));
    for (let step = 0; step < horizon; step++) {
      counts.steps++;
      if (!hasActions(mdp, state)) return;
      if (visits[state] === 0) table.available.set(env.actionMask(), state * actionCount);
      const exploring = exploringStarts && step === 0;
      const action = exploring ? random.categorical(env.actionMask()) : table.draw(state, random);
      learnFrom(state, action, !exploring);
      const { observation, terminated } = env.step(action);
      if (terminated) return;
      state = observation;
    }
  }

  const { logits, available } = table;
  return {
    get steps() {
      return counts.steps;
    },
    advanceTo(steps) {
      while (counts.steps < steps) playEpisode();
    },
    metrics: () => ({ estimate: dot(initial, values) }),
    choices: () => table.likeliest(),
    policy: () => choicePolicy(table.likeliest(), actionCount),
    state: checkpointOf({ logits, available, values, meanSquare, visits }, counts, [random]),
  };
}
