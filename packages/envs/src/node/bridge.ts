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
import type { ParameterValues } from "../definition.js";
import protocol from "./protocol.py?raw";
import { PythonProcess } from "./python-process.js";
import spaces from "./spaces.py?raw";

/** A discrete space's size, the sizes of several choices, or a box's bounds as text, since JSON has no infinity. */
export type SentSpace =
  | number
  | { readonly choices: number[] }
  | { readonly low: string[]; readonly high: string[]; readonly parts?: Part[] };

/** One program, in which the shared modules can be imported although they are in no file. */
function linked(server: string): string {
  const modules = Object.entries({ ballast_protocol: protocol, ballast_spaces: spaces }).map(
    ([name, source]) =>
      `exec(${JSON.stringify(source)}, vars(sys.modules.setdefault("${name}", type(sys)("${name}"))))`,
  );
  return ["import sys", ...modules, `exec(${JSON.stringify(server)})`].join("\n");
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
  keywords: ParameterValues,
): { python: PythonProcess; fields: Fields } {
  for (const [keyword, value] of Object.entries(keywords)) {
    if (!Number.isFinite(value))
      throw new InputError(`${keyword} must be a finite number, not ${value}.`);
  }
  const python = new PythonProcess(name, linked(server));
  try {
    return { python, fields: python.ask<Fields>({ make: id, keywords }).fields };
  } catch (error) {
    python.close();
    throw error;
  }
}

export function sentAction(action: Member<Space>): number | number[] {
  return typeof action === "number" ? action : Array.from(action);
}

export function toSpace(sent: SentSpace): Space {
  if (typeof sent === "number") return discrete(sent);
  if ("choices" in sent) return multiDiscrete(sent.choices);
  const { low, high, parts } = sent;
  return { ...box(low.map(Number), high.map(Number)), ...(parts && { parts }) };
}
