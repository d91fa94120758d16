import {
  availableActions,
  checkpointOf,
  type Discrete,
  type Env,
  requireDiscrete,
  type TabularLearner,
  tabularLearner,
} from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions, required } from "@ballast-rl/core-mdp/options";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { erm } from "../measures/entropic.js";
import { SoftmaxTable } from "./softmax.js";

export const policyGradientOptions = {
  beta: required(
    is.nonNegative,
    "Risk aversion β of the entropic risk measure, in inverse units of reward. 0 gives plain REINFORCE.",
  ),
  random: required(is.random, "Source of the learner's random draws."),
  discount: option(is.share, 1, "Discount factor γ."),
  horizon: option(is.positiveWhole, 100, "Time limit of an episode, in steps."),
  batchEpisodes: option(
    is.numberThat(
      "a whole number from 2 to a million, as one episode's weight cancels",
      (n) => Number.isInteger(n) && n > 1 && n <= 1e6,
    ),
    256,
    "Number of episodes per update. It must be large enough to hold the bad episodes that matter.",
  ),
  stepSize: option(is.positive, 0.05, "Step size: about how far one update moves a logit."),
};
export type PolicyGradientOptions = OptionsOf<typeof policyGradientOptions>;

/** How fast the mean square of each logit's gradient forgets. */
const FORGETTING = 0.01;

/**
 * Learns a stationary policy for the ERM of the whole return R (Russel's theorem 6.2.3):
 *
 *     ∇ERM = −E[exp(−βR)·Σ ∇ ln π] / (β·E[exp(−βR)]).
 *
 * A batch estimates both means, so it must be large enough to hold the bad episodes that matter.
 *
 * @example
 * await train(rasrPolicyGradient(env, { beta: 0.5, random }), { steps: 1e6 });
 */
export function rasrPolicyGradient(
  env: Env<Discrete, Discrete>,
  options: PolicyGradientOptions,
): TabularLearner {
  const settings = parseOptions(policyGradientOptions, options);
  const { beta, discount, horizon, batchEpisodes, stepSize, random } = settings;
  requireDiscrete(env, 4);
  const actionCount = env.actionSpace.size;
  const table = new SoftmaxTable(env.observationSpace.size, actionCount);
  const gradient = new Float64Array(table.logits.length);
  const meanSquare = new Float64Array(table.logits.length);
  const returns = new Float64Array(batchEpisodes);
  const counts = { steps: 0, updates: 0 };
  const risk = erm(beta);

  /** Plays an episode, and gives its decisions as state · actionCount + action. */
  function play(episode: number): number[] {
    const decisions: number[] = [];
    returns[episode] = 0;
    for (let state = env.reset(), weight = 1; decisions.length < horizon; weight *= discount) {
      const mask = availableActions(env);
      if (!mask.includes(1)) break;
      table.available.set(mask, state * actionCount);
      const action = table.draw(state, random);
      decisions.push(state * actionCount + action);
      const { observation, reward, terminated, truncated } = env.step(action);
      returns[episode] += weight * reward;
      if (terminated || truncated) break;
      state = observation;
    }
    counts.steps += Math.max(1, decisions.length);
    return decisions;
  }

  function update(): void {
    const episodes = Array.from(returns, (_, episode) => play(episode));
    const value = risk.of(returns);
    gradient.fill(0);
    for (const [episode, decisions] of episodes.entries()) {
      // Measured from the batch's ERM, the weights have mean 0, which is the usual baseline.
      const surplus = returns[episode] - value;
      const weight = beta > 0 ? -Math.expm1(-beta * surplus) / beta : surplus;
      const share = weight / batchEpisodes;
      for (const at of decisions)
        table.addScore(Math.floor(at / actionCount), at % actionCount, share, gradient);
    }
    // Each logit moves by its gradient over that gradient's typical size, so rewards need no scaling.
    const seen = 1 - (1 - FORGETTING) ** ++counts.updates;
    for (let i = 0; i < gradient.length; i++) {
      meanSquare[i] += FORGETTING * (gradient[i] ** 2 - meanSquare[i]);
      if (meanSquare[i] > 0)
        table.logits[i] += (stepSize * gradient[i]) / Math.sqrt(meanSquare[i] / seen);
    }
  }

  const { logits, available } = table;
  return tabularLearner({
    actionCount,
    counts,
    advance: update,
    metrics: () => ({ estimate: risk.of(returns), meanReturn: meanOf(returns) }),
    choices: () => table.likeliest(),
    state: checkpointOf({ logits, available, meanSquare, returns }, counts, [random, env.random]),
  });
}
