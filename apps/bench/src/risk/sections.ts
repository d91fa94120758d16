import type { Mdp } from "@ballast-rl/core-mdp";
import { describeChoice } from "@ballast-rl/core-mdp";
import { capitalised, counted } from "@ballast-rl/core-mdp/format";
import type { Content } from "@ballast-rl/report/blocks";
import { paragraph, section, table } from "@ballast-rl/report/blocks";
import { COLOURS, histogram, tailChart } from "@ballast-rl/report/charts";
import { cvar } from "@ballast-rl/risk-measures";
import type { RiskComparison } from "./comparison.js";
import type { Objective } from "./objective.js";

/** @param name - What the policy is called. */
export function distributionSection(
  objective: Objective,
  { own, neutral }: RiskComparison,
  name: string,
): Content {
  const samples = [
    { ...own, name, colour: COLOURS.blue },
    ...(neutral ? [{ ...neutral, name: "Risk-neutral policy", colour: COLOURS.orange }] : []),
  ].map((profile) => ({ ...profile, sorted: profile.returns }));
  const sense = objective.options.agent === "min" ? -1 : 1;
  const total = sense > 0 ? "return" : "cost";
  const worstOf = (returns: Float64Array, share: number): number =>
    sense * cvar(share).of(returns.map((value) => sense * value));
  const episodes = [...new Set(samples.map(({ returns }) => counted(returns.length, "episode")))];
  return section(
    `The distribution of ${total}s`,
    paragraph(
      `Each policy was simulated for ${episodes.join(" and ")}. The second plot brings out the rare bad ones.`,
    ),
    histogram(capitalised(total), samples),
    tailChart(capitalised(total), samples, sense > 0 ? "low" : "high"),
    table(samples, (sample) => ({
      Policy: sample.name,
      [`${objective.name}, exact`]: sample.risk,
      "Mean, exact": sample.mean,
      "Mean of the worst 5%": worstOf(sample.returns, 0.05),
      "Worst seen": worstOf(sample.returns, 0),
    })),
  );
}

export function differenceSection(mdp: Mdp, { own, neutral }: RiskComparison): Content {
  if (!neutral) return undefined;
  const rows = mdp.stateIds
    .map((State, state) => ({
      State,
      "Risk-neutral action": describeChoice(mdp, neutral.policy, state),
      "This policy's action": describeChoice(mdp, own.policy, state),
    }))
    .filter((row) => row["Risk-neutral action"] !== row["This policy's action"]);
  const when = own.policy.kind === "by-step" ? " at the first step" : "";
  return section(
    "Where it differs from the risk-neutral policy",
    paragraph(`In ${rows.length || "none"} of ${counted(mdp.stateCount, "state")}${when}.`),
    rows.length > 0 && table(rows, (row) => row, "policy.csv has this policy's."),
  );
}
