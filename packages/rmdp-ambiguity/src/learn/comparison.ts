import { InputError, type Log } from "@ballast-rl/core-mdp";
import { learnMethods } from "./methods.js";
import type { LearnMethod } from "./options.js";
import type { Findings } from "./result.js";
import type { LearnSettings } from "./settings.js";

/** The other answers that a report sets beside the one that was asked for. */
export interface MethodComparison {
  /** The bound of each method on its own policy. */
  readonly methods: readonly Pick<
    Findings,
    "method" | "guarantee" | "guaranteedReturn" | "estimatedReturn"
  >[];
  /** The guarantee if the log were this many times as long, with the same frequencies. */
  readonly outlook: readonly { readonly times: number; readonly guaranteedReturn: number }[];
}

const SLOW: readonly LearnMethod[] = ["rsvf", "bci", "weighted-bci"];
/** Their cost grows with pairs times transitions. Above this they are left out, unless asked for. */
const SLOW_LIMIT = 50_000;
/** Above this many rows or transitions, nothing is compared. */
const LIMIT = 20_000;
const MULTIPLES = [2, 4, 8, 16];

export async function compareMethods(
  log: Log,
  settings: LearnSettings,
  own: Findings,
  analyse: (log: Log, settings: LearnSettings) => Promise<Findings>,
): Promise<MethodComparison> {
  const { pairCount, transitionCount } = own.mdp;
  const affordable = (method: LearnMethod): boolean =>
    Math.max(log.length, transitionCount) <= LIMIT &&
    (!SLOW.includes(method) || pairCount * transitionCount <= SLOW_LIMIT);
  // Double pessimism answers another question, so it appears only where it was asked for.
  const names = (Object.keys(learnMethods) as LearnMethod[]).filter(
    (name) => name !== "double-pessimism" || name === own.method,
  );
  const unset = { ambiguity: undefined, radius: undefined, radii: undefined, bonus: undefined };
  const methods = [];
  for (const [i, method] of names.entries()) {
    settings.onProgress?.(i / (names.length + MULTIPLES.length));
    const learned =
      method === own.method
        ? own
        : affordable(method) &&
          (await analyse(log, { ...settings, ...unset, norm: "l1", method }).catch(skip));
    if (!learned) continue;
    const { guarantee, guaranteedReturn, estimatedReturn } = learned;
    methods.push({ method, guarantee, guaranteedReturn, estimatedReturn });
  }

  const outlook = [{ times: 1, guaranteedReturn: own.guaranteedReturn }];
  const countable = !(log.episodeStart || log.propensity || settings.draws);
  if (!countable || own.guarantee === "none" || !affordable(own.method))
    return { methods, outlook };
  for (const times of MULTIPLES) {
    settings.onProgress?.((names.length + outlook.length) / (names.length + MULTIPLES.length));
    const count = log.count.map((rows) => times * rows);
    const longer = await analyse({ ...log, count }, settings).catch(skip);
    if (longer) outlook.push({ times, guaranteedReturn: longer.guaranteedReturn });
  }
  return { methods, outlook };
}

/** A method that does not suit this log is left out. */
function skip(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}
