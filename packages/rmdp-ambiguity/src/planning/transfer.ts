import { InputError, Random, type Solution } from "@ballast-rl/core-mdp";
import { counted, fileName } from "@ballast-rl/core-mdp/format";
import { is, parseOptions } from "@ballast-rl/core-mdp/options";
import { radiusByPair } from "../sets/parameters.js";
import { BALL_NAMES, BALLS, type BallName } from "../sets/registry.js";
import {
  planFromOneSource,
  TRANSFER_PLANNERS,
  type TransferProblem,
  transferOptionsOf,
} from "../transfer/comparators.js";
import { federatedTransfer } from "../transfer/federated.js";
import { federatedTuning, type TransferEstimate } from "../transfer/federation.js";
import { modelFreeTransfer, modelFreeTuning } from "../transfer/model-free.js";
import { evaluateTransfer, solveTransfer, type TransferSolution } from "../transfer/solve.js";
import type { Aggregate } from "../transfer/sources.js";
import type { PlanningOptions } from "./options.js";
import { givenTable, type Note, type PlanningProblem, progressOf, sourceNames } from "./problem.js";
import type { Planned, PlanningResult } from "./result.js";
import { type ChosenBall, chooseBall, chooseSet, requireApplicable } from "./set-choice.js";
import { targetOf } from "./transfer-target.js";

export interface TransferComparison {
  /** The policy's bound by each aggregate, with every radius multiplied by `scale`. */
  readonly bounds: readonly {
    readonly scale: number;
    readonly max: number;
    readonly avg: number;
  }[];
  /** This policy, and then those of the other ways to plan from the same sources. */
  readonly planners: readonly {
    readonly name: string;
    readonly bound: number;
    readonly testReturn: number | undefined;
  }[];
  /** What a planner earns who knows the `test` model. */
  readonly testOptimum: number | undefined;
}

/** A policy for an unseen target that is near several source models, with a lower bound on its return there. */
export interface TransferResult
  extends PlanningResult<"transfer", TransferComparison>,
    TransferSolution {
  readonly method: `transfer-${Aggregate}`;
  readonly learner: PlanningOptions["learner"];
  readonly ambiguity: BallName;
  /** A learner's own estimate of the return, which is no bound. */
  readonly estimatedReturn: number | undefined;
  /** The return on the `test` model, and whether it reaches `lowerBound`. */
  readonly testReturn: number | undefined;
  readonly boundHeld: boolean | undefined;
}

const INTERVALS = 8;
const MOST_SINGLE_SOURCES = 10;

export function planTransfer(problem: PlanningProblem, note: Note): Planned<TransferResult> {
  const { options } = problem;
  const aggregate = options.method === "transfer-max" ? "max" : "avg";
  const { ball, transfer } = sourcesOf(problem, note);
  const { mdp } = transfer;
  const target =
    options.test && targetOf(options.test, problem.names.test ?? "The test model", transfer, note);

  const learned = options.learner && learn(transfer, aggregate, ball.name, options);
  // A learner's own values prove nothing, so its policy is bounded like one that was given.
  const given = learned?.policy ?? givenTable(problem);
  const solving = { ...transferOptionsOf(transfer, aggregate), ...progressOf(problem) };
  const solution = given ? evaluateTransfer(mdp, given, solving) : solveTransfer(mdp, solving);
  const tested = target?.score(solution.policy);

  function compare(): TransferComparison {
    const boundOf = ({ policy }: Solution, by: Aggregate, scale?: number): number =>
      evaluateTransfer(mdp, policy, transferOptionsOf(transfer, by, scale)).return;
    // Twice a radius may pass the largest that the set allows.
    const largest = ball.maxRadius === undefined ? 2 : 1;
    const bounds = Array.from({ length: INTERVALS + 1 }, (_, i) => {
      const scale = (largest * i) / INTERVALS;
      return { scale, max: boundOf(solution, "max", scale), avg: boundOf(solution, "avg", scale) };
    });
    const scored = (name: string, other: Solution): TransferComparison["planners"][number] => ({
      name,
      bound: boundOf(other, aggregate),
      testReturn: target?.score(other.policy).return,
    });
    const names = sourceNames(problem.model, problem.names.models).slice(0, MOST_SINGLE_SOURCES);
    const planners = [
      scored("This policy", solution),
      ...Object.entries(TRANSFER_PLANNERS).map(([name, plan]) => scored(name, plan(transfer))),
      ...names.map((name, k) =>
        scored(`Robust, from ${fileName(name)} alone`, planFromOneSource(transfer, k)),
      ),
    ];
    return { bounds, planners, testOptimum: target?.optimum().return };
  }

  const merged = `The ${aggregate === "max" ? "best" : "mean"} worst case of ${counted(transfer.sources.length, "source")}`;
  return {
    approach: "transfer",
    problem: {
      ...problem,
      uncertainty: `${merged}, whose balls must each contain the target: ${ball.description}`,
    },
    method: `transfer-${aggregate}`,
    learner: options.learner,
    ambiguity: ball.name,
    ...solution,
    estimatedReturn: learned?.return,
    testReturn: tested?.return,
    boundHeld: tested && !(tested.return + tested.errorBound < solution.lowerBound),
    compare,
  };
}

