import { InputError } from "@ballast-rl/core-mdp";
import { pairProbabilities } from "@ballast-rl/core-mdp/bellman";
import { type ErmModel, ermModelOf } from "../erm-model.js";
import { type ErmErrors, type ErmSolver, errorOf } from "../problem.js";
import { type EntropicTask, tableOfChoice } from "../task.js";
import { certify, upperBound } from "./certificate.js";
import { Iterate } from "./iterate.js";
import { type ErmMethod, roundOf, settle } from "./methods.js";
import { requireEnding } from "./transience.js";

/** Beyond this share of the largest value, an error is not put down to rounding. */
const MOST_ROUNDING = 1e-8;
/** The slower methods stop at this share of the tolerance. */
const AIM = 0.01;

/** The ERM of the total reward (Su, chapter 3). Newton's method proves a bracket, whichever method finds the values. */
export function totalSolver(task: EntropicTask, method: ErmMethod): ErmSolver {
  const { mdp, policy, budget } = task;
  if (policy?.kind === "by-step")
    throw new InputError("A policy that changes with time needs a horizon or a discount below 1.");
  const ermModel = ermModelOf(task, policy && pairProbabilities(mdp, policy));
  requireEnding(mdp, ermModel, policy !== undefined);

  const mean = new Iterate(ermModel, 0, budget);
  settle(mean);

  const solve: ErmSolver["solve"] = (beta, tolerance, hints = {}) => {
    const { milder, range = [1 / beta, 1 / beta] } = hints;
    // Newton's method comes down from above, as from the values of a milder β.
    const exact = new Iterate(ermModel, beta, budget, milder?.values ?? mean.values);
    const unbounded = settle(exact);
    const [lower, upper] = [certify(exact, -1), upperBound(exact)];
    const most = (gap: (state: number) => number): number =>
      exact.live.reduce((largest, state) => Math.max(largest, gap(state)), 0);
    const errorsOf = (found: Float64Array): ErmErrors => ({
      below: most((state) => found[state] - (lower?.values[state] ?? -Infinity)),
      above: most((state) => upper[state] - found[state]),
    });

    // Another method starts afresh, but is told which values are infinite: that could take it for ever.
    // The linear program comes down from the means. Iteration would linger there, so it rises from 0.
    const blank = exact.values.map((value, s) =>
      value === -Infinity ? value : typeof method === "object" ? mean.values[s] : 0,
    );
    const found = method === "auto" ? exact : new Iterate(ermModel, beta, budget, blank);
    if (found !== exact)
      settle(found, roundOf(method), () => errorOf(errorsOf(found.values)) <= AIM * tolerance);

    const { values } = found;
    const errors = errorsOf(values);
    // Where every choice is worth −∞, the best on average is as good as any.
    const choice = (lower ?? exact).choice.map((pair, s) =>
      values[s] > -Infinity ? pair : mean.choice[s],
    );
    return {
      beta,
      values,
      ...errors,
      rounding: Math.min(errorOf(errorsOf(exact.values)), MOST_ROUNDING * exact.largest),
      unbounded,
      policy: () => policy ?? tableOfChoice(task, ermModel, choice),
      chords() {
        const temperature = 1 / beta;
        const atTemperature = values[mdp.stateCount] + errors.above;
        const atEnd = (end: number): number => {
          const isWarmer = end > temperature;
          // A state that is worth −∞ has no tilt to freeze, and may be finite at a higher temperature.
          if (!Number.isFinite(atTemperature) || (isWarmer && values.includes(-Infinity)))
            return Infinity;
          const frozen = frozenModel(new Iterate(ermModel, beta, budget, values), beta * end);
          const linear = new Iterate(frozen, 0, budget, values);
          settle(linear);
          // Higher penalties make lingering pay, so there levelling would be slow and in vain.
          const bound = isWarmer ? certify(linear, 1)?.values : upperBound(linear);
          return (bound?.[mdp.stateCount] ?? Infinity) + errorOf(errors) * Math.max(1, beta * end);
        };
        return { temperature, range, atTemperature, atEnds: [atEnd(range[0]), atEnd(range[1])] };
      },
    };
  };
  return { solve };
}

/** The model in which nature keeps its tilt, and pays this share of its penalty. */
function frozenModel({ ermModel, tilt }: Iterate, fade: number): ErmModel {
  const reward = ermModel.reward.slice();
  for (let pair = 0; pair < ermModel.pairCount; pair++) {
    for (let t = ermModel.rowStart[pair]; t < ermModel.rowStart[pair + 1]; t++)
      reward[t] += fade * tilt.penalty[pair];
  }
  return { ...ermModel, probability: tilt.weight, reward };
}
