import {
  evaluateNominal,
  InputError,
  type PolicyTable,
  type Solution,
  type StationaryTable,
  solveNominal,
} from "@ballast-rl/core-mdp";
import { pairProbabilities, summariseRewards, tableAt } from "@ballast-rl/core-mdp/bellman";
import {
  DEFAULT_MAX_SWEEPS,
  firstActions,
  requireHorizon,
  requireSteps,
} from "@ballast-rl/core-mdp/internal";
import { maxNorm } from "@ballast-rl/core-mdp/statistics";
import { type ErmModel, ermModelOf } from "./erm-model.js";
import type { ErmSolver } from "./problem.js";
import { type EntropicTask, tableOfChoice } from "./task.js";
import { Tilt } from "./tilt.js";

/** The share of the tolerance that cutting an endless sum short may use. */
const TAIL_SHARE = 1 / 8;

/**
 * The ERM of a discounted return. As ERM_β[γx] = γ·ERM_βγ[x], step t is backed up at the level βγᵗ.
 * That fades, so an endless sum is cut where the risk-neutral policy is as good as any.
 */
export function timedSolver(task: EntropicTask): ErmSolver {
  const { mdp, options, policy, sense } = task;
  const { discount = 1, horizon, maxSweeps = DEFAULT_MAX_SWEEPS } = options;
  const given = policy?.kind === "by-step" ? policy : undefined;
  if (horizon !== undefined) requireHorizon(mdp, horizon);
  if (given && horizon !== undefined) requireSteps(given, horizon);
  if (given && horizon === undefined && !given.thereafter)
    throw new InputError("A policy that changes with time needs a horizon.");
  const stageAt = stages(task);
  const [lowest, highest] = summariseRewards(mdp, true).range;
  const range = (highest - lowest) / (1 - discount);
  let neutral: Solution | undefined;

  return (beta, tolerance) => {
    const last = new Float64Array(mdp.stateCount + 1);
    let length = horizon ?? given?.steps.length ?? 0;
    let tailError = 0;
    if (horizon === undefined) {
      // By Hoeffding's lemma, ERM_β is at most β·range²/8 below the mean.
      const premium = (step: number): number =>
        discount ** step * Math.min(range, (beta * discount ** step * range ** 2) / 8);
      while (premium(length) > TAIL_SHARE * tolerance && length < maxSweeps) length++;
      neutral ??= neutralTail(task, TAIL_SHARE * tolerance);
      last.set(neutral.values.map((value) => sense * value));
      tailError = premium(length) + discount ** length * neutral.errorBound;
    }

    const { values, rounding, steps } = backward(task, stageAt, beta, length, last);
    const errorBound = steps.length < length ? Infinity : tailError + rounding;
    return {
      beta,
      values,
      below: errorBound,
      above: errorBound,
      rounding: rounding + discount ** length * (neutral?.errorBound ?? 0),
      policy: () =>
        policy ??
        (horizon === 0
          ? firstActions(mdp)
          : policyOf(steps, length, neutral?.policy as StationaryTable)),
      optimumBound(larger) {
        const frozen = backward(task, stageAt, beta, length, last, beta / larger);
        return frozen.steps.length < length ? Infinity : frozen.optimumBound + 2 * errorBound;
      },
    };
  };
}

interface Stage {
  readonly ermModel: ErmModel;
  readonly tilt: Tilt;
}

/** The ERM model of each step, which is built again only where a given policy changes. */
function stages(task: EntropicTask): (step: number) => Stage {
  let latest: (Stage & { table: StationaryTable | undefined }) | undefined;
  return (step) => {
    const table = task.policy && tableAt(task.policy, step);
    if (!latest || latest.table !== table) {
      const ermModel = ermModelOf(task, table && pairProbabilities(task.mdp, table));
      latest = { ermModel, tilt: new Tilt(ermModel), table };
    }
    return latest;
  };
}

/**
 * Backward induction from the values after `length` steps. `steps` has the tables, the last first.
 *
 * @param fade - If given, `optimumBound` is the best return when nature keeps these tilts, at this share of their penalties.
 */
function backward(
  task: EntropicTask,
  stageAt: (step: number) => Stage,
  beta: number,
  length: number,
  last: Float64Array,
  fade?: number,
): { values: Float64Array; optimumBound: number; rounding: number; steps: StationaryTable[] } {
  const { discount = 1 } = task.options;
  let [values, later] = [last.slice(), last.slice()];
  let [frozen, frozenLater] = [last.slice(), last.slice()];
  const choice = new Int32Array(last.length).fill(-1);
  const steps: StationaryTable[] = [];
  let rounding = 0;
  let noise = 0;

  /** Returns whether the choice changed. */
  function backUp(stage: Stage, state: number, level: number, weight: number): boolean {
    const { ermModel, tilt } = stage;
    const { pairStart, rowStart, successor, reward } = ermModel;
    const before = choice[state];
    values[state] = frozen[state] = -Infinity;
    let most = -Infinity;
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
      const risk = tilt.risk(pair, level, weight, later, 0);
      most = Math.max(most, risk + tilt.noise[pair]);
      if (risk > values[state]) [values[state], choice[state]] = [risk, pair];
      if (fade === undefined) continue;
      let mean = fade * tilt.penalty[pair];
      for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++)
        mean += tilt.weight[t] * (reward[t] + weight * frozenLater[successor[t]]);
      frozen[state] = Math.max(frozen[state], mean);
    }
    noise = Math.max(noise, most - values[state]);
    return choice[state] !== before;
  }

  while (steps.length < length && !task.budget.exhausted) {
    const step = length - 1 - steps.length;
    const stage = stageAt(step);
    [values, later, frozen, frozenLater] = [later, values, frozenLater, frozen];
    let changed = steps.length === 0;
    noise = 0;
    for (let state = 0; state < task.mdp.stateCount; state++) {
      if (!task.ends[state] && backUp(stage, state, beta * discount ** step, discount))
        changed = true;
    }
    rounding = discount * rounding + noise + Number.EPSILON * maxNorm(values);
    steps.push(changed ? tableOfChoice(task, stage.ermModel, choice) : steps[steps.length - 1]);
    task.budget.spend();
  }
  later.set(values);
  frozenLater.set(frozen);
  const start = task.mdp.stateCount;
  backUp(stageAt(0), start, beta, 1);
  return { values, optimumBound: frozen[start], rounding: rounding + noise, steps };
}

/** The values of doing for ever what is best on average, or what the given policy ends in. */
function neutralTail({ mdp, options, policy }: EntropicTask, tolerance: number): Solution {
  const { discount, target, agent } = options;
  const tail = { criterion: "discounted", discount, target, agent, tolerance } as const;
  if (!policy) return solveNominal(mdp, tail);
  return evaluateNominal(mdp, tableAt(policy, Infinity), tail);
}

/** The shortest way to write the policy. Steps that were not reached repeat the earliest that was. */
function policyOf(
  lastFirst: readonly StationaryTable[],
  length: number,
  thereafter: StationaryTable | undefined,
): PolicyTable {
  const earliest = lastFirst.at(-1) ?? thereafter;
  const steps = Array.from({ length }, (_, step) => lastFirst[length - 1 - step] ?? earliest);
  if (!thereafter) return { kind: "by-step", steps };
  const written = new Map([...new Set(steps)].map((table) => [table, JSON.stringify(table)]));
  const tail = JSON.stringify(thereafter);
  steps.length = steps.findLastIndex((table) => written.get(table) !== tail) + 1;
  return steps.length > 0 ? { kind: "by-step", steps, thereafter } : thereafter;
}
