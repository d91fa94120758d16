import {
  availableActions,
  checkpointOf,
  type Discrete,
  type Env,
  InputError,
  requireDiscrete,
  softmaxInPlace,
  type TabularLearner,
  tabularLearner,
} from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { randomOption } from "../../learner-options.js";
import { featureOptions, featuresOf } from "./features.js";
import { discountOptions, horizonOption } from "./options.js";

export const naturalActorCriticOptions = {
  ...discountOptions,
  radius: option(
    is.nonNegative,
    0.02,
    "Radius R: how far, in L2, nature may move the expected features of the next state.",
  ),
  ...featureOptions,
  phaseSteps: option(
    is.positiveWhole,
    5000,
    "Number of steps of each round that go to the critic. As many again go to the actor.",
  ),
  criticStep: option(
    is.positiveShare,
    0.05,
    "Step size α for the state values, over the largest ‖φ‖².",
  ),
  actorStep: option(
    is.positiveShare,
    0.1,
    "Step size ζ for the action values, over the largest ‖φ‖².",
  ),
  policyStep: option(
    is.positive,
    0.5,
    "Step size η of the policy in the first round, in inverse units of reward.",
  ),
  growth: option(
    is.numberThat("a finite number of 1 or more", (n) => n >= 1 && n < Infinity),
    1.02,
    "Factor by which the policy's step size η grows each round.",
  ),
  exploration: option(
    is.share,
    0.5,
    "Share of the actor's samples that take a random action, so that no action value goes stale.",
  ),
  horizon: horizonOption,
  random: randomOption,
};
export type NaturalActorCriticOptions = OptionsOf<typeof naturalActorCriticOptions>;

/** The policy is greedy long before its step is this large, and the weights stay finite. */
const LARGEST_POLICY_STEP = 1e100;

/**
 * The robust natural actor-critic with linear features (algorithms 2 to 4). Each round fits the
 * values θ and then the action values u to the target of the integral probability metric's ball,
 *
 *     y = r + γφ(s′)ᵀθ − γR‖θ without the constant's weight‖₂,
 *
 * and moves the policy's weights by ηu. Its metric `estimate` is the robust gain, with no guarantee.
 *
 * @example
 * await train(robustNaturalActorCritic(env, { discount: 0.9, random }), { steps: 2e6 });
 */
export function robustNaturalActorCritic(
  env: Env<Discrete, Discrete>,
  options: NaturalActorCriticOptions,
): TabularLearner {
  const settings = parseOptions(naturalActorCriticOptions, options);
  const { discount, radius, phaseSteps, exploration, random } = settings;
  requireDiscrete(env, 8);
  const [stateCount, actionCount] = [env.observationSpace.size, env.actionSpace.size];
  const { ofState, ofPair } = featuresOf(stateCount, actionCount, options);
  const valueWeights = new Float64Array(ofState.dimension);
  const actionWeights = new Float64Array(ofPair.dimension);
  const policyWeights = new Float64Array(ofPair.dimension);
  const open = new Float64Array(stateCount * actionCount);
  const seen = new Float64Array(stateCount);
  const counts = { steps: 0, policyStep: settings.policyStep };
  const shares = new Float64Array(actionCount);

  /** Writes the softmax over a state's available actions into `shares`. */
  function softmax(state: number): Float64Array {
    for (let action = 0, pair = state * actionCount; action < actionCount; action++, pair++)
      shares[action] = open[pair] ? ofPair.dot(pair, policyWeights) : -Infinity;
    return softmaxInPlace(shares);
  }

  function penalty(): number {
    let squares = 0;
    for (let i = 1; i < valueWeights.length; i++) squares += valueWeights[i] ** 2;
    return radius * Math.sqrt(squares);
  }

  /** Takes one action and learns from it. Returns the next state, or −1 if the episode is over. */
  function move(state: number): number {
    const own = open.subarray(state * actionCount, (state + 1) * actionCount);
    if (!seen[state]) own.set(availableActions(env));
    seen[state] = 1;
    if (!own.includes(1)) return -1;

    const criticsTurn = counts.steps % (2 * phaseSteps) < phaseSteps;
    const explores = !criticsTurn && random.uniform() < exploration;
    const action = random.categorical(explores ? own : softmax(state));
    const { observation, reward, terminated, truncated } = env.step(action);
    const ahead = terminated ? 0 : ofState.dot(observation, valueWeights);
    const target = reward + discount * (ahead - penalty());
    if (criticsTurn) ofState.fit(state, valueWeights, target, settings.criticStep);
    else ofPair.fit(state * actionCount + action, actionWeights, target, settings.actorStep);
    return terminated || truncated ? -1 : observation;
  }

  function playEpisode(): void {
    let state = env.reset();
    for (let left = settings.horizon; left > 0 && state >= 0; left--) {
      state = move(state);
      if (++counts.steps % (2 * phaseSteps) !== 0) continue;
      for (let i = 0; i < policyWeights.length; i++)
        policyWeights[i] += counts.policyStep * actionWeights[i];
      counts.policyStep = Math.min(LARGEST_POLICY_STEP, counts.policyStep * settings.growth);
      requireStable(valueWeights, radius);
    }
  }

  function choices(): Float64Array {
    const chosen = new Float64Array(open.length);
    for (let state = 0; state < stateCount; state++)
      chosen.set(softmax(state), state * actionCount);
    return chosen;
  }

  function estimate(): number {
    const known = [...seen.keys()].filter((state) => seen[state]);
    const total = known.reduce((sum, state) => sum + ofState.dot(state, valueWeights), 0);
    return ((1 - discount) * total) / Math.max(1, known.length);
  }

  return tabularLearner({
    actionCount,
    counts,
    advance: playEpisode,
    metrics: () => ({ estimate: estimate() }),
    choices,
    state: checkpointOf({ valueWeights, actionWeights, policyWeights, open, seen }, counts, [
      env.random,
      random,
    ]),
  });
}

/** The ball allows negative probabilities, so the critic's update need not be a contraction. */
function requireStable(valueWeights: Float64Array, radius: number): void {
  if (valueWeights.every((weight) => Math.abs(weight) < 1e90)) return;
  throw new InputError(`The critic diverged. Lower the radius ${radius}, or the discount.`);
}
