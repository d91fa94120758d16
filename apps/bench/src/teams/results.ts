import { counted, type Fact } from "@ballast-rl/core-mdp/format";
import type { Content } from "@ballast-rl/report/blocks";
import { facts, keyFigures, page, section } from "@ballast-rl/report/blocks";
import { returnsSection } from "@ballast-rl/report/charts";
import type { TeamTrial } from "./trial.js";

interface Shown {
  readonly figures: readonly Fact[];
  readonly about: readonly Fact[];
  readonly replay?: Content;
}

/** The `report.html` of `ballast evaluate`. */
export function reportOf(
  title: string,
  returns: readonly number[],
  { figures, about, replay }: Shown,
): string {
  return page({
    title,
    subtitle: "What the policy earned",
    body: [
      keyFigures(figures),
      returnsSection(returns),
      replay && section("One episode", replay),
      section("The run", facts(about)),
    ],
    footer: "Beside this report: result.json, with every episode's return.",
  });
}

/** The fields of a result that say what was played. */
export function settingOf({ path, env, policy, simulator, flags }: TeamTrial): object {
  return {
    policy: path,
    env,
    param: simulator.param,
    horizon: flags.horizon || undefined,
    seed: flags.seed,
    randomized: policy.randomized,
    policyNoise: policy.noise,
  };
}

export function factsOf({
  path,
  env,
  policy,
  simulator,
  flags,
}: TeamTrial): [policy: Fact, env: Fact] {
  const changes = Object.entries(simulator.changes).map(([name, value]) => `, ${name} = ${value}`);
  if (flags.horizon) changes.push(`, cut after ${counted(flags.horizon, "step")}`);
  const noise = policy.noise ? `, adding its own noise of ${policy.noise.sigma}` : "";
  return [
    [
      "Policy",
      `${path}, ${policy.randomized ? "sampling its actions" : "without exploration"}${noise}`,
    ],
    ["Environment", `${env}${changes.join("")}, from seed ${flags.seed}`],
  ];
}
