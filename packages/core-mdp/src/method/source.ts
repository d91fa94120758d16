import type { Fact } from "../format.js";
import type { Learner, Metrics } from "../learn/learner.js";
import type { Declarations } from "../options.js";
import type { Random } from "../random.js";
import type { Method } from "./method.js";

/** Options by name, with their values. */
export type OptionValues = Readonly<Record<string, unknown>>;

/** What the user chose for a run. The method's preset gives the rest. */
export interface Choices {
  /** Environment steps, or gradient steps for an offline method. */
  readonly steps?: number | undefined;
  readonly options?: OptionValues | undefined;
  /** A trained policy to start from, for a method that trains one agent's network in a simulator. */
  readonly init?: object | undefined;
  /** Gets each warning that arises during the run. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

/** What a method is told of the problem. Each source adds its own members. */
export interface TrainingTask {
  /** A few words on the environment or the data set. */
  readonly summary: string;
  readonly notes: readonly string[];
  warn(message: string): void;
}

/** The types that go with one source. */
export interface SourceTypes {
  /** What the user passes to `trainMethod`. */
  readonly input: unknown;
  readonly task: TrainingTask;
  /** What a method's `create` returns. */
  readonly created: unknown;
  readonly policy: unknown;
}

/** What a family of methods learns from, and how their policies are evaluated. */
export interface MethodSource<Types extends SourceTypes = SourceTypes> {
  readonly name: "simulator" | "team" | "data set" | "model";
  /** The options that all of its methods have. */
  readonly options: Declarations;
  /** Defaults that the task gives to whichever methods have options of these names. */
  defaults?(task: Types["task"]): OptionValues;
  open(input: Types["input"], choices: Choices): Types["task"] | Promise<Types["task"]>;
  /** @param settings - The method's and the source's own, with every default filled in. */
  start(
    method: Method<Types>,
    task: Types["task"],
    settings: OptionValues,
    random: Random,
  ): TrainingRun<Types["policy"]> | Promise<TrainingRun<Types["policy"]>>;
}

/** A learner with the means to evaluate it. Evaluating draws nothing from the learner's random streams. */
export interface TrainingRun<Trained = unknown> {
  readonly learner: Learner;
  /** What is being optimised, in words. */
  readonly goal: string;
  /** How the present policy really does. It joins each line of metrics. */
  assess(): Metrics;
  /** The present policy, where `assess` measures it in a simulator and the best one is worth keeping. */
  snapshot?(): Trained;
  conclude(): Conclusion<Trained> | Promise<Conclusion<Trained>>;
  /** The dynamics model that it learns in, as a file. */
  readonly dynamics?: Uint8Array | undefined;
}

/** The final policy and its evaluation. */
export interface Conclusion<Trained = unknown> {
  readonly policy: Trained;
  /** The policy's mean return, if there is an environment to measure it in. */
  readonly finalReturn: number | null;
  /** The method's further results, as `result.json` has them. */
  readonly fields: object;
  /** The main results, labelled and formatted. */
  readonly figures: readonly Fact[];
  /** Why the policy is not what was asked for, if it is not. */
  readonly shortfall?: string | undefined;
  /** Plain data for the body of the report. */
  readonly details: { readonly kind: string };
}
