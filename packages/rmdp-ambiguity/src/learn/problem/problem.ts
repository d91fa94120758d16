import { InputError, idLookup, type Log, type Mdp, type TabularPolicy } from "@ballast-rl/core-mdp";
import { initialDistribution } from "@ballast-rl/core-mdp/bellman";
import { quote } from "@ballast-rl/core-mdp/format";
import {
  canonicalId,
  negatedRewards,
  requireNextStates,
  spellChecker,
  uniformOver,
} from "@ballast-rl/core-mdp/internal";
import type { LearnSettings } from "../settings.js";
import { requirePropensities, stepsOf, withEpisodes, withoutHorizonEnds } from "./episodes.js";
import { givenLayout, inferredLayout, isActive, type Layout } from "./layout.js";
import { type Outcomes, outcomesOf } from "./outcomes.js";
import { knownRewards, loggedRewards, type Range, type Rewards } from "./rewards.js";

/** A log with all that the user has said of it. Costs are negated throughout, so more is better. */
export interface LogProblem {
  readonly log: Log;
  /** −1 if the user's numbers are costs. */
  readonly sign: 1 | -1;
  /** By row, in a log of episodes. */
  readonly steps: Int32Array | undefined;
  /** By row. −1 where the row's pair occurs nowhere in the model. */
  readonly pairOfRow: Int32Array;
  readonly outcomes: Outcomes;
  /** Pair `k` has outcomes `firstOutcome[k]` up to `endOutcome[k]`. */
  readonly firstOutcome: Int32Array;
  readonly endOutcome: Int32Array;
  readonly layout: Layout;
  readonly rewards: Rewards;
  readonly returnRange: Range | undefined;
  readonly discount: number;
  readonly horizon: number | undefined;
  /** The first state's distribution, unless it is to be estimated from the episodes. */
  readonly initial: Float64Array | undefined;
}

/** With a horizon, every step has a table of pairs, and a fixed cost besides. */
const MAX_STAGED_PAIRS = 5_000_000;
const STAGE_OVERHEAD = 200;

export function problemOf(
  given: Log,
  settings: LearnSettings,
  structure: Mdp | undefined,
): LogProblem {
  const { discount, horizon, policy, rewardSource } = settings;
  if (given.costs && settings.agent === "max")
    throw new InputError(
      `${given.name} has costs, which are minimised. Leave out the agent (--agent max).`,
    );
  if (rewardSource === "structure" && !structure)
    throw new InputError("Rewards from a structure need one.");
  const sign = given.costs || settings.agent === "min" ? -1 : 1;
  const signed = (range?: Range): Range | undefined =>
    range && (sign > 0 ? range : mirrored(range));
  const known = structure ? given : withStarts(given, settings.initial);
  const log = withEpisodes(
    sign < 0 && !known.costs ? { ...known, reward: known.reward.map((cost) => 0 - cost) } : known,
  );
  requirePropensities(log);
  if (settings.method !== "spibb") requireNextStates(log, `the method ${settings.method}`);

  const steps = stepsOf(log);
  const outcomes = outcomesOf(withoutHorizonEnds(log, steps, horizon));
  const rewardRange = signed(settings.rewardRange);
  if (rewardRange) requireWithin(log, rewardRange, sign);
  const listed = structure && (rewardSource ?? "structure") === "structure";
  const mayCost = !listed && rewardRange !== undefined && rewardRange[0] < 0;
  const layout = structure
    ? givenLayout(log, outcomes, sign > 0 ? structure : negatedRewards(structure), mayCost)
    : inferredLayout(log, outcomes, typeof policy === "object" ? actionsOf(policy, log) : []);
  const rewards = listed
    ? knownRewards(log, outcomes, layout, rewardSource !== undefined)
    : loggedRewards(log, outcomes, layout, rewardRange, rewardSource === "log");

  const { pairCount } = layout.mdp;
  const [firstOutcome, endOutcome] = [new Int32Array(pairCount), new Int32Array(pairCount)];
  const pairs = new Map<number, number>();
  const keyOf = (rows: Pick<Log, "state" | "action">, i: number): number =>
    rows.state[i] * log.actionIds.length + rows.action[i];
  for (const [i, pair] of layout.pairOf.entries()) {
    if (endOutcome[pair] === 0) firstOutcome[pair] = i;
    endOutcome[pair] = i + 1;
    pairs.set(keyOf(outcomes, i), pair);
  }
  if (discount === 1 && horizon === undefined && layout.terminal.size === 0)
    throw new InputError(
      `No episode of ${log.name} terminates, so its undiscounted return has no end. Mark the rows that do as terminated, or give a horizon or a discount below 1.`,
    );
  const longest = Math.floor(MAX_STAGED_PAIRS / (pairCount + STAGE_OVERHEAD));
  if (horizon !== undefined && horizon > longest)
    throw new InputError(
      `With ${pairCount} state-action pairs the horizon may be at most ${longest}. Give a discount in its place.`,
    );
  return {
    log,
    sign,
    steps,
    pairOfRow: outcomes.ofRow.map((i, row) =>
      i >= 0 ? layout.pairOf[i] : (pairs.get(keyOf(log, row)) ?? -1),
    ),
    outcomes,
    firstOutcome,
    endOutcome,
    layout,
    rewards,
    returnRange: signed(settings.returnRange),
    discount,
    horizon,
    initial: startOf(layout, settings.initial, steps !== undefined),
  };
}

