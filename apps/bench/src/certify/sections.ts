import type { Content, Html } from "@ballast-rl/report/blocks";
import { list, table } from "@ballast-rl/report/blocks";
import { lineChart } from "@ballast-rl/report/charts";
import type { Certified } from "./certificate.js";
import { rowsOf, termsOf } from "./wording.js";

export function certificateChart(
  curves: readonly { name: string; colour: string; certificate: Certified }[],
): Html {
  return lineChart({
    xLabel: "The attacker's ℓ2 budget for an episode",
    yLabel: "Certified return",
    series: curves.map(({ name, colour, certificate }) => ({
      name,
      colour,
      points: certificate.certified
        .map((row) => [row.budget, row.return] as const)
        .sort(([a], [b]) => a - b),
    })),
  });
}

export function certificateDetails(certificate: Certified, units: string): Content {
  return [list(termsOf(certificate, units)), table(rowsOf(certificate), (row) => row)];
}
