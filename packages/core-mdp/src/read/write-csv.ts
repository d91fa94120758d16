import type { Intervals, Mdp } from "../mdp/mdp.js";
import { expandPayouts } from "../mdp/payouts.js";
import type { PolicyTable } from "../mdp/policy-table.js";
import { namedRules, TOTAL_HEADINGS, type TrackingPolicy } from "../mdp/tracking-policy.js";
import type { Solution } from "../solve/solve-bellman.js";
import { csvLine } from "../text/csv-cell.js";

/**
 * A model as the lines of a table that `readModel` reads back to the same numbers.
 * Labels and the initial distribution have no place in it.
 *
 * @param intervals - Written as `lower` and `upper`, in place of `probability`.
 * @param paid - Heads the model's `reward`. "cost" is for a model that an agent minimises.
 * @example
 * const text = [...csvLines(mdp)].join("");
 */
export function* csvLines(
  model: Mdp,
  intervals?: Intervals,
  paid: "reward" | "cost" = "reward",
): Iterable<string> {
  const mdp = intervals ? model : expandPayouts(model);
  const { stateIds, actionIds, pairStart, rowStart } = mdp;
  const columns = intervals ? [intervals.lower, intervals.upper] : [mdp.probability];
  const headings = intervals ? ["lower", "upper"] : ["probability"];
  yield csvLine(["idstatefrom", "idaction", "idstateto", ...headings, paid]);
  for (let state = 0; state < mdp.stateCount; state++) {
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
      const action = actionIds[mdp.pairAction[pair]];
      for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++) {
        const numbers = columns.map((column) => column[t]);
        const next = stateIds[mdp.successor[t]];
        yield csvLine([stateIds[state], action, next, ...numbers, mdp.reward[t]]);
      }
    }
  }
}

/** Each state's id, with the probability of each action's. */
type PolicyRows = Iterable<readonly [state: string, actions: Readonly<Record<string, number>>]>;

/**
 * The lines of `policy.csv`. Rows without a step cover all later ones.
 *
 * @param steps - The first steps' rows, if the policy changes with time.
 * @param features - Repeated in every row, so that sorting or removing rows keeps them.
 */
export function* policyRowLines(
  steps: readonly PolicyRows[] | undefined,
  later: PolicyRows,
  features?: string,
): Iterable<string> {
  const last = features === undefined ? [] : [features];
  const headings = ["state", "action", "probability", ...last.map(() => "features")];
  yield csvLine(steps ? ["step", ...headings] : headings);
  for (const [step, rows] of [...(steps ?? []), later].entries()) {
    const first = steps ? [step < steps.length ? step : ""] : [];
    for (const [state, actions] of rows)
      for (const taken of Object.entries(actions))
        yield csvLine([...first, state, ...taken, ...last]);
  }
}

/** A policy for a model as the lines of `policy.csv`, which `readPolicyTable` or `readTrackingPolicy` reads back. */
export function policyLines(mdp: Mdp, policy: PolicyTable | TrackingPolicy): Iterable<string> {
  return policy.kind === "tracking" ? trackingLines(mdp, policy) : tableLines(mdp, policy);
}

/** A policy that changes with time can have millions of rows, so each id is quoted only once. */
function* tableLines(mdp: Mdp, policy: PolicyTable): Iterable<string> {
  const { stateCount, pairStart, pairAction } = mdp;
  const cellOf = (id: string): string => csvLine([id, ""]).slice(0, -1);
  const [states, actions] = [mdp.stateIds.map(cellOf), mdp.actionIds.map(cellOf)];
  const isTimed = policy.kind === "by-step";
  const [steps, later] = isTimed ? [policy.steps, policy.thereafter] : [[], policy];
  yield* policyRowLines(isTimed ? [] : undefined, []);
  for (const [step, table] of (later ? [...steps, later] : steps).entries()) {
    const first = isTimed ? `${step < steps.length ? step : ""},` : "";
    for (let state = 0; state < stateCount; state++) {
      for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
        const probability =
          table.kind === "randomized"
            ? table.probabilities[pair]
            : Number(table.actions[state] === pairAction[pair]);
        if (probability > 0)
          yield `${first}${states[state]}${actions[pairAction[pair]]}${probability}\n`;
      }
    }
  }
}

function* trackingLines(mdp: Mdp, policy: TrackingPolicy): Iterable<string> {
  yield csvLine(["step", "state", TOTAL_HEADINGS[policy.paid], "action"]);
  for (const { step = "", state, from = "", action } of namedRules(mdp, policy))
    yield csvLine([step, state, from, action]);
}

/** Each state's value, and its bounds and cost if it has any, as the lines of `values.csv`. */
export function* valueLines(
  mdp: Mdp,
  {
    values,
    bounds,
    costValues,
  }: Pick<Solution, "values" | "bounds"> & { readonly costValues?: Float64Array },
): Iterable<string> {
  const columns = Object.entries({
    value: values,
    ...bounds,
    ...(costValues && { cost: costValues }),
  });
  yield csvLine(["state", ...columns.map(([name]) => name)]);
  for (const [state, id] of mdp.stateIds.entries())
    yield csvLine([
      id,
      ...columns.map(([, column]) => (Number.isNaN(column[state]) ? "" : column[state])),
    ]);
}
