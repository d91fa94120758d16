import type { TrackingPolicy } from "@ballast-rl/core-mdp";
import { hasActions } from "@ballast-rl/core-mdp/bellman";
import {
  firstActions,
  rulesAt,
  type TrackingRule,
  trackingTableOf,
} from "@ballast-rl/core-mdp/internal";
import { type Bracket, bestBracket, fromBothSides } from "./bracket.js";
import { type Choose, type Resolution, shortfallsOf } from "./induction.js";
import { lowerEnvelope, type Polyline } from "./polyline.js";
import type { CvarTask } from "./task.js";
import { totalsOf } from "./totals.js";

/** A policy whose CVaR is at least `lower`, where no policy's is above `upper`. */
export function optimise(
  task: CvarTask,
  resolution: Resolution,
): Bracket & { readonly policy: TrackingPolicy } {
  const { mdp } = task;
  const { byShortfall, ...bracket } = fromBothSides(task, (side) => {
    const byShortfall: TrackingPolicy["steps"][number][] = [];
    const rules: (readonly TrackingRule[])[] = mdp.stateIds.map((_, state) =>
      hasActions(mdp, state) ? [[-Infinity, mdp.pairAction[mdp.pairStart[state]]]] : [],
    );
    const lastState = task.ends.lastIndexOf(false);
    const choose: Choose = (stage) => {
      const best = bestActions(task, stage);
      rules[stage.state] = best.rules;
      if (stage.state === lastState)
        byShortfall[stage.step] = trackingTableOf(mdp, (state) => rules[state]);
      return best;
    };
    const shortfalls = shortfallsOf(task, resolution, choose, side);
    for (let step = 0; step < resolution.steps; step++)
      byShortfall[step] ??= trackingTableOf(mdp, (state) => rules[state]);
    return { ...bestBracket(task, shortfalls), byShortfall };
  });
  return { ...bracket, policy: policyAt(task, byShortfall, bracket.z) };
}

/** Bounds on the best CVaR, without a policy. */
export function bestPossible(task: CvarTask, resolution: Resolution): Bracket {
  const choose: Choose = (stage) => bestActions(task, stage);
  return bestBracket(task, shortfallsOf(task, resolution, choose, "upper"));
}

/** The least shortfall over a state's actions, with rules by x. Of equally good actions, that with the best mean is taken. */
function bestActions(
  { mdp }: CvarTask,
  { state, slack, after }: Parameters<Choose>[0],
): ReturnType<Choose> & { readonly rules: readonly TrackingRule[] } {
  const options: { action: number; f: Polyline; mean: number }[] = [];
  for (let pair = mdp.pairStart[state]; pair < mdp.pairStart[state + 1]; pair++) {
    const f = after([[pair, 1]]);
    const last = f.x.length - 1;
    options.push({ action: mdp.pairAction[pair], f, mean: f.x[last] - f.y[last] });
  }
  const [first, ...others] = options.sort((a, b) => b.mean - a.mean);
  let { f } = first;
  let rules: TrackingRule[] = [[-Infinity, first.action]];
  let forgone = 0;
  for (const other of others) {
    const envelope = lowerEnvelope(f, other.f, slack);
    f = envelope.f;
    forgone = Math.max(forgone, envelope.forgone);
    for (const [from, to] of envelope.taken) {
      const resumed = rules.findLast(([start]) => start <= to) ?? rules[0];
      rules = [
        ...rules.filter(([start]) => start < from),
        [from, other.action],
        ...(to < Infinity ? [[to, resumed[1]] as const] : []),
        ...rules.filter(([start]) => start > to),
      ];
    }
  }
  return { f, forgone, rules };
}

/** Rewrites rules by x = z − sense·total as rules by the total, and drops those that no episode can reach, from any state. */
function policyAt(task: CvarTask, steps: TrackingPolicy["steps"], z: number): TrackingPolicy {
  const { mdp, sense, tail } = task;
  const byShortfall: TrackingPolicy = {
    kind: "tracking",
    paid: sense > 0 ? "reward" : "cost",
    steps,
  };
  const rewritten = (rulesOf: (step: number, state: number) => TrackingRule[]): TrackingPolicy => ({
    ...byShortfall,
    steps: steps.map((_, step) => trackingTableOf(mdp, (state) => rulesOf(step, state))),
  });

  const whole = rewritten((step, state) => {
    const rules = rulesAt(byShortfall, state, step);
    if (sense < 0) return rules.map(([from, action]) => [from - z, action]);
    return rules
      .map(([, action], i): TrackingRule => [z - (rules[i + 1]?.[0] ?? Infinity), action])
      .reverse();
  });
  const { stretchesAt } = totalsOf(
    task,
    whole,
    steps.length,
    task.initial.map(() => 1),
  );
  const pruned = rewritten((step, state) => {
    const rules = rulesAt(whole, state, step);
    const reached = stretchesAt(step, state);
    const [low, high] = [reached[0]?.from ?? 0, reached.at(-1)?.to ?? 0];
    return rules
      .filter(([from], i) => from <= high && (rules[i + 1]?.[0] ?? Infinity) > low)
      .filter(([, action], i, kept) => action !== kept[i - 1]?.[1]);
  });
  // A horizon of 0 has no step, and any action will do.
  const last = tail?.policy ?? (steps.length === 0 ? firstActions(mdp) : undefined);
  const actions = last?.kind === "deterministic" ? last.actions : undefined;
  const thereafter =
    actions &&
    trackingTableOf(mdp, (state) => (actions[state] < 0 ? [] : [[-Infinity, actions[state]]]));
  return { ...pruned, thereafter };
}
