import { InputError } from "@ballast-rl/core-mdp";
import { tableAt } from "@ballast-rl/core-mdp/bellman";
import { firstActions, requireHorizon, requireSteps } from "@ballast-rl/core-mdp/internal";
import type { Chords, ErmAnswer, ErmHints, ErmSolver, TemperatureRange } from "../problem.js";
import type { EntropicTask } from "../task.js";
import { Checkpoint } from "./checkpoint.js";
import { Induction, type Ratios, type Stage } from "./induction.js";
import { PolicyLog } from "./policy-log.js";
import { valuesOf } from "./row-risk.js";
import { firstPairs, stagesOf } from "./stages.js";
import { NeutralTail } from "./tail.js";

/** The share of the tolerance that cutting an endless sum short may use. */
const TAIL_SHARE = 1 / 2;
/** Checkpoints are this many times 1/(1 − γ) steps apart. */
const CHECKPOINT_SPACING = 1 / 2;
/** The least relative distance between the temperatures of a survey. */
const SURVEY_SPACING = 0.01;

/**
 * The ERM of a discounted return. As ERM_β[γx] = γ·ERM_βγ[x], step t is backed up at the level βγᵗ.
 * That fades, so an endless sum is cut where the risk-neutral policy is as good as any.
 */
export function timedSolver(task: EntropicTask): ErmSolver {
  const { mdp, options, policy, budget } = task;
  const { discount = 1, horizon } = options;
  const given = policy?.kind === "by-step" ? policy : undefined;
  if (horizon !== undefined) requireHorizon(mdp, horizon);
  if (given && horizon !== undefined) requireSteps(given, horizon);
  if (given && horizon === undefined && !given.thereafter)
    throw new InputError("A policy that changes with time needs a horizon.");

  const stageOf = stagesOf(task);
  const stageAt = (step: number): Stage =>
    stageOf(policy && horizon !== 0 ? tableAt(policy, step) : undefined);
  const tail = horizon === undefined ? new NeutralTail(task, stageOf) : undefined;
  const lastChoice = stageOf(tail?.policy).fixed?.slice() ?? firstPairs(stageOf().rows.ermModel);
  const lastValues = valuesOf(new Float64Array(mdp.stateCount + 1));
  lastValues.risk.set(tail?.values ?? []);

  /** Backs up the steps before `from`, down to `to`. Returns whether the budget lasted. */
  function backUp(
    pass: Induction,
    beta: number,
    from: number,
    to: number,
    log?: PolicyLog,
  ): boolean {
    for (let step = from - 1; step >= to; step--) {
      if (budget.exhausted) return false;
      pass.step(stageAt(step), beta * discount ** step);
      log?.record(pass);
      budget.spend();
    }
    return true;
  }

  /** Draws the first state. `above` bounds the error that the pass started with, as it stands now. */
  function conclude(
    pass: Induction,
    beta: number,
    range: TemperatureRange,
    above: number,
  ): { risk: number; rounding: number; chords: Chords } {
    const { risk, colder, warmer, noise } = pass.draw(stageAt(0).rows, beta);
    const rounding = pass.rounding + noise;
    const temperature = 1 / beta;
    const atTemperature = risk + above + rounding;
    // A penalty is rounded as a value is, and counts in proportion to the change of temperature.
    const atEnd = (shift: number, end: number): number =>
      atTemperature + shift + rounding * Math.abs(beta * end - 1);
    const atEnds = [atEnd(colder, range[0]), atEnd(warmer, range[1])] as const;
    return { risk, rounding, chords: { temperature, range, atTemperature, atEnds } };
  }

  function solve(beta: number, tolerance: number, hints: ErmHints = {}): ErmAnswer {
    const { range = [1 / beta, 1 / beta], within } = hints;
    const ratios = hints.range ? ratiosOf(range, beta) : ([1, 1] as const);
    const cut = tail?.cut(beta, TAIL_SHARE * tolerance) ?? {
      length: horizon ?? 0,
      above: 0,
      below: 0,
    };
    const choice = lastChoice.map((pair, state) => (within?.has(state) === false ? -1 : pair));
    const pass = new Induction(lastValues, choice, discount, ratios);
    const log = new PolicyLog(pass);
    const checkpoints: Checkpoint[] = [];
    const spacing = Math.ceil(CHECKPOINT_SPACING / (1 - discount));
    let step = cut.length;
    // Starting from a later step would save too little.
    for (let left = hints.range ? Math.floor((0.75 * step) / spacing) : 0; left > 0; left--) {
      if (!backUp(pass, beta, step, left * spacing, log)) break;
      step = left * spacing;
      const above = cut.above + discount ** step * pass.rounding * Math.max(2, ratios[1]);
      checkpoints.unshift(new Checkpoint(pass, step, above, 1 / beta, range));
    }
    const unknown = backUp(pass, beta, step, 0, log) ? 0 : Infinity;
    const { risk, rounding, chords } = conclude(pass, beta, range, cut.above + unknown);
    const values = pass.values.risk.with(mdp.stateCount, risk);
    return {
      beta,
      values,
      below: cut.below + rounding + unknown,
      above: cut.above + rounding + unknown,
      rounding: rounding + discount ** cut.length * (tail?.errorBound ?? 0),
      policy: () =>
        policy ??
        (horizon === 0
          ? firstActions(mdp)
          : log.policy(task, stageOf().rows.ermModel, cut.length, tail?.policy)),
      chords: () => chords,
      refine: (...trial) => refine(checkpoints, ...trial),
    };
  }

  /** Starts from a nearby pass's bounds, at the first step that is discounted enough for them to do. */
  function refine(
    checkpoints: readonly Checkpoint[],
    temperature: number,
    range: TemperatureRange,
    accuracy: number,
  ): Chords | undefined {
    const from = checkpoints.find(
      (point) =>
        point.covers(range) && discount ** point.step * point.loosenessAt(temperature) <= accuracy,
    );
    if (!from) return undefined;
    const beta = 1 / temperature;
    const start = from.valuesAt(temperature, range);
    const pass = new Induction(start, from.choice, discount, ratiosOf(range, beta));
    const finished = backUp(pass, beta, from.step, 0);
    return conclude(pass, beta, range, finished ? from.above : Infinity).chords;
  }

  /**
   * Nothing in an endless problem depends on time but the level, so the values after each step of
   * one pass are those of a whole problem with that step's β.
   */
  function* survey(radius: number, tolerance: number): Iterable<Chords> {
    if (!tail || given || discount < 0.5) return;
    // This β is best for Hoeffding's bound, and a return that varies less needs a larger one.
    const guess = Math.min(Math.sqrt((8 * radius) / tail.squaredSpan), radius / tolerance);
    if (!(guess > 0)) return;
    // Near its peak the objective's error is the square of the temperature's, so half the digits do.
    const { length } = tail.cut(guess, Math.sqrt((tolerance * radius) / guess) / 4);
    const stride = Math.ceil(SURVEY_SPACING / (1 - discount));
    const ratio = discount ** (0.6 * stride);
    const pass = new Induction(lastValues, lastChoice, discount, [ratio, 1 / ratio]);
    const deepest = Math.max(length, 2 * stride);
    for (let step = deepest; backUp(pass, guess, step, step - stride); step -= stride) {
      const beta = guess * discount ** (step - stride);
      if (beta < guess / 4) continue;
      const above = discount ** (deepest - step + stride) * tail.errorBound;
      yield conclude(pass, beta, [ratio / beta, 1 / ratio / beta], above).chords;
    }
  }

  return { solve, survey };
}

function ratiosOf([low, high]: TemperatureRange, beta: number): Ratios {
  return [beta * low, beta * high];
}
