import type { CertificateResult } from "@ballast-rl/audit";
import { guarantee, page, runFacts, section, warning } from "../blocks/index.js";
import { COLOURS } from "../charts/index.js";
import { settingTitle, unitsInWords } from "../evaluation/setting.js";
import type { ReportOptions } from "../options.js";
import { returnsSection } from "../training/returns-section.js";
import { certificateChart, certificateDetails } from "./sections.js";
import { certificateFacts } from "./text.js";

export function certificatePage(result: CertificateResult, options: ReportOptions): string {
  const subtitle = "What the smoothed policy provably earns under attack";
  return page(settingTitle(result, options.subject), subtitle, options, [
    "reason" in result
      ? warning(`Not certified. ${result.reason}`)
      : guarantee(
          "Guaranteed",
          certificateChart([
            { name: "The smoothed policy", colour: COLOURS.green, certificate: result },
          ]),
          certificateDetails(result, unitsInWords(result)),
        ),
    returnsSection(result.details.returns),
    section("The run", runFacts(certificateFacts(result, options.subject), options)),
  ]);
}
