/** `BODY.mass` and `GEOM.friction`, in any MuJoCo model. */
import { type EnvParameters, InputError, type ParameterValues } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { is, parseOptions } from "@ballast-rl/core-mdp/options";
import { type Contact, contactsOf, frictionEdits } from "./friction.js";
import type { Edit, ModelFacts } from "./model-facts.js";

/** The masses and frictions of a model that bear on its motion. */
export class NamedPhysics {
  /** A geom's friction is the largest in any of its contacts. */
  readonly nominal = new Map<string, number>();
  readonly #model: ModelFacts;
  readonly #contacts: readonly Contact[];

  constructor(model: ModelFacts) {
    this.#model = model;
    this.#contacts = contactsOf(model);
    for (const [body, name] of model.bodies.entries()) {
      if (name && model.body_weldid[body] !== 0 && model.body_mass[body] > 0)
        this.nominal.set(`${name}.mass`, model.body_mass[body]);
    }
    for (const { geoms, friction } of model.hasPlainContacts ? this.#contacts : []) {
      for (const geom of geoms) {
        const name = `${model.geoms[geom]}.friction`;
        if (model.geoms[geom] && friction !== undefined)
          this.nominal.set(name, Math.max(friction, this.nominal.get(name) ?? 0));
      }
    }
  }

  /** Whether any contact has friction. */
  get slides(): boolean {
    return this.#contacts.some(({ friction }) => friction !== undefined);
  }

  /** A nominal value edits nothing. Inertia follows mass, as if the body's density changed. */
  edits(values: ParameterValues): Edit[] {
    parseOptions(
      Object.fromEntries(Object.keys(values).map((name) => [name, is.positive])),
      values,
    );
    const model = this.#model;
    const masses: Edit[] = [];
    const frictions = new Map<number, number>();
    for (const [name, value] of Object.entries(values)) {
      if (value === this.nominal.get(name)) continue;
      const owner = name.slice(0, name.lastIndexOf("."));
      if (name.endsWith(".friction")) {
        frictions.set(model.geoms.indexOf(owner), value);
        continue;
      }
      const body = model.bodies.indexOf(owner);
      const mass = model.body_mass[body];
      masses.push(["body_mass", body, mass, value]);
      for (let i = 3 * body; i < 3 * body + 3; i++)
        masses.push([
          "body_inertia",
          i,
          model.body_inertia[i],
          (model.body_inertia[i] * value) / mass,
        ]);
    }
    return [...masses, ...frictionEdits(model, this.#contacts, frictions)];
  }
}

/**
 * Adds a model's masses and frictions to an environment's usual parameters. `get` gives those that
 * have been set, so a checkpoint keeps them.
 *
 * @param physics - Of the model with its usual parameters at their defaults. It is asked for only when needed.
 * @param apply - Gets the edits after each change, and may refuse the values by throwing.
 */
export function withNamed(
  usual: EnvParameters,
  physics: () => NamedPhysics,
  apply: (edits: readonly Edit[], values: ParameterValues) => void,
): EnvParameters {
  let named: ParameterValues = {};

  function nominalOf(name: string): number {
    const { nominal } = physics();
    const value = nominal.get(name);
    if (value !== undefined) return value;
    const names = [...Object.keys(usual.get()), ...nominal.keys()].join(", ");
    throw new InputError(`There is no parameter ${quote(name)}. The parameters are: ${names}.`);
  }

  return {
    get(also = []) {
      const values: Record<string, number> = { ...usual.get(), ...named };
      for (const name of also) if (!Object.hasOwn(values, name)) values[name] = nominalOf(name);
      return values;
    },
    set(changes = {}) {
      const before = usual.get();
      const [plain, next] = [{ ...before }, { ...named }];
      for (const [name, value] of Object.entries(changes)) {
        const isUsual = Object.hasOwn(before, name);
        if (!isUsual) nominalOf(name);
        (isUsual ? plain : next)[name] = value;
      }
      const edits = Object.keys(next).length > 0 ? physics().edits(next) : [];
      usual.set(plain);
      try {
        apply(edits, { ...plain, ...next });
      } catch (error) {
        usual.set(before);
        throw error;
      }
      named = next;
    },
  };
}
