import { type Fact, facts, keyFigures, section } from "../report/blocks.js";
import type { Content } from "../report/html.js";
import { page } from "../report/page.js";
import { returnsSection } from "../simulators/sections.js";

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