function sourcesOf(
  problem: PlanningProblem,
  note: Note,
): { ball: ChosenBall; transfer: TransferProblem } {
  const { mdp, models = [mdp], costs } = problem.model;
  const { criterion, discount, horizon, initial, tolerance, maxSweeps } = problem.objective;
  const { method, radius = 0, radii } = problem.options;
  const refusal = (reason: string): InputError => new InputError(`\`method: ${method}\` ${reason}`);
  parseOptions({ radius: is.nonNegative }, { radius });
  if (costs) throw refusal('takes rewards. Negate the costs, and call the column "reward".');
  if (criterion !== "discounted" && criterion !== "finite")
    throw refusal("needs a `discount` below 1, or a `horizon`.");
  const chosen = chooseSet(problem, note);
  const definition = BALLS.find(({ name }) => name === chosen);
  if (!definition)
    throw refusal(
      `needs \`radius\` or \`radii\`, for a ball around plain probabilities: ${BALL_NAMES.join(", ")}.`,
    );
  requireApplicable(definition.name, definition, problem.options);

  const bySource = typeof radii?.[0] === "object";
  if (bySource && radii.length !== models.length)
    throw new InputError(
      `There are ${radii.length} lists of radii for ${counted(models.length, "source")}.`,
    );
  const sources = models.map((model, k) => {
    const own = (bySource ? radii[k] : radii) as ArrayLike<number> | undefined;
    const radiusOf = radiusByPair(mdp, own ?? radius);
    return { model, radius: Float64Array.from(mdp.pairAction, (_, pair) => radiusOf(pair)) };
  });
  const ball = chooseBall(definition, problem, note);
  const options = { discount, horizon, initial, tolerance, maxSweeps };
  return { ball, transfer: { mdp, sources, options, ball: ball.at } };
}

function learn(
  transfer: TransferProblem,
  aggregate: Aggregate,
  norm: BallName,
  { learner, learnerOptions = {}, seed = 0, onProgress }: PlanningOptions,
): TransferEstimate {
  const { mdp, sources } = transfer;
  const { discount = 1, initial } = transfer.options;
  const common = { aggregate, discount, initial, onProgress };
  if (learner === "federated") {
    const balls = transferOptionsOf(transfer, aggregate).sources;
    const tuning = parseOptions(federatedTuning, learnerOptions);
    return federatedTransfer(mdp, { ...tuning, ...common, sources: balls });
  }
  if (norm !== "l1" && norm !== "linf")
    throw new InputError(`\`learner: ${learner}\` needs \`ambiguity: l1\` or linf, not ${norm}.`);
  const tuning = parseOptions(modelFreeTuning, learnerOptions);
  return modelFreeTransfer(mdp, { ...tuning, ...common, sources, norm, random: new Random(seed) });
}
