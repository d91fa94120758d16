import {
  type Box,
  box,
  InputError,
  Random,
  type TeamEnv,
  type TeamStep,
} from "@ballast-rl/core-mdp";
import { afterReset, type Keywords } from "../definition.js";
import type { TeamEnvFactory } from "../teams/game.js";
import { requireJointAction } from "../teams/joint-action.js";
import { Launcher, type SentSpace, sentAction, toSpace } from "./bridge.js";
import server from "./pettingzoo_server.py?raw";
import type { Reply } from "./python-process.js";

interface Layout {
  readonly agents: string[];
  readonly observationSpace: SentSpace;
  readonly actionSpace: SentSpace;
  readonly globalSpace: SentSpace | null;
}

interface Masked {
  readonly masks: readonly (number[] | null)[];
}

/** Each instance has a Python process, and its parameters are keywords for the module's `parallel_env`. */
export function openPettingZoo(module: string): TeamEnvFactory {
  if (module === "")
    throw new InputError(
      "pettingzoo: must be followed by a Python module, as in pettingzoo:mpe2.simple_spread_v4.",
    );
  const launcher = new Launcher(`pettingzoo:${module}`, server, module);
  const factory: TeamEnvFactory = (random, parameters = {}) =>
    connect(launcher, random, parameters);
  factory(new Random(0)).close?.();
  return factory;
}

function connect(launcher: Launcher, random: Random, keywords: Keywords): TeamEnv {
  const { python, fields: layout } = launcher.start<Layout>(keywords);
  const { agents } = layout;
  const observationSpace = toSpace(layout.observationSpace) as Box;
  const actionSpace = toSpace(layout.actionSpace);
  const { low, high } = observationSpace;
  // Without a state of its own, the team's observations together stand in for one.
  const [lows, highs] = [low, high].map((corner) => agents.flatMap(() => corner));
  let latest: Reply<Masked> | undefined;

  const current = (): Reply<Masked> => afterReset(latest);
  const observations = (): Float64Array[] =>
    agents.map((_, i) => current().numbers.slice(i * low.length, (i + 1) * low.length));

  return {
    agents,
    observationSpace,
    actionSpace,
    globalSpace: layout.globalSpace ? (toSpace(layout.globalSpace) as Box) : box(lows, highs),
    random,
    reset() {
      latest = python.ask<Masked>({ reset: random.bits() });
      return observations();
    },
    step(actions) {
      current();
      requireJointAction({ agents, actionSpace }, actions);
      const reply = python.ask<Masked & Omit<TeamStep, "observations">>({
        step: actions.map(sentAction),
      });
      const { rewards, terminated, truncated } = reply.fields;
      latest = reply;
      return { observations: observations(), rewards, terminated, truncated };
    },
    globalState: () => current().numbers.slice(layout.globalSpace ? agents.length * low.length : 0),
    ...(actionSpace.kind === "discrete" && {
      actionMasks: () =>
        current().fields.masks.map((mask) =>
          mask?.includes(1) ? Uint8Array.from(mask) : new Uint8Array(actionSpace.size).fill(1),
        ),
    }),
    close: () => python.close(),
  };
}
