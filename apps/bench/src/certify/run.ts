import { basename } from "node:path";
import { encodePolicy, policyOf } from "@ballast-rl/agents";
import type { Fact } from "@ballast-rl/core-mdp/format";
import { counted, formatNumber } from "@ballast-rl/core-mdp/format";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { measureOf, unitsInWords } from "../attacks/units.js";
import { jsonText, printJson } from "../cli/json.js";
import { RunFolder } from "../cli/run-folder.js";
import { columns, printable, tell } from "../cli/terminal.js";
import { maskedAs, movedTo } from "../policies/setting.js";
import { factsOf, openTrial, settingOf, type Trial, type TrialFlags } from "../policies/trial.js";
import { type Remote, withProbers } from "../probes/pool.js";
import {
  bestSigma,
  type CertificateFlags,
  type Certified,
  certificateFlagsFor,
  certifiedFrom,
  obstacleToCertificate,
  smoothedReturns,
  type Uncertified,
} from "./certificate.js";
import { deploymentOf, rowsOf, termsOf } from "./wording.js";

export type CertifyFlags = TrialFlags & CertificateFlags;

const FORMAT_VERSION = 1;
/** The policy with the noise that its certificate is of. */
const CERTIFIED = "certified.safetensors";
const USUAL = { episodes: 10_000, steps: 2_000_000 };
/** For each level of noise that is tried, and for the mean return where nothing can be certified. */
const FEW_EPISODES = 20;

/** Runs `ballast certify`. */
export async function runCertify(path: string, flags: CertifyFlags): Promise<void> {
  const folder =
    flags.out === undefined
      ? undefined
      : await RunFolder.claim(flags.out, [CERTIFIED, "result.json", "report.html"], flags.force);
  const trial = inOwnUnits(await openTrial(path, flags));
  const settings = certificateFlagsFor(trial, flags);
  for (const note of trial.simulator.notes) tell(`Note: ${note}`);
  const { certificate, returns } = await withProbers("Certifying", [trial], ([remote]) =>
    certify(remote, settings),
  );

  const measure = trial.simulator.observationSpace.kind === "box" ? measureOf(trial) : undefined;
  const units = measure ? unitsInWords(measure) : "";
  const [meanReturn, report] = [meanOf(returns), folder?.pathOf("report.html")];
  const smoothed =
    "reason" in certificate
      ? undefined
      : policyOf(maskedAs(trial.policy, trial.simulator), {
          ...trial.policy,
          about: movedTo(trial.flags, trial.policy.about),
          noise: { sigma: certificate.sigma, units: trial.flags.units },
        });
  const certifiedPolicy = smoothed && folder?.pathOf(CERTIFIED);
  const result = {
    formatVersion: FORMAT_VERSION,
    ...settingOf(trial),
    ...measure,
    meanReturn,
    episodes: returns.length,
    ...certificate,
    certifiedPolicy,
    report,
  };
  const noise = certificate.sigma === undefined ? "" : `, with noise of ${certificate.sigma}`;
  const about: Fact[] = [
    ...factsOf(trial),
    [
      "Mean return",
      `${formatNumber(meanReturn, 4)} over ${counted(returns.length, "episode")}${noise}`,
    ],
  ];
  if (folder) {
    const page = (await import("./report.js")).reportOf(
      `${basename(path)} in ${basename(trial.env)}`,
      certificate,
      returns,
      units,
      about,
    );
    await folder.write({
      [CERTIFIED]: smoothed && encodePolicy(smoothed),
      "result.json": [jsonText(result)],
      "report.html": [page],
    });
  }
  if (flags.json) return printJson(result);
  console.log(`${columns(about)}\n`);
  if ("reason" in certificate) console.log(`Not certified. ${certificate.reason}`);
  else {
    const rows = rowsOf(certificate);
    console.log(
      `${columns([Object.keys(rows[0]), ...rows.map(Object.values)])}\n\n${termsOf(certificate, units).join("\n")}`,
    );
    console.log(`\n${printable(deploymentOf(trial, certificate.sigma, certifiedPolicy))}`);
  }
  if (report) console.log(`\nReport: ${printable(report)}`);
}

/** A policy that adds its own noise is certified as it is, unless the flags say otherwise. */
function inOwnUnits(trial: Trial): Trial {
  const { policy, flags } = trial;
  if (flags.sigma !== undefined || flags.units || !policy.noise) return trial;
  return { ...trial, flags: { ...flags, units: policy.noise.units } };
}

/** σ and the count of episodes are settled first, on episodes of their own. */
async function certify(
  remote: Remote,
  settings: CertificateFlags,
): Promise<{ certificate: Certified | (Uncertified & { sigma?: number }); returns: number[] }> {
  const { trial } = remote;
  const reason = obstacleToCertificate(trial, settings);
  if (reason) {
    const sigma = trial.simulator.observationSpace.kind === "box" ? settings.sigma : undefined;
    const returns = await smoothedReturns(remote, sigma ?? 0, trial.flags.episodes ?? FEW_EPISODES);
    return { certificate: { sigma, certified: [], reason }, returns };
  }
  const returnRange = settings.returnRange as readonly [number, number];
  const { length, randomReturn, spread } = await remote.run("pilot");
  let { sigma } = settings;
  if (sigma === undefined) {
    const testing = {
      nominal: meanOf(await remote.run("nominal", FEW_EPISODES)),
      randomReturn,
      episodes: FEW_EPISODES,
    };
    sigma = bestSigma(await remote.run("noise", "sensor", testing, spread), testing, returnRange);
  }
  const episodes =
    trial.flags.episodes ?? Math.min(USUAL.episodes, Math.ceil(USUAL.steps / length));
  const returns = await smoothedReturns(remote, sigma, episodes);
  return { certificate: certifiedFrom(returns, { ...settings, sigma, returnRange }), returns };
}
