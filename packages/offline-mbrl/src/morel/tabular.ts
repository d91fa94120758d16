import {
  InputError,
  type Log,
  type Mdp,
  mdpFromRows,
  type Solution,
  solveNominal,
  type Transition,
} from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { maxNorm } from "@ballast-rl/core-mdp/statistics";
import { closedRows, freshId, loggedPairs, selfLoop } from "../empirical-model.js";
import { requiredDiscount } from "../options.js";

/**
 * Definition 2. An unknown pair pays its own mean reward and moves to a new state, HALT, which pays
 * −`penalty` for ever. Its first states are the model's.
 */
export function pessimisticMdp(
  model: Mdp,
  isUnknown: (state: string, action: string) => boolean,
  penalty: number,
): Mdp {
  if (!(penalty >= 0))
    throw new InputError(`The penalty is a magnitude, of 0 or more, not ${penalty}.`);
  const { stateIds, pairStart, rowStart } = model;
  const halt = freshId("HALT", stateIds);
  const rows: Transition[] = [];
  for (const [index, state] of stateIds.entries()) {
    for (let pair = pairStart[index]; pair < pairStart[index + 1]; pair++) {
      const action = model.actionIds[model.pairAction[pair]];
      const halts = isUnknown(state, action);
      for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++) {
        const nextState = stateIds[model.successor[t]];
        const [probability, reward] = [model.probability[t], model.reward[t]];
        rows.push({ state, action, nextState: halts ? halt : nextState, probability, reward });
        // Listing it keeps a state that nothing else leads to.
        if (halts) rows.push({ state, action, nextState, probability: 0 });
      }
    }
  }
  rows.push(selfLoop(halt, model.actionIds[0], -penalty));
  const initial = Object.fromEntries(
    stateIds.map((id, state) => [id, model.initial?.[state] ?? 1 / stateIds.length]),
  );
  return mdpFromRows(rows, { initial });
}

const tabularMorelOptions = {
  discount: requiredDiscount,
  totalVariation: option(
    is.openShare,
    0.2,
    "Tolerance α: a pair is known once its logged frequencies are this near the truth, in total variation.",
  ),
  confidence: option(is.openShare, 0.95, "Probability that all known pairs are within tolerance."),
  stateCount: option(
    is.positiveWhole,
    undefined,
    "The true number of states. By default, as many as the log names.",
  ),
  penalty: option(
    is.nonNegative,
    undefined,
    "Cost κ of each step in HALT. By default, the largest logged reward in magnitude.",
  ),
};

export type TabularMorelOptions = OptionsOf<typeof tabularMorelOptions>;

export interface TabularMorel extends Solution {
  /** The pessimistic MDP that was solved. It starts where the log's episodes do. */
  readonly model: Mdp;
  /** The visits that make a pair known. */
  readonly visitsNeeded: number;
}

/** Algorithm 1 on a log of finitely many states, with value iteration as the planner. */
export function tabularMorel(log: Log, options: TabularMorelOptions): TabularMorel {
  const { stateIds, actionIds } = log;
  const settings = parseOptions(tabularMorelOptions, options);
  const { discount, totalVariation, confidence, stateCount = stateIds.length } = settings;
  if (stateCount < stateIds.length)
    throw new InputError(
      `stateCount must be at least the ${stateIds.length} states of the log, not ${stateCount}.`,
    );
  const pairs = loggedPairs(log);
  const penalty = settings.penalty ?? maxNorm(log.reward);
  // Weissman and others: P(TV > α) ≤ 2^S exp(−2nα²), for S outcomes. Ending is one more.
  const logUnion =
    (stateCount + 1) * Math.LN2 + Math.log((stateCount * actionIds.length) / (1 - confidence));
  const visitsNeeded = Math.ceil(logUnion / (2 * totalVariation ** 2));

  const keyOf = (...ids: unknown[]): string => JSON.stringify(ids);
  const known = new Set(
    pairs.flatMap(({ visits, transitions: [{ state, action }] }) =>
      visits >= visitsNeeded ? [keyOf(state, action)] : [],
    ),
  );
  const empirical = mdpFromRows(closedRows(pairs, log, -penalty), { initial: startsOf(log) });
  const isUnknown = (state: string, action: string): boolean => !known.has(keyOf(state, action));
  const model = pessimisticMdp(empirical, isUnknown, penalty);
  return { ...solveNominal(model, { discount }), model, visitsNeeded };
}

/** An episode starts wherever a row does not go on from the one before. */
function startsOf({ stateIds, state, next, ended, count }: Log): Record<string, number> {
  const firsts = state.filter(
    (own, row) => count[row] > 0 && (row === 0 || ended[row - 1] || next[row - 1] !== own),
  );
  const shares = new Map<string, number>();
  for (const first of firsts)
    shares.set(stateIds[first], (shares.get(stateIds[first]) ?? 0) + 1 / firsts.length);
  return Object.fromEntries(shares);
}
