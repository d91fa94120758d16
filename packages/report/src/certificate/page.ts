import type { CertificateResult } from "@ballast-rl/audit";
import { guarantee, page, warning } from "../blocks/index.js";
import { COLOURS } from "../charts/chart.js";
import { runSection } from "../evaluation/page.js";
import { settingTitle, unitsInWords } from "../evaluation/setting.js";
import type { ReportOptions } from "../options.js";
import { returnsSection } from "../training/returns-section.js";
import { certificateChart, certificateDetails } from "./sections.js";
import { certificateFacts } from "./text.js";

export function certificatePage(result: CertificateResult, options: ReportOptions): string {
  return page({
    title: options.title ?? settingTitle(result, options.subject),
    subtitle: "What the smoothed policy provably earns under attack",
    body: [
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
      runSection(certificateFacts(result, options.subject), options),
    ],
    footer: options.footer ?? "",
  });
}
