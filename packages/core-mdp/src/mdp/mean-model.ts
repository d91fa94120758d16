import { InputError, withContext } from "../errors.js";
import { indices } from "../vectors.js";
import { assemble, identityNumbering } from "./assemble.js";
import { canonicalId, describePair, idLookup, type Mdp } from "./mdp.js";
import { expandPayouts } from "./payouts.js";
import { RowBuffer } from "./row-buffer.js";

/** How a model's numbering matches that of a reference with the same ids. */
export interface Alignment {
  /** The reference's index of each of the model's states. */
  readonly states: Int32Array;
  /** The model's index of each of the reference's pairs. */
  readonly ownPair: Int32Array;
}

/**
 * Matches `model` to `reference` by ids.
 *
 * @param name - Names `model` in a message.
 * @throws InputError if the two differ in their states' actions.
 */
export function alignModel(model: Mdp, reference: Mdp, name: string): Alignment {
  const numberedAlike = (["stateIds", "actionIds", "pairStart", "pairAction"] as const).every(
    (part) => sameItems(model[part], reference[part]),
  );
  if (numberedAlike)
    return { states: indices(model.stateCount), ownPair: indices(model.pairCount) };

  const lookup = idLookup(reference);
  const ownPair = new Int32Array(reference.pairCount).fill(-1);
  const states = new Int32Array(model.stateCount);
  withContext(`${name} has more than the others.`, () => {
    model.stateIds.forEach((id, state) => {
      states[state] = lookup.state(id);
      for (let pair = model.pairStart[state]; pair < model.pairStart[state + 1]; pair++) {
        ownPair[lookup.pair(id, model.actionIds[model.pairAction[pair]])] = pair;
      }
    });
  });
  const missing = ownPair.indexOf(-1);
  if (missing >= 0) {
    throw new InputError(
      `${name} lacks ${describePair(reference, missing)}. All models need the same actions.`,
    );
  }
  return { states, ownPair };
}

/**
 * The equal mixture of models with the same state-action pairs. It lists every transition of any
 * of them, and takes its order of states, its labels and its initial distribution from the first.
 *
 * @param names - Name the models in a message.
 */
export function meanModel(models: readonly Mdp[], names: readonly string[] = []): Mdp {
  if (models.length === 0) throw new InputError("A mean needs at least one model.");
  const reference = withAllStates(models);
  const members = models.map((model, index) => ({
    rows: expandPayouts(model),
    ...alignModel(model, reference, names[index] ?? `Model ${index + 1}`),
  }));

  const { stateCount, stateIds, actionIds, pairStart, pairAction, labels, initial } = reference;
  const buffer = new RowBuffer();
  for (let state = 0; state < stateCount; state++) {
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
      for (const { rows, states, ownPair } of members) {
        for (let t = rows.rowStart[ownPair[pair]]; t < rows.rowStart[ownPair[pair] + 1]; t++) {
          const share = rows.probability[t] / models.length;
          buffer.add(state, pairAction[pair], states[rows.successor[t]], share, rows.reward[t], 0);
        }
      }
    }
  }
  const { mdp } = assemble(buffer, {
    states: identityNumbering(stateIds),
    actions: identityNumbering(actionIds),
  });
  // Merging left most of the buffer unused, and copies let it go.
  const { successor, probability, reward } = mdp;
  return {
    ...mdp,
    successor: successor.slice(),
    probability: probability.slice(),
    reward: reward.slice(),
    labels,
    initial,
  };
}

/** The first model, with the terminal states that only the others have. */
function withAllStates([first, ...others]: readonly Mdp[]): Mdp {
  const ids = new Map(first.stateIds.map((id) => [canonicalId(id), id]));
  for (const model of others) {
    if (sameItems(model.stateIds, first.stateIds)) continue;
    for (const id of model.stateIds) if (!ids.has(canonicalId(id))) ids.set(canonicalId(id), id);
  }
  const stateIds = [...ids.values()];
  const pairStart = new Int32Array(stateIds.length + 1).fill(first.pairCount);
  pairStart.set(first.pairStart);
  const initial =
    first.initial && Float64Array.from(stateIds, (_, state) => first.initial?.[state] ?? 0);
  return { ...first, stateCount: stateIds.length, stateIds, pairStart, initial };
}

function sameItems(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
