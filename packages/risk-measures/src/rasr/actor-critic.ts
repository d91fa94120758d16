import {
  checkpointOf,
  type Mdp,
  mdpEnv,
  requireDiscrete,
  type TabularLearner,
  tabularLearner,
} from "@ballast-rl/core-mdp";
import { findPair, hasActions, initialDistribution } from "@ballast-rl/core-mdp/bellman";
import { is, type OptionsOf, option, parseOptions, required } from "@ballast-rl/core-mdp/options";
import { dot } from "@ballast-rl/core-mdp/statistics";
import { kernelOf } from "../measures/measure.js";
import { branchesOf, type StepRisk, stepRiskOptions } from "./nested.js";
import { mostBranches, Prospect } from "./prospect.js";
import { SoftmaxTable } from "./softmax.js";

export const actorCriticOptions = {
  random: required(is.random, "Source of the learner's random draws."),
  discount: option(is.share, 1, "Discount factor γ."),
  horizon: option(is.positiveWhole, 5, "Length of a training episode, in steps."),
  actorStep: option(
    is.positive,
    0.01,
    "Step size of the actor: about how far one step moves a logit.",
  ),
  criticStep: option(is.share, 0.1, "Learning rate of the tabular critic."),
  exploringStarts: option(
    is.boolean,
    true,
    "Whether episodes start from a random state and action, so that no action is given up for good.",
  ),
};
export type ActorCriticOptions = OptionsOf<typeof actorCriticOptions> & StepRisk;

/** How fast the mean square of a state's errors forgets. */
const FORGETTING = 0.002;

/**
 * Learns a policy for a nested risk (Russel's algorithm 7). Episodes follow `mdp`, and the error
 * Δ = ρ[r + γv(s′)] − v(s) of each action taken is found exactly from the model or `models`.
 * The critic moves by Δ, and the actor, more slowly, by Δ·∇ ln π.
 *
 * @example
 * await train(rasrActorCritic(mdp, { risk: erm(0.9), discount: 0.9, random }), { steps: 1e6 });
 */
export function rasrActorCritic(mdp: Mdp, options: ActorCriticOptions): TabularLearner {
  const settings = parseOptions({ ...stepRiskOptions, ...actorCriticOptions }, options);
  const { discount, horizon, actorStep, criticStep, exploringStarts, random } = settings;
  const env = mdpEnv(mdp, random);
  requireDiscrete(env, 2);
  const branches = branchesOf(mdp, options);
  const room = mostBranches(branches, mdp);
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
    const step = (actorStep * error) / Math.sqrt(meanSquare[state]);
    if (meanSquare[state] > 0) table.addScore(state, action, step, table.logits);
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
  return tabularLearner({
    actionCount,
    counts,
    advance: playEpisode,
    metrics: () => ({ estimate: dot(initial, values) }),
    choices: () => table.likeliest(),
    state: checkpointOf({ logits, available, values, meanSquare, visits }, counts, [random]),
  });
}
