import type { Certified } from "@ballast-rl/audit";
import { type Content, type Html, list, table } from "../blocks/index.js";
import { lineChart } from "../charts/index.js";
import { rowsOf, termsOf } from "./text.js";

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