/** What a reward of 1 at each of these steps adds up to. */
export function durationOf(discount: number, steps: number): number {
  return discount < 1 ? (1 - discount ** steps) / (1 - discount) : steps;
}

export function mirrored([low, high]: Range): Range {
  return [0 - high, 0 - low];
}

function* actionsOf(policy: TabularPolicy, log: Log): Iterable<[number, string]> {
  const meant = spellChecker(log.actionIds);
  const fallback = policy.fallback === undefined ? {} : { [policy.fallback]: 1 };
  const steps = policy.steps.length + Number(policy.table.size > 0);
  for (let step = 0; step < steps; step++)
    for (const [state, id] of log.stateIds.entries())
      for (const action of Object.keys(policy.probabilities(id, step) ?? fallback))
        yield [state, meant(action)];
}

function requireWithin(log: Log, range: Range, sign: number): void {
  const row = log.reward.findIndex(
    (reward, i) => log.count[i] > 0 && (reward < range[0] || reward > range[1]),
  );
  if (row < 0) return;
  const [low, high] = sign > 0 ? range : mirrored(range);
  throw new InputError(
    `${log.name}, line ${log.line[row]}: the ${sign > 0 ? "reward" : "cost"} ${sign * log.reward[row]} is outside the range ${low} to ${high}. Widen that, or correct the row.`,
  );
}

function sharesOf(initial: NonNullable<LearnSettings["initial"]>): [id: string, share: number][] {
  const shares = Object.entries(typeof initial === "object" ? initial : { [initial]: 1 });
  return shares.filter(([, share]) => share !== 0);
}

/** A start that the log never visits is one more state in which no action was tried. */
function withStarts(log: Log, initial: LearnSettings["initial"]): Log {
  if (initial === undefined) return log;
  const seen = new Set(log.stateIds.map(canonicalId));
  const starts = sharesOf(initial).map(([id]) => id);
  const lacking = starts.filter((id) => !seen.has(canonicalId(id)));
  const spelt = spellChecker(log.stateIds);
  for (const id of lacking) {
    const meant = spelt(id);
    if (meant !== id)
      throw new InputError(
        `The start ${quote(id)} is not in ${log.name}, but ${quote(meant)} is. Spell them one way.`,
      );
  }
  return { ...log, stateIds: [...log.stateIds, ...lacking] };
}

function startOf(
  layout: Layout,
  given: LearnSettings["initial"],
  episodic: boolean,
): Float64Array | undefined {
  const { mdp } = layout;
  if (given === undefined) {
    if (episodic) return undefined;
    const active = [...mdp.stateIds.keys()].filter((state) => isActive(layout, state));
    return mdp.initial ?? uniformOver(active, mdp.stateCount) ?? initialDistribution(mdp);
  }
  const initial = new Float64Array(mdp.stateCount);
  const { state } = idLookup({ ...mdp, stateIds: mdp.stateIds.slice(0, layout.namedStates) });
  for (const [id, share] of sharesOf(given)) initial[state(id)] = share;
  return initialDistribution(mdp, initial);
}
