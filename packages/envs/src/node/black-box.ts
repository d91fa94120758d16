/// <reference path="./raw.d.ts" />
/** A user's own controller, from a JavaScript or TypeScript module or from a Python file. */
import { type Env, InputError, type Member, type Space } from "@ballast-rl/core-mdp";
import { namesModule } from "@ballast-rl/core-mdp/format";
import { importUserModuleExports } from "@ballast-rl/core-mdp/internal/node";
import { describeThrown } from "../check/thrown.js";
import server from "./black_box_server.py?raw";
import { bridged, pythonForms, sentAction } from "./bridge.js";
import { guardedCall } from "./guarded.js";

/** What `blackBoxPolicy` takes. */
export interface OpenedController {
  act(observation: Member<Space>, mask?: Uint8Array): Member<Space>;
  reset?(): void;
  /** Ends a Python process. It also ends with this one. */
  close(): void;
}

const PYTHON = /^(.+\.py)(?::([\w.]+))?$/i;

/** Whether `name` is for `openController`: the path of a module, `FILE.py` or `FILE.py:NAME`. */
export function namesController(name: string): boolean {
  return PYTHON.test(name) || namesModule(name);
}

/**
 * Loads, and so runs, a controller. It is a module's default export or a Python file's `policy` or
 * `act`: a function of the observation, an object with `act`, or a class of either. Its `reset` is
 * its own or its file's.
 *
 * @param spaces - The environment's. A Python function gets a `Dict` observation as a dictionary.
 */
export async function openController(
  name: string,
  spaces: Pick<Env, "observationSpace" | "actionSpace">,
): Promise<OpenedController> {
  const [, file, member] = PYTHON.exec(name) ?? [];
  const forms = [spaces.observationSpace, spaces.actionSpace].map(
    (space) => pythonForms.get(space) ?? {},
  );
  return file
    ? inPython(name, { file, member, observations: spaces.observationSpace, forms })
    : inModule(name);
}

function inPython(name: string, request: object): OpenedController {
  const { python, fields } = bridged<{ resets: boolean }>(
    name,
    server,
    JSON.stringify(request),
    {},
  );
  return {
    act: (observation, mask) =>
      python.ask({ act: sentAction(observation), mask: mask ? [...mask] : null }).numbers,
    ...(fields.resets && { reset: () => void python.ask({ reset: true }) }),
    close: () => python.close(),
  };
}

async function inModule(path: string): Promise<OpenedController> {
  const module = await importUserModuleExports(path, describeThrown);
  const { default: exported = module } = module;
  const isClass = typeof exported === "function" && "act" in (exported.prototype ?? {});
  const own = (
    isClass ? guardedCall(path, () => Reflect.construct(exported, []))() : exported
  ) as Partial<OpenedController>;
  const act = typeof own === "function" ? (own as OpenedController["act"]) : own?.act?.bind?.(own);
  if (!act)
    throw new InputError(
      `${path} is no policy. Its default export must be a function from an observation to an action, or an object or class with such an act.`,
    );
  const reset = own.reset?.bind(own) ?? (module as Partial<OpenedController>).reset;
  return {
    act: guardedCall(path, act),
    ...(reset && { reset: guardedCall(path, reset) }),
    close() {},
  };
}
