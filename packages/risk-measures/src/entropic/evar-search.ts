import { DEFAULT_TOLERANCE } from "@ballast-rl/core-mdp/internal";
import { maxNorm } from "@ballast-rl/core-mdp/statistics";
import { Envelope } from "./envelope.js";
import {
  type Chords,
  type ErmAnswer,
  type ErmSolver,
  errorOf,
  returnOf,
  type TemperatureRange,
} from "./problem.js";
import type { EntropicTask } from "./task.js";

/** The share of the tolerance that each ERM problem may use. */
const ERM_SHARE = 1 / 4;
const MAX_TRIALS = 300;
/** A trial keeps at least this share of its range on either side, so that the range always shrinks. */
const MARGIN = 1 / 3;
/** Chords reach no further than this multiple of their temperature. */
const LONGEST_REACH = 4;

/** EVaR's objective at a temperature, or a close upper bound on it. */
interface Point {
  readonly temperature: number;
  readonly height: number;
}

/**
 * Maximises h(t) = ERM_{1/t} − t·ln(1/level) by branch and bound (Su's equation 3.29).
 *
 * The best policy changes with t, so h may have several peaks. Parabolas propose where the highest
 * is, and the chords of every trial lower an envelope until it proves that none is higher.
 */
export function searchEvar(
  solver: ErmSolver,
  level: number,
  { mdp, options, budget }: EntropicTask,
): { best: ErmAnswer; errorBound: number; tolerance: number } {
  const { tolerance = DEFAULT_TOLERANCE } = options;
  const neutral = solver.solve(0, ERM_SHARE * tolerance);
  let best = neutral;
  // Only the default tolerance gives way to rounding.
  const aim = (): number => options.tolerance ?? Math.max(tolerance, 16 * best.rounding);
  if (level === 1) return { best, errorBound: errorOf(best), tolerance: aim() };

  const radius = -Math.log(level);
  const envelope = new Envelope(radius, returnOf(neutral) + neutral.above);
  const objective = (answer: ErmAnswer): number => returnOf(answer) - radius / answer.beta;
  const lowerBound = (answer: ErmAnswer): number => objective(answer) - answer.below;
  const errorBound = (): number =>
    Number.isFinite(lowerBound(best))
      ? Math.max(best.below, envelope.peak - objective(best))
      : Infinity;
  // Nearer than three times its own error, a better ERM could not be told from this one.
  const target = (): number => Math.max(aim(), errorOf(best) < Infinity ? 3 * errorOf(best) : 0);

  const answers = [neutral];
  const solved: Point[] = [];
  /** These have no policy, so the highest must be solved before it can count. */
  let refined: Point[] = [];
  function record(chords: Chords): Point {
    const { temperature, atTemperature } = chords;
    envelope.add(chords);
    const height = atTemperature < Infinity ? atTemperature - radius * temperature : -Infinity;
    return { temperature, height };
  }
  function solve(temperature: number, range: TemperatureRange): void {
    const beta = 1 / temperature;
    const milder = answers.reduce((a, b) => (b.beta < beta && b.beta > a.beta ? b : a));
    const answer = solver.solve(beta, ERM_SHARE * tolerance, { milder, range });
    answers.push(answer);
    solved.push(record(answer.chords()));
    if (lowerBound(answer) > lowerBound(best)) best = answer;
  }

  const surveyed: Point[] = [];
  let summit = -Infinity;
  for (const chords of solver.survey?.(radius, tolerance) ?? []) {
    const point = record(chords);
    surveyed.push(point);
    summit = Math.max(summit, point.height);
    // No lower temperature can earn more than this one's ERM.
    if (!(chords.atTemperature > summit + tolerance / 2)) break;
  }
  // The survey rules out all but the two or three of its steps that are nearest the peak.
  const reach = Math.max(1.03, (surveyed[0]?.temperature / surveyed[1]?.temperature || 1) ** 2.5);
  const solveAround = (t: number): void => solve(t, [t / reach, t * reach]);
  const guess = vertexOf(surveyed);
  if (summit > -Infinity && !budget.exhausted)
    solveAround((guess ?? highestOf(surveyed)).temperature);

  /** False once a refinement has proved too loose, since more would only mislead. */
  let canRefine = true;
  for (let trial = 0; trial < MAX_TRIALS && errorBound() > target() && !budget.exhausted; trial++) {
    const candidate = highestOf(refined);
    if (envelope.peak <= candidate.height + 0.75 * target()) {
      solveAround(candidate.temperature);
      canRefine &&= solved[solved.length - 1].height >= candidate.height - target() / 4;
      refined = [];
    } else {
      const points = [...solved, ...refined];
      // Short of the target, since what is ruled out may stay just at the floor.
      const floor = Math.max(objective(best), candidate.height) + target() / 2;
      const open = envelope.above(
        floor,
        points.map((point) => point.temperature),
      );
      const vertex = vertexOf(points) ?? guess;
      const temperature =
        trialIn(open, vertex?.temperature, solved.length) || maxNorm(mdp.reward) || 1;
      if (!(temperature > open[0] && temperature < open[1])) break;
      const range = [open[0], Math.min(open[1], LONGEST_REACH * temperature)] as const;
      // A trial that will fall well short of the peak need not say by exactly how much.
      const drop = vertex ? vertex.curvature * Math.log(temperature / vertex.temperature) ** 2 : 0;
      const accuracy = Math.max(target(), drop) / 8;
      const chords = answers.reduceRight<Chords | undefined>(
        (found, near) =>
          found ?? (canRefine ? near.refine?.(temperature, range, accuracy) : undefined),
        undefined,
      );
      if (chords) refined.push(record(chords));
      else solve(temperature, range);
    }
    budget.errorBound = errorBound();
  }
  return { best, errorBound: errorBound(), tolerance: aim() };
}

/** The temperature to try next, or 0 if nothing gives a scale yet. */
function trialIn([low, high]: TemperatureRange, vertex: number | undefined, tried: number): number {
  if (high === Infinity) return 4 * low;
  const width = high - low;
  // Where EVaR is the worst outcome, h rises all the way to t = 0.
  if (vertex === undefined) return low === 0 && tried > 1 ? high / 8 : low + width / 2;
  // The chords of a trial beside the peak rule out what is further off, and half the way back.
  const margin = Math.min(width / 2, Math.max(MARGIN * width, low - vertex, vertex - high));
  return Math.max(low + margin, Math.min(high - margin, vertex));
}

function highestOf(points: readonly Point[]): Point {
  const none = { temperature: Number.NaN, height: -Infinity };
  return points.reduce((a, b) => (b.height > a.height ? b : a), none);
}

/** The top of the parabola in ln t through the highest point and its neighbours. For a normal return, h is symmetric in ln t. */
function vertexOf(
  points: readonly Point[],
): { temperature: number; curvature: number } | undefined {
  const sorted = points.toSorted((a, b) => a.temperature - b.temperature);
  const top = highestOf(sorted);
  const index = sorted.indexOf(top);
  if (index < 1 || index === sorted.length - 1) return undefined;
  const [[left, leftDrop], [right, rightDrop]] = [sorted[index - 1], sorted[index + 1]].map(
    ({ temperature, height }) => [Math.log(temperature / top.temperature), top.height - height],
  );
  const curvature = (rightDrop / right - leftDrop / left) / (right - left);
  const shift = (right - rightDrop / right / curvature) / 2;
  if (!Number.isFinite(shift + curvature)) return undefined;
  return { temperature: top.temperature * Math.exp(shift), curvature };
}
