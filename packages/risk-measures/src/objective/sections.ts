import type { ReportSection } from "@ballast-rl/core-mdp";
import { capitalised, counted } from "@ballast-rl/core-mdp/format";
import { cvar } from "../measures/distortion.js";
import type { RiskComparison } from "./comparison.js";

/** The simulated returns of both policies. `name` is what the risk-averse one is called. */
export function distributionSection(comparison: RiskComparison, name: string): ReportSection {
  const { measure, total, own, neutral } = comparison;
  const profiles = [
    { ...own, name },
    ...(neutral ? [{ ...neutral, name: "Risk-neutral policy" }] : []),
  ];
  const sense = total === "cost" ? -1 : 1;
  const tailMean = (returns: Float64Array, share: number): number =>
    sense * cvar(share).of(returns.map((value) => sense * value));
  const episodes = new Set(profiles.map(({ returns }) => counted(returns.length, "episode")));
  return {
    title: `The distribution of ${total}s`,
    blocks: [
      `Each policy was simulated for ${[...episodes].join(" and ")}. The second plot brings out the rare bad ones.`,
      {
        kind: "distribution",
        label: capitalised(total),
        worst: sense > 0 ? "low" : "high",
        samples: Object.fromEntries(profiles.map((one) => [one.name, one.returns])),
      },
      {
        kind: "table",
        rows: profiles.map((one) => ({
          Policy: one.name,
          [`${measure}, exact`]: one.risk,
          "Mean, exact": one.mean,
          "Mean of the worst 5%": tailMean(one.returns, 0.05),
          "Worst seen": tailMean(one.returns, 0),
        })),
      },
    ],
  };
}

/** The states in which the two policies differ. There is no section if there is no risk-neutral policy. */
export function differenceSection(comparison: RiskComparison): ReportSection[] {
  const { own, neutral, stateCount, differences } = comparison;
  if (!neutral) return [];
  const when = own.policy.kind === "by-step" ? " at the first step" : "";
  const rows = differences.map((difference) => ({
    State: difference.state,
    "Risk-neutral action": difference.neutral,
    "This policy's action": difference.own,
  }));
  const summary = `In ${rows.length || "none"} of ${counted(stateCount, "state")}${when}.`;
  return [
    {
      title: "Where it differs from the risk-neutral policy",
      blocks: [summary, { kind: "table", rows, rest: "policy.csv has this policy's." }],
    },
  ];
}
