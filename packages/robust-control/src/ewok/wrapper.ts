import {
  type Env,
  InputError,
  type Member,
  type Space,
  type Step,
  wrapped,
} from "@ballast-rl/core-mdp";
import { is, parseOptions } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { requireState } from "../requirements.js";
import { type TiltOptions, tiltOptions } from "./options.js";

/** One way that a step might go. */
export interface Candidate<Observation = Member<Space>> extends Step<Observation> {
  /** The actions that would be available next, where the environment says. */
  readonly mask: Uint8Array | undefined;
}

export interface EwokEnvOptions<Observation = Member<Space>> extends TiltOptions {
  /** The learner's. */
  readonly discount: number;
  /** The learner's present value of each candidate's observation, in units of reward. */
  valuesOf(candidates: readonly Candidate<Observation>[]): ArrayLike<number>;
  /** Whether to tilt this step, such as after a warm-up. @defaultValue Always */
  readonly when?: () => boolean;
}

const ewokEnvOptions = {
  ...tiltOptions,
  discount: is.share,
  valuesOf: is.callback(),
  when: v.optional(is.callback()),
  onWarning: v.optional(is.callback()),
};

/** After this many steps whose candidates were all alike, the simulator counts as deterministic. */
const PATIENCE = 100;
const DETERMINISTIC = `The simulator seems deterministic, so EWoK does nothing: in its first ${PATIENCE} steps, every candidate was the same. Add noise to its actions or its physics.`;

/**
 * Tilts a stochastic simulator toward bad outcomes, for any learner to train in: Algorithm 1 of Gadot and others,
 * "Bring Your Own (Non-Robust) Algorithm to Solve Robust MDPs by Estimating the Worst Kernel".
 * Each step is drawn several times, and goes on from one draw with probability softmax(−score / κ).
 *
 * @example
 * ewokEnv(env, { discount: 0.99, valuesOf: (all) => all.map(({ observation }) => critic(observation)) });
 */
export function ewokEnv<Observations extends Space, Actions extends Space>(
  env: Env<Observations, Actions>,
  options: EwokEnvOptions<Member<Observations>>,
): Env<Observations, Actions> {
  const { candidates: count, tiltTemperature, discount } = parseOptions(ewokEnvOptions, options);
  const { valuesOf, when, onWarning } = options;
  const state = requireState("EWoK draws each step several times", env);
  let alike = 0;

  function choose(candidates: readonly Candidate<Member<Observations>>[]): number {
    const values = valuesOf(candidates);
    if (!(values?.length === count && Array.from(values).every(Number.isFinite)))
      throw new InputError(`valuesOf must give a finite number for each of ${count} candidates.`);
    // γ times the score, r / γ + v(s′). The paper's v(s′) alone misses a reward that depends on s′.
    const outcomes = candidates.map(
      ({ reward, terminated }, i) => reward + (terminated ? 0 : discount * values[i]),
    );
    const worst = Math.min(...outcomes);
    return env.random.categorical(
      outcomes.map((z) => (z === worst ? 1 : Math.exp((worst - z) / (discount * tiltTemperature)))),
    );
  }

  return {
    ...wrapped(env),
    step(action) {
      if (count === 1 || when?.() === false) return env.step(action);
      const start = state.get();
      const draws = Array.from({ length: count }, (_, i) => {
        if (i > 0) state.set(start);
        return { ...copied(env.step(action)), mask: env.actionMask?.().slice(), end: state.get() };
      });
      let chosen = count - 1;
      if (draws.every((draw) => same(draw, draws[0]))) {
        if (++alike === PATIENCE) onWarning?.(DETERMINISTIC);
      } else {
        alike = Infinity;
        chosen = choose(draws);
      }
      const { mask: _mask, end, ...step } = draws[chosen];
      if (chosen < count - 1) state.set(end);
      return step;
    },
  };
}

/** An environment may write each observation over the last. */
function copied<Observation>(step: Step<Observation>): Step<Observation> {
  const { observation } = step;
  return typeof observation === "object"
    ? { ...step, observation: Array.from(observation as ArrayLike<number>) as Observation }
    : step;
}

function same(a: Step<unknown>, b: Step<unknown>): boolean {
  const [x, y] = [a.observation, b.observation];
  return (
    a.reward === b.reward &&
    a.terminated === b.terminated &&
    (Array.isArray(x) && Array.isArray(y) ? x.every((entry, i) => entry === y[i]) : x === y)
  );
}
