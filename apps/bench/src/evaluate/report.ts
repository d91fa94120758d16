import type { Fact } from "@ballast-rl/core-mdp/format";
import type { Content } from "@ballast-rl/report/blocks";
import { facts, keyFigures, page, section } from "@ballast-rl/report/blocks";
import { returnsSection } from "@ballast-rl/report/charts";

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
