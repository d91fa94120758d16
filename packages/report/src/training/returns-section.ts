import { formatNumber } from "@ballast-rl/core-mdp/format";
import { type Html, paragraph, section } from "../blocks/index.js";
import { COLOURS, histogram } from "../charts/index.js";

export function returnsSection(returns: readonly number[]): Html {
  const sorted = Float64Array.from(returns).sort();
  // Sums of the same rewards in another order differ by rounding.
  const varied = formatNumber(sorted[0], 12) !== formatNumber(sorted[sorted.length - 1], 12);
  return section(
    "Its episodes",
    paragraph("Returns are undiscounted. They are empirical, with no guarantee."),
    varied
      ? histogram("Return", [{ name: "The policy", colour: COLOURS.blue, values: returns }])
      : paragraph(`Every episode earned ${formatNumber(sorted[0])}.`),
  );
}
