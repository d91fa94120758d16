import type { Domain } from "../domains/domain.js";
import { InputError } from "../errors.js";
import { quote, quoteSome } from "../format.js";
import { type Intervals, type Mdp, negatedRewards } from "../mdp/mdp.js";
import type { ColumnMap } from "../text/headings.js";
import type { DecimalMark } from "../text/numbers.js";

export const MODEL_FORMATS = ["csv", "prism", "drn", "bmdp", "npz"] as const;
export type ModelFormat = (typeof MODEL_FORMATS)[number];

/** All that a model's files say. */
export interface Model {
  readonly format: ModelFormat;
  /** For intervals, a model inside them; for several models, their mean. */
  readonly mdp: Mdp;
  readonly intervals?: Intervals;
  /** The sampled models of a table with `idoutcome`, or of several tables. */
  readonly models?: readonly Mdp[];
  /** The names of the reward structures; none if the files have no rewards. */
  readonly rewardNames: readonly string[];
  /** Whether a table gave costs. The rewards are then their negatives, so that every solver minimises them. */
  readonly costs?: boolean;
  /** Whatever was rescaled, merged, skipped or assumed. Show these to the user. */
  readonly notes: readonly string[];
}

/** A model with where it came from, and where its episodes start. */
export interface OpenedModel extends Model {
  /** Its files, or the id of its built-in domain. */
  readonly names: readonly string[];
  readonly domain: Domain | undefined;
  /** The domain's parameters, as far as they were given. */
  readonly param: Readonly<Record<string, unknown>> | undefined;
  /** The initial distribution, if one was given in place of the model's. */
  readonly initial: Float64Array | undefined;
  /** What a budget limits: each transition's cost, and the column, reward structure or file that gave it. */
  readonly budgeted?: { readonly name: string; readonly costs: Float64Array } | undefined;
}

/** A table's costs as they were written, for an agent that minimises. Other models are returned as they are. */
export function withPositiveCosts<Read extends Model>(model: Read): Read {
  if (!model.costs) return model;
  return {
    ...model,
    mdp: negatedRewards(model.mdp),
    ...(model.models && { models: model.models.map(negatedRewards) }),
  };
}

/** What a format's reader returns. */
export type Parsed = Omit<Model, "format" | "notes">;

/** What a format's reader is told. */
export interface Reading {
  readonly decimal?: DecimalMark | undefined;
  readonly rewards?: string | undefined;
  readonly columns?: ColumnMap | undefined;
  readonly firstAxis?: "action" | "state" | undefined;
  readonly distinctIds?: boolean | undefined;
  readonly size?: number | undefined;
  onNote(note: string): void;
}

/** The cause of an error, for a caller that asked for something other than rewards. */
export class UnknownRewards {
  readonly names: readonly string[];

  constructor(names: readonly string[]) {
    this.names = names;
  }
}

/** The position of the reward structure to use, or −1 if there is none. */
export function chooseRewards(names: readonly string[], { rewards, onNote }: Reading): number {
  if (rewards === undefined) {
    if (names.length > 1) {
      onNote(
        `Used the rewards ${quote(names[0])}. The option rewards chooses among ${quoteSome(names)}.`,
      );
    }
    return names.length > 0 ? 0 : -1;
  }
  if (names.includes(rewards)) return names.indexOf(rewards);
  const known = names.length > 0 ? `It has ${quoteSome(names, 10)}.` : "It has none at all.";
  const cause = new UnknownRewards(names);
  throw new InputError(`The model has no rewards named ${quote(rewards)}. ${known}`, { cause });
}

/** Whether a table's rewards or its costs count. Unlike a model checker's first structure, neither is the usual one. */
export function choosePaid<Name extends string>(
  names: readonly Name[],
  source: string,
  reading: Reading,
): Name | undefined {
  if (names.length > 1 && reading.rewards === undefined)
    throw new InputError(
      `${source} has both rewards and costs. Choose one to optimise, with --rewards reward or --rewards cost. To limit these costs instead, use solve --budget without --costs or --unsafe.`,
    );
  return names[chooseRewards(names, reading)];
}
