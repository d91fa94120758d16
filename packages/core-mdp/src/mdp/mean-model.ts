import { InputError } from "../errors.js";
import { MdpBuilder } from "./build.js";
import { describePair, idLookup, type Mdp } from "./mdp.js";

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
  const lookup = idLookup(reference);
  const ownPair = new Int32Array(reference.pairCount).fill(-1);
  const states = new Int32Array(model.stateCount);
  try {
    model.stateIds.forEach((id, state) => {
      states[state] = lookup.state(id);
      for (let pair = model.pairStart[state]; pair < model.pairStart[state + 1]; pair++) {
        ownPair[lookup.pair(id, model.actionIds[model.pairAction[pair]])] = pair;
      }
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${name} has more than the others. ${error.message}`);
  }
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
  const [first] = models;
  if (!first) throw new InputError("A mean needs at least one model.");
  const builder = new MdpBuilder(first);
  for (const model of models) {
    const { stateIds, actionIds, pairStart, rowStart } = model;
    for (let state = 0; state < model.stateCount; state++) {
      builder.addState(stateIds[state]);
      for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
        const action = actionIds[model.pairAction[pair]];
        for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++) {
          const share = model.probability[t] / models.length;
          builder.add(
            stateIds[state],
            action,
            stateIds[model.successor[t]],
            share,
            model.reward[t],
          );
        }
      }
    }
  }
  // Terminal states may be missing from some models, so only the pairs are compared.
  const reference = { ...first, ...withAllStates(first, builder.stateIds) };
  models.forEach((model, index) => {
    alignModel(model, reference, names[index] ?? `Model ${index + 1}`);
  });
  return { ...builder.build(), labels: first.labels, initial: reference.initial };
}

/** A model's state arrays, extended with terminal states to `stateIds`. */
function withAllStates(mdp: Mdp, stateIds: readonly string[]): Partial<Mdp> {
  const pairStart = new Int32Array(stateIds.length + 1).fill(mdp.pairCount);
  pairStart.set(mdp.pairStart);
  const initial =
    mdp.initial && Float64Array.from(stateIds, (_, state) => mdp.initial?.[state] ?? 0);
  return { stateCount: stateIds.length, stateIds, pairStart, initial };
}
