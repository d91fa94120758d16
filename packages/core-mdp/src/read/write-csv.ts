import type { Intervals, Mdp } from "../mdp/mdp.js";
import { unmerged } from "../mdp/payouts.js";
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
  const mdp = intervals ? model : unmerged(model);
  const { stateIds, actionIds, pairStart, rowStart } = mdp;
  const chances = intervals ? [intervals.lower, intervals.upper] : [mdp.probability];
  yield csvLine([
    "idstatefrom",
    "idaction",
    "idstateto",
    ...(intervals ? ["lower", "upper"] : ["probability"]),
    paid,
  ]);
  for (let state = 0; state < mdp.stateCount; state++) {
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
      const action = actionIds[mdp.pairAction[pair]];
      for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++) {
        const numbers = chances.map((column) => column[t]);
        yield csvLine([
          stateIds[state],
          action,
          stateIds[mdp.successor[t]],
          ...numbers,
          mdp.reward[t],
        ]);
      }
    }
  }
}
