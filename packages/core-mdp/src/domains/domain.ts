import type { ParameterValues } from "../env/env.js";
import { type MdpEnv, mdpEnv } from "../env/mdp-env.js";
import { InputError } from "../errors.js";
import { type BuildOptions, mdpFromRows, type Transition } from "../mdp/build.js";
import type { Mdp } from "../mdp/mdp.js";
import { type Check, describeOptions, is, type Option, parseOptions } from "../options.js";
import type { Random } from "../random.js";

/** A family of tabular problems from the literature. Parameters that are left out have their defaults. */
export interface Domain<Parameter extends string = string> {
  readonly id: string;
  readonly description: string;
  /** The discount of its papers; 1 where episodes end. */
  readonly discount: number;
  readonly parameters: Readonly<
    Record<Parameter, { readonly default: number; readonly description: string }>
  >;
  model(parameters?: Partial<ParameterValues<Parameter>>): Mdp;
  /** A simulator whose `parameters` can be changed as it runs, but for those that set its size. */
  env(random: Random, parameters?: Partial<ParameterValues<Parameter>>): MdpEnv;
}

interface Definition<Parameter extends string>
  extends Pick<Domain, "id" | "description" | "discount"> {
  readonly parameters: Record<Parameter, Option<number, number>>;
  transitions(parameters: ParameterValues<Parameter>): Iterable<Transition>;
  /** @defaultValue uniform */
  initial?(parameters: ParameterValues<Parameter>): BuildOptions["initial"];
}

export function defineDomain<Parameter extends string>(
  definition: Definition<Parameter>,
): Domain<Parameter> {
  const { id, description, discount, transitions, initial } = definition;
  const entries: Definition<string>["parameters"] = definition.parameters;
  const resolve = (given: object = {}): ParameterValues<string> => parseOptions(entries, given);

  function model(given?: object): Mdp {
    const values = resolve(given);
    return mdpFromRows(transitions(values), { initial: initial?.(values) });
  }

  return {
    id,
    description,
    discount,
    parameters: describeOptions(entries) as Domain<Parameter>["parameters"],
    model,
    env: (random, given) => adjustableEnv(model, resolve(given), random),
  };
}

function adjustableEnv(
  model: (values: object) => Mdp,
  first: ParameterValues<string>,
  random: Random,
): MdpEnv {
  let values = first;
  let env = mdpEnv(model(values), random);
  let started = false;
  const { observationSpace, actionSpace } = env;
  return {
    observationSpace,
    actionSpace,
    random,
    reset() {
      started = true;
      return env.reset();
    },
    step: (action) => env.step(action),
    actionMask: () => env.actionMask(),
    state: {
      get: () => env.state.get(),
      set(state) {
        env.state.set(state);
        started = true;
      },
    },
    parameters: {
      get: () => ({ ...values }),
      set(changes) {
        const changed = { ...values, ...changes };
        const next = mdpEnv(model(changed), random);
        if (
          next.observationSpace.size !== observationSpace.size ||
          next.actionSpace.size !== actionSpace.size
        ) {
          throw new InputError(
            `Setting ${Object.keys(changes).join(", ")} would change the states or actions. Make a new environment for that.`,
          );
        }
        if (started) next.state.set(env.state.get());
        [values, env] = [changed, next];
      },
    },
  };
}

export function wholeBetween(low: number, high: number): Check<number> {
  const what = `a whole number from ${low} to ${high}`;
  return is.numberThat(what, (n) => Number.isInteger(n) && n >= low && n <= high);
}

/** Equal shares for the states `first` to `last`. */
export function anyOf(first: number, last: number): Record<string, number> {
  const count = last - first + 1;
  return Object.fromEntries(Array.from({ length: count }, (_, i) => [first + i, 1 / count]));
}
