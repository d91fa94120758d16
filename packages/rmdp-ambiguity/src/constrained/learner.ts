import {
  checkpointOf,
  evaluateNominal,
  InputError,
  type Mdp,
  type StationaryTable,
  type TabularLearner,
  tabularLearner,
} from "@ballast-rl/core-mdp";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { dot } from "@ballast-rl/core-mdp/statistics";
import { evaluateRobust, solveRobust } from "../solve/robust.js";
import { type GradientEstimate, sampleGradient } from "./gradient.js";
import { withSignal, worstKernelAt } from "./nature.js";
import {
  type LagrangianSettings,
  type RcAcOptions,
  type RcPgOptions,
  rcAcOptions,
  rcPgOptions,
} from "./options.js";
import { type ConstrainedScore, combined, type Signals, scoreOf, signalsOf } from "./problem.js";
import { limitSpread, softmax } from "./softmax.js";

/** Its policy is the iterate of highest return within the budget or, if there is none, of least cost. */
export interface ConstrainedLearner extends TabularLearner {
  /** The exact score of that policy. Check `feasible` before you use it. */
  score(): ConstrainedScore;
}

/**
 * Policy gradient on the Lagrangian of a robust constrained MDP (Russel's algorithm 4). Nature
 * answers the policy's exact values. Without a budget or a set it is robust or plain REINFORCE.
 *
 * @example
 * const learner = rcPolicyGradient(mdp, { costs, budget: 2, discount: 0.9, ambiguity, random });
 * await train(learner, { steps: 3e6 });
 */
export function rcPolicyGradient(mdp: Mdp, options: RcPgOptions): ConstrainedLearner {
  return lagrangianLearner(mdp, parseOptions(rcPgOptions, options));
}

/** As `rcPolicyGradient`, with a learned critic for each signal, which nature answers (his algorithm 5). */
export function rcActorCritic(mdp: Mdp, options: RcAcOptions): ConstrainedLearner {
  return lagrangianLearner(mdp, parseOptions(rcAcOptions, options));
}

/** The updates after which steps begin to shrink. */
const PATIENCE = 100;
/** Conditions A.4 to A.6: λ must move ever more slowly than the actor. */
const [ACTOR_DECAY, MULTIPLIER_DECAY] = [0.6, 0.9];
/** How far a logit may at first trail its state's largest. An action never tried could not come back. */
const FIRST_SPREAD = 6;
/** How fast the gradient's mean square forgets. */
const FORGETTING = 0.05;

