import type { ReportSection, TrackingPolicy } from "@ballast-rl/core-mdp";
import {
  capitalised,
  counted,
  type Fact,
  formatBound,
  formatNumber,
  formatShare,
} from "@ballast-rl/core-mdp/format";
import { rulesAt } from "@ballast-rl/core-mdp/internal";
import type { PlanningProblem, StaticCvarResult } from "@ballast-rl/rmdp-ambiguity/solve";
import { type Content, keyFigures, paragraph, section, table, warning } from "../blocks/index.js";
import { modelSections } from "../training/model-sections.js";
import type { PageParts } from "./page.js";
import { approximately, shortfallOf, totalOf, worstShareOf } from "./wording.js";

export function staticCvarParts(result: StaticCvarResult, subject: string): PageParts {
  const { own, neutral } = result.compare();
  const given = Boolean(result.problem.options.policy);
  const name = given ? "Given policy" : "Risk-averse policy";
  const bound = formatBound(result.errorBound);
  const figures: Fact[] = [[`CVaR: the ${worstShareOf(result)}`, formatNumber(result.return)]];
  if (neutral?.cvar)
    figures.push(["The same, for the risk-neutral policy", approximately(neutral.cvar)]);
  if (own.mean && neutral?.mean)
    figures.push([
      `Mean ${totalOf(result)}, against its ${approximately(neutral.mean)}`,
      approximately(own.mean),
    ]);
  const best = given ? "" : " No policy does better by more, even one that sees the whole history.";
  return {
    title: `${name} for ${subject}`,
    body: [
      !result.converged && warning(shortfallOf(result)),
      keyFigures([...figures, ["Proved bound on the error", bound]]),
      modelSections([distributionSection(result, name)]),
      result.policy.kind === "tracking" && rulesSection(result.problem, result.policy),
    ],
    claims: [
      [
        "Values",
        `Each is the CVaR of an episode that starts there${given ? "" : ", under a policy that is solved for that start"}. The headline figure counts the draw of the first state as a risk too.`,
      ],
      [
        "Proved",
        `This policy's CVaR is within ${bound} of the headline figure, if the model is exact.${best}`,
      ],
    ],
  };
}

function distributionSection(result: StaticCvarResult, name: string): ReportSection {
  const { own, neutral, nested } = result.compare();
  const total = totalOf(result);
  const profiles = Object.entries({
    [name]: own,
    "Risk-neutral policy": neutral,
    "Policy of nested CVaR": nested,
  }).flatMap(([policy, profile]) => (profile ? { ...profile, policy } : []));
  const episodes = new Set(profiles.map(({ returns }) => counted(returns.length, "episode")));
  return {
    title: `The distribution of ${total}s`,
    blocks: [
      `Each policy was simulated for ${[...episodes].join(" and ")}. The second plot brings out the rare bad ones. The table's CVaR and mean are proved.`,
      {
        kind: "distribution",
        label: capitalised(total),
        worst: total === "cost" ? "high" : "low",
        samples: Object.fromEntries(profiles.map(({ policy, returns }) => [policy, returns])),
      },
      {
        kind: "table",
        rows: profiles.map(({ policy, cvar, mean, returns }) => ({
          Policy: policy,
          [`CVaR at ${formatShare(result.level)}`]: approximately(cvar),
          Mean: approximately(mean),
          "Worst seen": returns[total === "cost" ? returns.length - 1 : 0],
        })),
      },
    ],
  };
}

/** Each state's first step with more than one rule. */
function rulesSection(
  { model: { mdp }, objective }: PlanningProblem,
  policy: TrackingPolicy,
): Content {
  const { discount = 1 } = objective;
  const { length } = policy.steps;
  const steps = [...Array(length + Number(Boolean(policy.thereafter))).keys()];
  const rows = mdp.stateIds.flatMap((id, state) => {
    const switching = steps.filter((step) => rulesAt(policy, state, step).length > 1);
    if (switching.length === 0) return [];
    const [step] = switching;
    const rule = rulesAt(policy, state, step)
      .map(
        ([from, action], i) =>
          `${i > 0 ? `from ${formatNumber(from)}, ` : ""}${mdp.actionIds[action]}`,
      )
      .join("; ");
    return {
      State: id,
      "Steps where it matters": switching.length,
      "The first of them": step,
      "Its rule": rule,
    };
  });
  return section(
    `Where the ${policy.paid} so far matters`,
    paragraph(
      rows.length > 0
        ? `In ${rows.length} of ${counted(mdp.stateCount, "state")}, the action depends on the ${policy.paid} of the earlier steps${discount < 1 ? ", discounted to the first" : ""}. Steps count from 0, and policy.csv has every rule.`
        : "Nowhere: the state and the step decide every action.",
    ),
    rows.length > 0 && table(rows, (row) => row),
  );
}
