import { type Fact, facts, keyFigures, section } from "../report/blocks.js";
import { page } from "../report/page.js";
import { figuresOf, type Score } from "../simulators/returns.js";
import { returnsSection } from "../simulators/sections.js";

/** The `report.html` of `ballast evaluate`. */
export function reportOf(title: string, score: Score, about: readonly Fact[]): string {
  return page({
    title,
    subtitle: "What the policy earned",
    body: [
      keyFigures(figuresOf(score)),
      returnsSection(score.returns),
      section("The run", facts(about)),
    ],
    footer: "Beside this report: result.json, with every episode's return.",
  });
}
