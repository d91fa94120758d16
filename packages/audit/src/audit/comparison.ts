import { type Estimate, estimateMean, meanOf } from "@ballast-rl/core-mdp/statistics";
import type { PolicyAudit } from "./one-policy.js";
import type { Stress } from "./stresses.js";

export type AuditVerdict = "better" | "worse" | "not-shown";

/** A policy's mean return less the first policy's, over paired episodes. */
export interface Difference extends Estimate {
  /** `nominal` is undisturbed, and `ranges` is the episodes of the guarantee. Each policy meets its own worst setting and strongest attack. */
  readonly under: "nominal" | "ranges" | Stress;
  /** The first policy's mean return, and this one's. */
  readonly means: readonly [first: number, own: number];
  readonly verdict: AuditVerdict;
}

/** One policy against the first. The intervals of its differences hold together with 95% confidence. */
export interface Comparison {
  readonly policy: string;
  readonly against: string;
  /** `better` if it is better somewhere and worse nowhere, and `worse` the other way round. */
  readonly verdict: AuditVerdict;
  readonly differences: readonly Difference[];
}

const RISK = 0.05;

type Pair = [under: Difference["under"], own: readonly number[], first: readonly number[]];

/** @param has - Whether the guarantee's episodes are stressed, and whether the same attacks apply to both policies. */
export function compare(
  audit: PolicyAudit,
  first: PolicyAudit,
  has: { readonly ranges: boolean; readonly equalAttacks: boolean },
): Comparison {
  const pairs: Pair[] = [["nominal", audit.returns, first.returns]];
  if (has.ranges && audit.guarantee && first.guarantee)
    pairs.push(["ranges", audit.guarantee.returns, first.guarantee.returns]);
  for (const { group, name, level, named, returns } of audit.stresses) {
    const rival = first.stresses.find(
      (one) => one.group === group && (group === "attack" || one.name === name),
    );
    const stress = { group, name: group === "attack" ? "strongest" : name, level, named };
    if (rival && (group !== "attack" || has.equalAttacks))
      pairs.push([stress, returns, rival.returns]);
  }
  // Bonferroni's correction.
  const risk = RISK / pairs.length;
  const differences = pairs.map(([under, own, rival]): Difference => {
    const gains = own.map((value, i) => value - rival[i]);
    const { value, interval } = estimateMean(gains, { confidence: 1 - risk });
    // Equal gains have no interval, so the sign test judges them.
    const [low, high] =
      Number.isNaN(interval[0]) && 2 ** (1 - gains.length) <= risk ? [value, value] : interval;
    return {
      under,
      value,
      interval,
      means: [meanOf(rival), meanOf(own)],
      verdict: low > 0 ? "better" : high < 0 ? "worse" : "not-shown",
    };
  });
  const shown = new Set(
    differences.map(({ verdict }) => verdict).filter((one) => one !== "not-shown"),
  );
  const verdict = shown.size === 1 ? [...shown][0] : "not-shown";
  return { policy: audit.policy, against: first.policy, verdict, differences };
}
