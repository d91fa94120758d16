import { InputError, type TabularPolicy } from "@ballast-rl/core-mdp";
import { quote, quoteSome } from "@ballast-rl/core-mdp/format";
import { spellChecker } from "@ballast-rl/core-mdp/internal";
import { deconfounded } from "./estimate/importance.js";
import { averageValueOf, modelOf } from "./estimate/model.js";
import { type Practice, practiceOf } from "./estimate/practice.js";
import { type LogSample, splitOf, wholeOf } from "./estimate/sample.js";
import type { StagedPolicy } from "./estimate/values.js";
import type { ModelBound } from "./guarantee/model-bound.js";
import { isActive, type Sentences } from "./problem/layout.js";
import type { LogProblem } from "./problem/problem.js";
import type { Guarantee } from "./result.js";
import { chooseDepartures } from "./spibb/choose.js";
import { type Departures, departFrom } from "./spibb/improve.js";

/** What a robust method says of its own policy. */
export interface Certificate extends ModelBound {
  readonly guarantee: Guarantee;
  /** Why the method never gives a guarantee, if it does not. */
  readonly why?: string | undefined;
  readonly assumption?: string | undefined;
}

/** A policy to be judged against current practice. */
export interface Proposal {
  readonly policy: StagedPolicy;
  readonly practice: Practice;
  /** The data on which it is judged. */
  readonly sample: LogSample;
  /** How it stands to that sample: chosen without it, chosen from it, a table of its frequencies, or the very practice that made it. */
  readonly origin: "held-out" | "given" | "in-sample" | "unchanged" | "logged";
  /** The states in which it copies the sample's own frequencies, where that matters to importance weights. */
  readonly borrowed?: ReadonlySet<number>;
  readonly certificate?: Certificate;
  readonly notes: Sentences;
}

export function loggedProposal(problem: LogProblem, stationary: boolean): Proposal {
  const sample = wholeOf(problem);
  const practice = practiceOf(problem, sample, stationary);
  return { policy: practice.policy, practice, sample, origin: "logged", notes: [] };
}

export function spibbProposal(
  problem: LogProblem,
  stationary: boolean,
): Proposal & { departures: Departures } {
  const [training, sample] = splitOf(problem);
  const trained = practiceOf(problem, training, stationary);
  const model = {
    ...modelOf(problem, deconfounded(problem, training)),
    // An action must not look good because it leads where the log says nothing.
    unexploredValue: averageValueOf(problem, Math.min(0, ...problem.rewards.plausible.flat())),
  };
  const departures = chooseDepartures(model, trained.policy);
  const unchanged = departures.every((own, stage) =>
    own.every((pair) => pair < 0 || trained.policy[stage][pair] === 1),
  );
  if (unchanged && !problem.log.propensity)
    return {
      ...loggedProposal(problem, stationary),
      origin: "unchanged",
      departures: departures.map((own) => own.fill(-1)),
    };
  // Importance weights would be biased by frequencies that count the held-out actions.
  const practice = problem.log.propensity
    ? trained
    : practiceOf(problem, wholeOf(problem), stationary);
  const policy = departFrom(problem, practice.policy, departures);
  const { stateOf } = problem.layout;
  const borrowed = new Set(stateOf);
  for (const [i, count] of training.counts.entries())
    if (count > 0) borrowed.delete(stateOf[problem.outcomes.state[i]]);
  return { policy, practice, sample, origin: "held-out", departures, borrowed, notes: [] };
}

/** A state that the policy lacks keeps current practice, as it does when the policy is deployed without a fallback. */
export function givenProposal(
  problem: LogProblem,
  stationary: boolean,
  given: TabularPolicy,
): Proposal {
  const { layout, horizon, log } = problem;
  const { stateIds, actionIds, pairStart, pairAction } = layout.mdp;
  if (
    given.steps.length > 0 &&
    (horizon === undefined || (given.steps.length < horizon && given.table.size === 0))
  )
    throw new InputError(
      `The policy changes over ${given.steps.length} steps, so it needs a horizon of ${given.steps.length}.`,
    );
  const logged = loggedProposal(problem, stationary);
  const active = [...stateIds.keys()].filter((state) => isActive(layout, state));
  const lacking = new Set<number>();
  const meant = spellChecker(actionIds);
  const policy = logged.policy.map((kept, step) => {
    const table = kept.slice();
    for (const state of active) {
      const [first, end] = [pairStart[state], pairStart[state + 1]];
      const own =
        given.probabilities(stateIds[state], step) ??
        (given.fallback === undefined ? undefined : { [given.fallback]: 1 });
      if (!own) lacking.add(state);
      else table.fill(0, first, end);
      for (const [id, probability] of Object.entries(own ?? {})) {
        const offset = pairAction
          .subarray(first, end)
          .findIndex((action) => actionIds[action] === meant(id));
        if (offset < 0)
          throw new InputError(
            `The policy takes ${quote(id)} in ${quote(stateIds[state])}, where the structure has no such action.`,
          );
        table[first + offset] += probability;
      }
    }
    return table;
  });
  const isGiven = (state: number): boolean =>
    logged.policy.some((_, step) => given.probabilities(stateIds[state], step));
  if (!active.some(isGiven))
    throw new InputError(
      `The policy has none of the states of ${log.name}, which are ${quoteSome(active.map((state) => stateIds[state]))}. Read the log with the columns and bins that the policy was made for.`,
    );
  const untried = actionIds.filter((id) => layout.unseen >= 0 && !log.actionIds.includes(id));
  const avoidsLogged = (p: number, pair: number): boolean =>
    p === 0 || pairAction[pair] >= log.actionIds.length;
  if (untried.length > 0 && policy.every((table) => table.every(avoidsLogged)))
    throw new InputError(
      `The policy takes only ${quoteSome(untried)}, and ${log.name} has ${quoteSome(log.actionIds)}. Read the log with the columns and bins that the policy was made for.`,
    );
  const notes = [
    lacking.size > 0 &&
      `The policy lacks ${quoteSome(Array.from(lacking, (state) => stateIds[state]))}, and keeps current practice there.`,
    untried.length > 0 &&
      `The policy takes ${quoteSome(untried)}, which the log never does. Bounds assume the worst of that.`,
  ];

  const learned = spibbProposal(problem, stationary);
  if (!resembles(problem, policy, learned, active))
    return { ...logged, policy, origin: "given", borrowed: lacking, notes };
  const note =
    "The policy looks like the one that this log gives, so it is judged on the held-out part alone.";
  const borrowed = new Set([...lacking, ...(learned.borrowed ?? [])]);
  return { ...learned, policy, borrowed, notes: [...notes, note] };
}

/** Whether a policy is the learned one, or an edit of it. Judging that on the whole log would flatter it. */
function resembles(
  { layout }: LogProblem,
  policy: StagedPolicy,
  learned: ReturnType<typeof spibbProposal>,
  states: readonly number[],
): boolean {
  const { pairStart } = layout.mdp;
  const same = policy.flatMap((table, stage) =>
    states
      .filter((state) =>
        table
          .subarray(pairStart[state], pairStart[state + 1])
          .every((p, i) => Math.abs(p - learned.policy[stage][pairStart[state] + i]) < 1e-4),
      )
      .map((state) => learned.departures[stage][state] >= 0),
  );
  return same.length >= (policy.length * states.length) / 2 && same.includes(true);
}
