import { type Score, scoreOf } from "@ballast-rl/core-mdp/statistics";
import type { Stress, Tested } from "./stresses.js";

/** Whether a policy is shown to earn a least mean return, undisturbed and under each stress that counts. */
export interface Requirement {
  readonly least: number;
  /** `met` needs every 95% interval to lie at or above it, and `failed` needs one to lie below. */
  readonly status: "met" | "failed" | "not-shown";
  /** The names of the stresses that count: those that were named or, if none was, all but the attack. */
  readonly under: readonly string[];
  /** Those that fall short, worst first. One without a `stress` is the undisturbed policy, and one without a `score` broke the simulator. */
  readonly shortfalls: readonly {
    readonly stress: Stress | undefined;
    readonly score: Omit<Score, "returns"> | undefined;
  }[];
}

const RANDOM_SETTINGS: Stress = { group: "physics", name: "random-settings", named: false };

/** @param drawn - The returns in random settings, whose mean cannot be below the worst setting's, and so checks the search. */
export function requirementOf(
  least: number,
  clean: Score,
  tested: readonly Tested[],
  drawn: readonly number[] | undefined,
): Requirement {
  const isAnyNamed = tested.some(({ stress }) => stress.named);
  const counted = tested.filter(({ stress }) =>
    isAnyNamed ? stress.named : stress.group !== "attack",
  );
  const scores = [
    { stress: undefined, returns: clean.returns },
    ...counted.flatMap(({ stress, confirmation, isPartial }) => [
      { stress, returns: confirmation?.returns },
      ...(isPartial ? [{ stress: { ...stress, parameters: undefined }, returns: undefined }] : []),
      ...(stress.group === "physics" ? [{ stress: RANDOM_SETTINGS, returns: drawn }] : []),
    ]),
  ].map(({ stress, returns }) => {
    if (!returns) return { stress, score: undefined };
    const { meanReturn, interval } = scoreOf(returns);
    return { stress, score: { meanReturn, interval } };
  });
  // Equal returns have no interval, and stand for themselves.
  const endOf = ({ score }: (typeof scores)[number], side: 0 | 1): number =>
    score
      ? Number.isNaN(score.interval[side])
        ? score.meanReturn
        : score.interval[side]
      : Number.NaN;
  const shortfalls = scores
    .filter((one) => !(endOf(one, 0) >= least))
    .sort(
      (a, b) =>
        (a.score?.meanReturn ?? Number.MAX_VALUE) - (b.score?.meanReturn ?? Number.MAX_VALUE),
    );
  const isFailed = shortfalls.some((one) => endOf(one, 1) < least);
  return {
    least,
    status: isFailed ? "failed" : shortfalls.length > 0 ? "not-shown" : "met",
    under: counted.map(({ stress }) => stress.name),
    shortfalls,
  };
}
