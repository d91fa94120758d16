import type { Fact } from "@ballast-rl/core-mdp/format";
import { facts, guarantee, page, section, warning } from "@ballast-rl/report/blocks";
import { COLOURS, returnsSection } from "@ballast-rl/report/charts";
import type { Certified, Uncertified } from "./certificate.js";
import { certificateChart, certificateDetails } from "./sections.js";

/** The `report.html` of `ballast certify`. */
export function reportOf(
  title: string,
  certificate: Certified | Uncertified,
  returns: readonly number[],
  units: string,
  about: readonly Fact[],
): string {
  return page({
    title,
    subtitle: "What the smoothed policy provably earns under attack",
    body: [
      "reason" in certificate
        ? warning(`Not certified. ${certificate.reason}`)
        : guarantee(
            "Guaranteed",
            certificateChart([{ name: "The smoothed policy", colour: COLOURS.green, certificate }]),
            certificateDetails(certificate, units),
          ),
      returnsSection(returns),
      section("The run", facts(about)),
    ],
    footer: `Beside this report: result.json${"reason" in certificate ? "" : ", and certified.safetensors, the policy with its noise"}.`,
  });
}
