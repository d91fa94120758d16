import { InputError } from "@ballast-rl/core-mdp";
import { type Learned, type LearnMethod, learn } from "@ballast-rl/rmdp-ambiguity/learn";
import { LEARN_METHODS } from "./flags.js";
import type { Study } from "./study.js";

/** The other answers that a report sets beside the one that was asked for. */
export interface Comparison {
  readonly methods: readonly (Pick<
    Learned,
    "guarantee" | "guaranteedReturn" | "estimatedReturn"
  > & { readonly method: LearnMethod })[];
  /** The guarantee if the log were this many times as long, with the same frequencies. */
  readonly outlook: readonly { readonly times: number; readonly guaranteedReturn: number }[];
}

const SLOW: readonly LearnMethod[] = ["rsvf", "bci", "weighted-bci"];
/** Their cost grows with pairs times transitions. Above this they are left out, unless asked for. */
const SLOW_LIMIT = 50_000;
/** Above this many rows or transitions, nothing is compared. */
const LIMIT = 20_000;
const MULTIPLES = [2, 4, 8, 16];

export async function compare(
  { log, options }: Study,
  own: Learned,
  report: (share: number) => void,
): Promise<Comparison> {
  const { pairCount, transitionCount } = own.mdp;
  const affordable = (method: LearnMethod): boolean =>
    Math.max(log.length, transitionCount) <= LIMIT &&
    (!SLOW.includes(method) || pairCount * transitionCount <= SLOW_LIMIT);
  // Double pessimism answers another question, so it appears only where it was asked for.
  const names = (Object.keys(LEARN_METHODS) as LearnMethod[]).filter(
    (name) => name !== "double-pessimism" || name === own.method,
  );
  const { norm: _norm, ambiguity: _ambiguity, radius: _radius, bonus: _bonus, ...common } = options;
  const methods = [];
  for (const [i, method] of names.entries()) {
    report(i / (names.length + MULTIPLES.length));
    const learned =
      method === own.method
        ? own
        : affordable(method) && (await learn(log, { ...common, method }).catch(skip));
    if (!learned) continue;
    const { guarantee, guaranteedReturn, estimatedReturn } = learned;
    methods.push({ method, guarantee, guaranteedReturn, estimatedReturn });
  }

  const outlook = [{ times: 1, guaranteedReturn: own.guaranteedReturn }];
  const countable = !(log.episodeStart || log.propensity || options.draws);
  for (const times of countable && own.guarantee !== "none" && affordable(own.method)
    ? MULTIPLES
    : []) {
    report((names.length + outlook.length) / (names.length + MULTIPLES.length));
    const longer = await learn(
      { ...log, count: log.count.map((count) => times * count) },
      options,
    ).catch(skip);
    if (longer) outlook.push({ times, guaranteedReturn: longer.guaranteedReturn });
  }
  return { methods, outlook };
}

/** A method that does not suit this log is left out. */
function skip(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}
