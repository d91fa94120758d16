/// <reference path="./raw.d.ts" />
/** What the bridges to Python's environments share. */
import {
  box,
  discrete,
  InputError,
  type Member,
  multiDiscrete,
  type Part,
  type Space,
} from "@ballast-rl/core-mdp";
import type { Keywords } from "../definition.js";
import forks from "./forks.py?raw";
import protocol from "./protocol.py?raw";
import { PythonProcess } from "./python-process.js";
import spaces from "./spaces.py?raw";
import watchdog from "./watchdog.py?raw";

/** A discrete space's size, the sizes of several choices, or a box's bounds as text, since JSON has no infinity. */
export type SentSpace =
  | number
  | { readonly choices: number[] }
  | { readonly low: string[]; readonly high: string[]; readonly parts?: Part[] };

/** How long a process that only forks others outlives the last of them. */
const IDLE_MILLISECONDS = 10_000;

/** Python source that makes modules importable although they are in no file. Each needs only earlier ones. */
export function embedded(modules: Readonly<Record<string, string>>): string {
  const lines = Object.entries(modules).map(
    ([name, source]) =>
      `exec(${JSON.stringify(source)}, vars(sys.modules.setdefault("ballast_${name}", type(sys)("ballast_${name}"))))`,
  );
  return ["import sys", ...lines].join("\n");
}

function linked(server: string): string {
  return [
    embedded({ watchdog, forks, protocol }),
    'sys.modules["ballast_protocol"].guard()',
    embedded({ spaces }),
    `exec(${JSON.stringify(server)})`,
  ].join("\n");
}

/** A server that has made its environment, and what it answered. */
export interface Bridged<Fields> {
  readonly python: Pick<PythonProcess, "ask" | "close">;
  readonly fields: Fields;
}

function made<Fields>(
  python: Bridged<Fields>["python"],
  id: string,
  keywords: Keywords,
  more = {},
): Bridged<Fields> {
  try {
    requireFinite(keywords);
    return { python, fields: python.ask<Fields>({ make: id, keywords, ...more }).fields };
  } catch (error) {
    python.close();
    throw error;
  }
}

/** JSON would turn such a number into None. */
function requireFinite(keywords: Keywords): void {
  for (const [keyword, value] of Object.entries(keywords)) {
    if ([value].flat().some((item) => typeof item === "number" && !Number.isFinite(item)))
      throw new InputError(`${keyword} must be a finite number, not ${value}.`);
  }
}

/**
 * Starts a server, and has it make an environment.
 *
 * @param name - What messages call it.
 */
export function bridged<Fields>(
  name: string,
  server: string,
  id: string,
  keywords: Keywords,
): Bridged<Fields> {
  return made(new PythonProcess(name, linked(server)), id, keywords);
}

/**
 * Starts many servers of one environment. Where that is safe, one process imports it and the rest
 * are its forks. They are nearly as cheap as objects, and share no generator or other global.
 */
export class Launcher {
  /** Whether the import left nothing that forks would share. Unknown before the first start. */
  forks: boolean | undefined;
  #parent: PythonProcess | undefined;
  #children = 0;
  #idle: NodeJS.Timeout | undefined;

  constructor(
    readonly name: string,
    private readonly server: string,
    private readonly id: string,
  ) {}

  /** @param more - Further fields of the request to make the environment. */
  start<Fields>(keywords: Keywords, more?: object): Bridged<Fields> {
    const loaded = this.#parent ?? this.#load();
    return made(this.forks ? this.#fork(loaded) : loaded, this.id, keywords, more);
  }

  #load(): PythonProcess {
    const python = new PythonProcess(this.name, linked(this.server));
    try {
      this.forks = python.ask<{ forks: boolean }>({ load: this.id }).fields.forks;
    } catch (error) {
      python.close();
      throw error;
    }
    if (this.forks) this.#parent = python;
    return python;
  }

  #fork(parent: PythonProcess): Bridged<unknown>["python"] {
    const child = new PythonProcess(this.name, parent);
    let isOpen = true;
    this.#children++;
    clearTimeout(this.#idle);
    return {
      ask: (request) => child.ask(request),
      close: () => {
        child.close();
        if (isOpen && --this.#children === 0) {
          this.#idle = setTimeout(() => {
            parent.close();
            this.#parent = undefined;
          }, IDLE_MILLISECONDS).unref();
        }
        isOpen = false;
      },
    };
  }
}

/** How Python holds the members of a bridged space that is no `Dict` or `Tuple`, for a Python controller. */
export const pythonForms = new WeakMap<Space, Part | null>();

export function sentAction(action: Member<Space>): number | number[] {
  return typeof action === "number" ? action : Array.from(action);
}

export function toSpace(sent: SentSpace): Space {
  if (typeof sent === "number") return discrete(sent);
  if ("choices" in sent) return multiDiscrete(sent.choices);
  const { low, high, parts } = sent;
  return { ...box(low.map(Number), high.map(Number)), ...(parts && { parts }) };
}
