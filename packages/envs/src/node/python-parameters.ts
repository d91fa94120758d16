/** The parameters of a Gymnasium environment: keywords, attributes, and a MuJoCo model's masses and frictions. */
import { type EnvParameters, InputError, type ParameterValues } from "@ballast-rl/core-mdp";
import { describeValue } from "@ballast-rl/core-mdp/format";
import type { Keywords } from "../definition.js";
import { type Edit, FACT_ARRAYS, type ModelFacts } from "../mujoco/model-facts.js";
import { NamedPhysics } from "../mujoco/named.js";
import type { Bridged, Launcher } from "./bridge.js";

/** How a name reaches the environment. The rest of it is for variant.py. */
interface Route {
  readonly nominal: unknown;
  readonly whole?: boolean;
  readonly restarts?: boolean;
}

/** What Python has found out about an environment with some keywords, so that its instances ask once. */
export class Findings {
  readonly routes: Record<string, Route> = Object.create(null);
  /** What it is made with: all that was given but masses and frictions. */
  readonly keywords: Keywords;
  #physics: NamedPhysics | null | undefined;
  #isLight: boolean | undefined;

  constructor(
    private readonly launcher: Launcher,
    given: Keywords,
  ) {
    const entries = Object.entries(given);
    // Only a keyword can choose the model, and none has a dot.
    this.keywords = Object.fromEntries(entries.filter(([name]) => !name.includes(".")));
    this.keywords = Object.fromEntries(entries.filter(([name]) => !this.isPhysics(name)));
  }

  /** Null unless the environment has a MuJoCo model. */
  get physics(): NamedPhysics | null {
    if (this.#physics === undefined) {
      const { model } = this.#ask<{ model: ModelFacts | null }>({ model: true });
      this.#physics = model && new NamedPhysics(model);
    }
    return this.#physics;
  }

  /** Whether many instances can play side by side. */
  get isLight(): boolean {
    this.#isLight ??= this.launcher.forks && this.#ask<{ isLight: boolean }>({ vet: true }).isLight;
    return Boolean(this.#isLight);
  }

  isPhysics(name: string): boolean {
    return /\.(mass|friction)$/.test(name) && Boolean(this.physics?.nominal.has(name));
  }

  /** @throws InputError unless a change of it takes full effect. */
  nominalOf(name: string): number {
    if (this.isPhysics(name)) return this.physics?.nominal.get(name) as number;
    this.routes[name] ??= this.#ask<{ route: Route }>({ study: name }).route;
    const nominal = Object.hasOwn(this.keywords, name)
      ? this.keywords[name]
      : this.routes[name].nominal;
    if (typeof nominal === "number") return nominal;
    throw new InputError(
      nominal === null
        ? `${name} has no default number to vary around. Give it one, as with --param ${name}=1.`
        : `${name} is ${describeValue(nominal)}, and only numbers can be varied.`,
    );
  }

  /** A process of its own answers, so that no episode is disturbed. */
  #ask<Fields>(question: object): Fields {
    const { python, fields } = this.start<Fields>(question);
    python.close();
    return fields;
  }

  /** Starts a server. If it refuses a name that it does not know, the masses and frictions join its list. */
  start<Fields>(question?: object): Bridged<Fields> {
    const started = this.launcher.start<Fields & Answer>(this.keywords, {
      routes: this.routes,
      arrays: FACT_ARRAYS,
      ...question,
    });
    const { routes, unknown, model } = started.fields;
    Object.assign(this.routes, routes);
    if (unknown === undefined) return started;
    started.python.close();
    const names = model ? [...new NamedPhysics(model).nominal.keys()] : [];
    const more = names.length > 0 ? ` Its model has: ${names.join(", ")}.` : "";
    throw new InputError(`${this.launcher.name}: ${unknown}${more}`);
  }
}

interface Answer {
  readonly routes?: Record<string, Route>;
  readonly unknown?: string;
  readonly model?: ModelFacts | null;
}

/**
 * `get` gives the numbers that were given or have been set, since nothing says which of an object's
 * other numbers are physics.
 *
 * @param send - Gets all that differs from the plain environment, whenever that changes.
 */
export function pythonParameters(
  findings: Findings,
  given: Keywords,
  send: (values: Keywords, edits: readonly Edit[]) => void,
): EnvParameters {
  const numbers = Object.entries(given).filter(
    ([name, value]) => typeof value === "number" || findings.isPhysics(name),
  );
  let values = Object.fromEntries(numbers) as ParameterValues;

  function update(next: ParameterValues): void {
    const sent = { ...findings.keywords };
    const named: Record<string, number> = {};
    for (const [name, value] of Object.entries(next)) {
      if (findings.isPhysics(name)) named[name] = value;
      // Holding an attribute at its nominal value would stop it following the others.
      else if (Object.hasOwn(sent, name) || value !== findings.nominalOf(name)) sent[name] = value;
    }
    send(sent, Object.keys(named).length > 0 ? (findings.physics?.edits(named) ?? []) : []);
    values = next;
  }

  if (Object.keys(given).some((name) => findings.isPhysics(name))) update(values);
  return {
    isWhole: (name) => Boolean(findings.routes[name]?.whole),
    get(also = []) {
      const unread = also.filter((name) => !Object.hasOwn(values, name));
      return {
        ...values,
        ...Object.fromEntries(unread.map((name) => [name, findings.nominalOf(name)])),
      };
    },
    set(changes) {
      const changed = Object.entries(changes).filter(
        ([name, value]) => value !== (name in values ? values[name] : given[name]),
      );
      for (const [name, value] of changed) {
        findings.nominalOf(name);
        if (!Number.isFinite(value))
          throw new InputError(`${name} must be a finite number, not ${describeValue(value)}.`);
      }
      if (changed.length > 0) update({ ...values, ...Object.fromEntries(changed) });
    },
  };
}
