import type { Learner, Metrics, Random } from "@ballast-rl/core-mdp";
import * as v from "valibot";
import type { Opened } from "../models/open.js";
import type { Fact } from "../report/blocks.js";
import type { Content } from "../report/html.js";
import type { Options } from "./config.js";

/** A method of `ballast train`. */
export interface TrainMethod {
  readonly description: string;
  /** Its steps, unless the user says otherwise. */
  readonly steps: number;
  /** Checks its options, fills in their defaults, and describes them. */
  readonly schema: v.GenericSchema<Options> & { readonly entries: v.ObjectEntries };
  prepare(world: Opened, options: Options, random: Random): Trainee | Promise<Trainee>;
}

/** A learner, and the means to judge it. Judging draws nothing from its random streams. */
export interface Trainee {
  readonly learner: Learner;
  /** What is being learned, in words. */
  readonly goal: string;
  /** How the present policy really does. It joins each line of metrics. */
  assess(): Metrics;
  conclude(): Conclusion;
}

/** What a finished run has to show. */
export interface Conclusion {
  readonly policyLines: Iterable<string>;
  /** The policy's mean return. */
  readonly finalReturn: number;
  /** Further fields of the JSON. */
  readonly fields: object;
  readonly figures: readonly Fact[];
  /** Why the policy is not what was asked for. The results are still saved, and the exit status is 1. */
  readonly shortfall?: string | undefined;
  /** The body of the report, given every line of metrics. */
  sections(history: readonly Metrics[]): Promise<Content>;
}

/** An option without a default. */
export const described = <Value>(
  schema: v.GenericSchema<Value>,
  text: string,
): v.GenericSchema<Value | undefined> => v.pipe(v.optional(schema), v.description(text));

export function method<Schema extends v.GenericSchema & { entries: v.ObjectEntries }>(
  description: string,
  steps: number,
  schema: Schema,
  prepare: (
    world: Opened,
    options: v.InferOutput<Schema>,
    random: Random,
  ) => Trainee | Promise<Trainee>,
): TrainMethod {
  return { description, steps, schema: schema as TrainMethod["schema"], prepare };
}
