import {
  availableActions,
  checkpointOf,
  choicePolicy,
  type Discrete,
  type Env,
  InputError,
  type Random,
  requireDiscrete,
  type TabularLearner,
} from "@ballast-rl/core-mdp";
import {
  nonNegative,
  numberThat,
  option,
  parseOptions,
  positiveNumber,
  positiveWhole,
  randomStream,
  share,
} from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { type FeatureOptions, featuresOf } from "./features.js";
import { type DiscountOptions, discountEntry, horizonEntry } from "./options.js";

export interface NaturalActorCriticOptions extends DiscountOptions, FeatureOptions {
  /** R: how far, in L2, nature may move the expected features of the next state. @defaultValue 0.02 */
  readonly radius?: number;
  /** The steps of each round that go to the critic, and as many again to the actor. @defaultValue 5000 */
  readonly phaseSteps?: number;
  /** α, over the largest ‖φ‖². @defaultValue 0.05 */
  readonly criticStep?: number;
  /** ζ, over the largest ‖φ‖². @defaultValue 0.1 */
  readonly actorStep?: number;
  /** η in the first round, in inverse units of reward. @defaultValue 0.5 */
  readonly policyStep?: number;
  /** The factor by which η grows each round. @defaultValue 1.02 */
  readonly growth?: number;
  /** The share of the actor's samples that try any action, so that none goes stale. @defaultValue 0.5 */
  readonly exploration?: number;
  /** The moves between two resets. @defaultValue 100 */
  readonly horizon?: number;
  readonly random: Random;
}

const stepSize = numberThat("a number above 0, up to 1", (n) => n > 0 && n <= 1);

export const naturalActorCriticSchema = {
  discount: discountEntry,
  radius: option(nonNegative, 0.02, "how far nature may move the expected features, in L2"),
  stateFeatures: v.optional(v.function("a function")),
  actionFeatures: v.optional(v.function("a function")),
  phaseSteps: option(positiveWhole, 5000, "a round's steps for the critic, and for the actor"),
  criticStep: option(stepSize, 0.05, "the step size in fitting the values"),
  actorStep: option(stepSize, 0.1, "the step size in fitting the action values"),
  policyStep: option(positiveNumber, 0.5, "the policy's first step, in inverse units of reward"),
  growth: option(
    numberThat("a finite number of 1 or more", (n) => n >= 1 && n < Infinity),
    1.02,
    "the factor by which the policy's step grows each round",
  ),
  exploration: option(share, 0.5, "the share of the actor's samples that try any action"),
  horizon: horizonEntry,
  random: randomStream,
};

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
  const settings = parseOptions(naturalActorCriticSchema, options);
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
    let top = -Infinity;
    for (let action = 0, pair = state * actionCount; action < actionCount; action++, pair++) {
      shares[action] = open[pair] ? ofPair.dot(pair, policyWeights) : -Infinity;
      top = Math.max(top, shares[action]);
    }
    if (top === -Infinity) return shares.fill(0);
    let total = 0;
    for (let action = 0; action < actionCount; action++) {
      shares[action] = Math.exp(shares[action] - top);
      total += shares[action];
    }
    for (let action = 0; action < actionCount; action++) shares[action] /= total;
    return shares;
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

  return {
    get steps() {
      return counts.steps;
    },
    advanceTo(steps) {
      while (counts.steps < steps) playEpisode();
    },
    metrics: () => ({ estimate: estimate() }),
    choices,
    policy: () => choicePolicy(choices(), actionCount),
    state: checkpointOf({ valueWeights, actionWeights, policyWeights, open, seen }, counts, [
      env.random,
      random,
    ]),
  };
}

/** The ball allows negative probabilities, so the critic's update need not be a contraction. */
function requireStable(valueWeights: Float64Array, radius: number): void {
  if (valueWeights.every((weight) => Math.abs(weight) < 1e90)) return;
  throw new InputError(`The critic diverged. Lower the radius ${radius}, or the discount.`);
}
