import { InputError, type Mdp, solveOptions } from "@ballast-rl/core-mdp";
import {
  expectedDifference,
  initialDistribution,
  setGreedyPolicy,
} from "@ballast-rl/core-mdp/bellman";
import { is, type OptionsOf, pickOptions, required } from "@ballast-rl/core-mdp/options";
import { dot } from "@ballast-rl/core-mdp/statistics";
import { type AlignedModel, membersOf, modelOptions, modelWeights } from "../members.js";

/** One of several models is true for the whole episode, and the agent does not know which. */
export const taskOptions = {
  ...modelOptions,
  horizon: required(is.positiveWhole, "Horizon T: the number of decisions."),
  ...pickOptions(solveOptions, ["discount", "initial", "agent"]),
};
export type MultiModelTask = OptionsOf<typeof taskOptions>;

/** Each step keeps a number for each model and state, and one for each pair. */
const MAX_ENTRIES = 400_000_000;

/** The probability of each pair, at each step. */
export type StepPolicies = readonly Float64Array[];

/**
 * Chooses a step's policy from each model's action values, which assume the later steps' choices.
 * It may not keep the arrays.
 */
type Chooser = (step: number, actionValues: readonly Float64Array[]) => Float64Array;

/** What a policy earns in each model. */
export interface EvaluatedPolicy {
  readonly plan: StepPolicies;
  /** By model, then state, at the first step. */
  readonly values: readonly Float64Array[];
  readonly modelReturns: Float64Array;
  readonly return: number;
}

/** The two passes from which every method is made (equations 2.3 to 2.10 of Su's thesis). */
export class Ensemble {
  readonly mdp: Mdp;
  readonly horizon: number;
  readonly discount: number;
  readonly sense: 1 | -1;
  readonly weights: Float64Array;
  readonly initial: Float64Array;
  readonly members: readonly AlignedModel[];

  constructor(mdp: Mdp, task: MultiModelTask) {
    const { models, horizon, discount = 1, weights, initial, agent } = task;
    const longest = Math.floor(
      MAX_ENTRIES / (models.length * (mdp.stateCount + 20) + mdp.pairCount),
    );
    if (horizon > longest)
      throw new InputError(
        `With these models the horizon may be at most ${longest}, not ${horizon}.`,
      );
    this.mdp = mdp;
    this.horizon = horizon;
    this.discount = discount;
    this.sense = agent === "min" ? -1 : 1;
    this.weights = modelWeights(models, weights);
    this.initial = initialDistribution(mdp, initial);
    this.members = membersOf(mdp, models);
  }

  /**
   * Backward induction with one value function for each model.
   *
   * @param pooled - Gives all models their mean values instead, as if the model were drawn anew at each step.
   */
  backward(choose: Chooser, pooled = false): EvaluatedPolicy {
    const values = this.members.map(() => new Float64Array(this.mdp.stateCount));
    const actionValues = this.members.map(() => new Float64Array(this.mdp.pairCount));
    const plan = new Array<Float64Array>(this.horizon);
    for (let step = this.horizon - 1; step >= 0; step--) {
      const shared = pooled ? this.mean(values) : undefined;
      for (const [m, member] of this.members.entries())
        this.#lookAhead(member, shared ?? values[m], actionValues[m]);
      plan[step] = choose(step, actionValues);
      for (let m = 0; m < values.length; m++) this.#follow(plan[step], actionValues[m], values[m]);
    }
    const modelReturns = Float64Array.from(values, (own) => dot(own, this.initial));
    return { plan, values, modelReturns, return: dot(modelReturns, this.weights) };
  }

  evaluate(plan: StepPolicies): EvaluatedPolicy {
    return this.backward((step) => plan[step]);
  }

  /** One model's own optimal policy, and what it earns there. */
  optimum(model: number): Pick<EvaluatedPolicy, "plan" | "return"> {
    const { mdp, horizon, initial } = this;
    const values = new Float64Array(mdp.stateCount);
    const actionValues = new Float64Array(mdp.pairCount);
    const plan = new Array<Float64Array>(horizon);
    for (let step = horizon - 1; step >= 0; step--) {
      this.#lookAhead(this.members[model], values, actionValues);
      plan[step] = this.greedy(actionValues);
      this.#follow(plan[step], actionValues, values);
    }
    return { plan, return: dot(values, initial) };
  }

  /** The policy that takes each state's best-scoring pair. */
  greedy(scores: Float64Array): Float64Array {
    const policy = new Float64Array(this.mdp.pairCount);
    setGreedyPolicy(this.mdp, scores, this.sense, policy);
    return policy;
  }

  /** The probability of each model and state together, by step and then model. */
  occupancy(plan: StepPolicies): Float64Array[][] {
    const steps: Float64Array[][] = [
      Array.from(this.weights, (weight) => this.initial.map((share) => weight * share)),
    ];
    for (let step = 1; step < this.horizon; step++) {
      steps.push(
        this.members.map((member, m) => this.#advance(member, plan[step - 1], steps[step - 1][m])),
      );
    }
    return steps;
  }

  /** The mean over models of something that each has. */
  mean(byModel: readonly Float64Array[]): Float64Array {
    const mean = new Float64Array(byModel[0].length);
    for (const [m, own] of byModel.entries())
      for (let i = 0; i < mean.length; i++) mean[i] += this.weights[m] * own[i];
    return mean;
  }

  /** Σ over models of occupancy(s) · q(s, a), for each pair. */
  weighted(
    occupancy: readonly Float64Array[],
    actionValues: readonly Float64Array[],
  ): Float64Array {
    const { stateCount, pairStart, pairCount } = this.mdp;
    const scores = new Float64Array(pairCount);
    for (const [m, own] of actionValues.entries()) {
      for (let state = 0; state < stateCount; state++) {
        for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++)
          scores[pair] += occupancy[m][state] * own[pair];
      }
    }
    return scores;
  }

  #lookAhead(
    { model, successor, ownPair, meanReward }: AlignedModel,
    values: Float64Array,
    into: Float64Array,
  ): void {
    const { rowStart, probability } = model;
    for (let pair = 0; pair < into.length; pair++) {
      const own = ownPair[pair];
      into[pair] =
        meanReward[own] +
        this.discount *
          expectedDifference(probability, successor, rowStart[own], rowStart[own + 1], values, 0);
    }
  }

  #follow(policy: Float64Array, actionValues: Float64Array, into: Float64Array): void {
    const { pairStart } = this.mdp;
    for (let state = 0; state < into.length; state++) {
      let value = 0;
      for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++)
        value += policy[pair] * actionValues[pair];
      into[state] = value;
    }
  }

  #advance(
    { model, successor, ownPair }: AlignedModel,
    policy: Float64Array,
    now: Float64Array,
  ): Float64Array {
    const { pairStart } = this.mdp;
    const { rowStart, probability } = model;
    const next = new Float64Array(now.length);
    for (let state = 0; state < now.length; state++) {
      for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
        const share = now[state] * policy[pair];
        if (share === 0) continue;
        for (let t = rowStart[ownPair[pair]]; t < rowStart[ownPair[pair] + 1]; t++)
          next[successor[t]] += share * probability[t];
      }
    }
    return next;
  }
}
