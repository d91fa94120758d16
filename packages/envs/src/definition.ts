import { type Env, InputError, type ParameterValues, type Random } from "@ballast-rl/core-mdp";
import { is, parseOptions } from "@ballast-rl/core-mdp/options";

/** A physical parameter. */
export interface Parameter {
  readonly default: number;
  /** What tests and randomisation cover unless told otherwise. Values outside it are allowed. */
  readonly range: readonly [low: number, high: number];
  /** With its unit. */
  readonly description: string;
  /** What the physics needs of it, beyond being finite. */
  readonly sign?: "positive" | "not negative";
}

/** A parameter that must be above zero. */
export function positive(value: number, range: Parameter["range"], description: string): Parameter {
  return { default: value, range, description, sign: "positive" };
}

/** A parameter that may be zero but no less. */
export function notNegative(...figures: Parameters<typeof positive>): Parameter {
  return { ...positive(...figures), sign: "not negative" };
}

export type { ParameterValues };

/** What a Python environment is made with. Its keywords need not be numbers. */
export type Keywords = Readonly<Record<string, number | string | boolean>>;

/** Makes an environment. Parameters that are left out have their defaults. */
export type EnvFactory = (random: Random, parameters?: ParameterValues) => Env;

/** A built-in environment, described without loading its simulator. */
export interface EnvDefinition {
  readonly id: string;
  readonly description: string;
  readonly parameters: Readonly<Record<string, Parameter>>;
  /** Bounds on the return of an episode that is cut after so many steps, where they are known. */
  returnRange?(horizon: number): Env["returnRange"];
  load(): Promise<EnvFactory>;
}

const SIGNS = { any: is.finite, positive: is.positive, "not negative": is.nonNegative };

/** What an environment holds from its first reset onwards. */
export function afterReset<Held>(held: Held | undefined | false): Held {
  if (!held) throw new InputError("Call reset() before using the environment.");
  return held;
}

export function defaultsOf<Name extends string>(
  parameters: Readonly<Record<Name, Parameter>>,
): ParameterValues<Name> {
  const entries = Object.entries<Parameter>(parameters);
  return Object.fromEntries(
    entries.map(([name, entry]) => [name, entry.default]),
  ) as ParameterValues<Name>;
}

/**
 * An environment's `parameters` and `parameterRanges`. `apply` gets every value at once: first
 * before this returns, and again for each change, which it may refuse by throwing.
 */
export function adjustable<Name extends string>(
  parameters: Readonly<Record<Name, Parameter>>,
  given: ParameterValues | undefined,
  apply: (values: ParameterValues<Name>) => void,
): Required<Pick<Env, "parameters" | "parameterRanges">> {
  const entries = Object.entries<Parameter>(parameters);
  const schema = Object.fromEntries(
    entries.map(([name, { sign }]) => [name, SIGNS[sign ?? "any"]]),
  );
  let values: ParameterValues = defaultsOf(parameters);

  function set(changes: ParameterValues = {}): void {
    const stray = Object.keys(changes).find((name) => !Object.hasOwn(parameters, name));
    if (stray !== undefined) {
      throw new InputError(
        `There is no parameter "${stray}". The parameters are: ${Object.keys(parameters).join(", ")}.`,
      );
    }
    const changed = parseOptions(schema, { ...values, ...changes });
    apply(changed as ParameterValues<Name>);
    values = changed;
  }

  set(given);
  return {
    parameters: { get: () => ({ ...values }), set },
    parameterRanges: Object.fromEntries(entries.map(([name, { range }]) => [name, range])),
  };
}
