import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import type { ParameterValues } from "../definition.js";
import { bridged } from "./bridge.js";
import { GYMNASIUM_SERVER } from "./gymnasium.js";
import pettingzoo from "./pettingzoo_server.py?raw";
import tracer from "./tracer.py?raw";

/**
 * The paths of the files behind `gym:ID` or `pettingzoo:MODULE`: the modules and data that it loads
 * as it starts, but of the installed packages only the one that defines it. `ballast train` hashes
 * them to notice an edit.
 *
 * @throws InputError if Python cannot make the environment.
 */
export function pythonSources(name: string, parameters: ParameterValues = {}): string[] {
  const [, kind, id] = /^(gym|pettingzoo):(.+)$/s.exec(name) ?? [];
  if (!id) throw new InputError(`${quote(name)} is neither gym:ID nor pettingzoo:MODULE.`);
  // The tracer has a namespace of its own, since the server's follows it in one program.
  const server = `exec(${JSON.stringify(tracer)}, {})\nexec(${JSON.stringify(kind === "gym" ? GYMNASIUM_SERVER : pettingzoo)})`;
  // A name with a dot, such as a body's mass, is no keyword.
  const keywords = Object.entries(parameters).filter(([keyword]) => !keyword.includes("."));
  const { python, fields } = bridged<{ sources: string[] }>(
    name,
    server,
    id,
    Object.fromEntries(keywords),
  );
  python.close();
  return fields.sources;
}