function lagrangianLearner(mdp: Mdp, settings: LagrangianSettings): ConstrainedLearner {
  const { random, adversary, discount, actorStep, multiplierStep, damping, criticStep } = settings;
  const signals = signalsOf(mdp, settings);
  const { budget, robust } = signals;
  const models = [signals.reward, signals.safety];
  const { price, costSpan } = tradeOff(signals);
  const maxMultiplier = settings.maxMultiplier ?? 100 * price;
  const clipped = (multiplier: number): number => Math.min(Math.max(0, multiplier), maxMultiplier);
  const logits = new Float64Array(mdp.pairCount);
  const critics = models.map(() => new Float64Array(mdp.stateCount));
  const kept = softmax(mdp, logits);
  const counts = { steps: 0, updates: 0, multiplier: 0, meanSquare: 0 };
  let keptScore: ConstrainedScore | undefined;
  const score = (): ConstrainedScore => (keptScore ??= scoreOf(signals, randomized(kept)));

  /** The kernel in which to play for a signal: 0 for rewards, 1 for safety. */
  function kernelFor(signal: number, policy: Float64Array): Mdp {
    const against = (model: Mdp, critic: Float64Array): Mdp =>
      criticStep === undefined
        ? evaluateRobust(model, randomized(policy), robust).worstKernel()
        : worstKernelAt(model, policy, critic, robust);
    if (adversary === "combined") {
      const critic = critics[0].map((value, s) => value + counts.multiplier * critics[1][s]);
      return withSignal(against(combined(signals, counts.multiplier), critic), models[signal]);
    }
    const minimised = { each: signal, reward: 0, constraint: 1 }[adversary];
    const kernel = against(models[minimised], critics[minimised]);
    return minimised === signal ? kernel : withSignal(kernel, models[signal]);
  }

  function play(signal: number, policy: Float64Array): GradientEstimate {
    const kernel = kernelFor(signal, policy);
    const values =
      criticStep === undefined
        ? evaluateNominal(kernel, randomized(policy), { discount }).values
        : critics[signal];
    const sampled = sampleGradient(kernel, policy, values, settings, random);
    counts.steps += sampled.steps;
    return sampled;
  }

  function update(): void {
    const policy = softmax(mdp, logits);
    const age = 1 + counts.updates++ / PATIENCE;
    const { gradient } = play(0, policy);
    // The critic of costs is also needed wherever nature answers it.
    if (budget < Infinity || adversary === "constraint") {
      const safe = play(1, policy);
      const pressure = budget < Infinity ? (price * (-safe.return - budget)) / costSpan : 0;
      // λ alone lags so far that the softmax can saturate first, so the actor also feels the
      // present excess, as under an augmented Lagrangian.
      const weight = clipped(counts.multiplier + damping * pressure);
      for (const [pair, slope] of safe.gradient.entries()) gradient[pair] += weight * slope;
      const rate = multiplierStep * age ** -MULTIPLIER_DECAY;
      counts.multiplier = clipped(counts.multiplier + rate * pressure);
    }

    // The step is relative to the gradient's typical size, so rewards need no scaling.
    counts.meanSquare +=
      Math.max(FORGETTING, 1 / counts.updates) * (dot(gradient, gradient) - counts.meanSquare);
    if (counts.meanSquare === 0) return;
    const step = (actorStep * age ** -ACTOR_DECAY) / Math.sqrt(counts.meanSquare);
    for (const [pair, slope] of gradient.entries()) logits[pair] += step * slope;
    limitSpread(mdp, logits, FIRST_SPREAD + 2 * Math.log(age));
    keepIfBetter(softmax(mdp, logits));
  }

  function keepIfBetter(policy: Float64Array): void {
    const candidate = scoreOf(signals, randomized(policy));
    const better = score().feasible
      ? candidate.feasible && candidate.return > score().return
      : candidate.feasible || candidate.cost < score().cost;
    if (!better) return;
    kept.set(policy);
    keptScore = candidate;
  }

  function choices(): Float64Array {
    const table = new Float64Array(mdp.stateCount * mdp.actionIds.length);
    for (let state = 0; state < mdp.stateCount; state++)
      for (let pair = mdp.pairStart[state]; pair < mdp.pairStart[state + 1]; pair++)
        table[state * mdp.actionIds.length + mdp.pairAction[pair]] = kept[pair];
    return table;
  }

  const safeties = signals.safety.reward;
  const [rewardCritic, safetyCritic] = critics;
  const saved = checkpointOf({ logits, kept, rewardCritic, safetyCritic }, counts, [random]);
  return tabularLearner({
    actionCount: mdp.actionIds.length,
    counts,
    advance: update,
    metrics() {
      const latest = scoreOf(signals, randomized(softmax(mdp, logits)));
      return {
        robustReturn: score().return,
        robustCost: score().cost,
        latestReturn: latest.return,
        latestCost: latest.cost,
        multiplier: counts.multiplier,
      };
    },
    score,
    choices,
    state: {
      get: () => ({ ...saved.get(), safeties: safeties.slice() }),
      set(checkpoint) {
        if (safeties.some((safety, t) => safety !== checkpoint.safeties?.[t]))
          throw new InputError(
            "The checkpoint was made with other costs. Restore them, or start a new run.",
          );
        saved.set(checkpoint);
        keptScore = undefined;
      },
    },
  });
}

function randomized(probabilities: Float64Array): StationaryTable {
  return { kind: "randomized", probabilities };
}

/**
 * The units of λ's step: how much cost lies between the greediest policy and the safest, and the
 * return that each unit of it brings. Both are 1 where there is nothing to trade.
 */
function tradeOff(signals: Signals): { price: number; costSpan: number } {
  const [greedy, safest] = [signals.reward, signals.safety].map((model) =>
    scoreOf(signals, solveRobust(model, signals.robust).policy),
  );
  const [gain, costSpan] = [greedy.return - safest.return, greedy.cost - safest.cost];
  const noise = greedy.errorBound + safest.errorBound;
  if (costSpan <= noise) return { price: 1, costSpan: 1 };
  return { price: (gain > noise ? gain : 1) / costSpan, costSpan };
}
