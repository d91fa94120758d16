import { encodePolicy, policyOf, type SensorNoise } from "@ballast-rl/agents";
import { certify } from "@ballast-rl/audit";
import { certifyOptions } from "@ballast-rl/audit/options";
import { certificateText } from "@ballast-rl/report/text";
import { withWorkers } from "../audit/pool.js";
import { claimOut, REPORT_FILES } from "../cli/run-folder.js";
import { deliver, reasonInFlags, runTrial } from "../policies/results.js";
import { maskedAs, movedTo } from "../policies/setting.js";
import { openTrial, type Trial, type TrialFlags } from "../policies/trial.js";

/** The policy with the noise that its certificate is of. */
const CERTIFIED = "certified.safetensors";

/** Runs `ballast certify`. */
export async function runCertify(path: string, flags: TrialFlags): Promise<void> {
  const folder = await claimOut(flags, [CERTIFIED, ...REPORT_FILES]);
  const trial = await openTrial(path, flags);
  const { policy, simulator } = trial;
  const result = await runTrial("Certifying", certifyOptions, trial, (options) =>
    withWorkers([trial], (runJob) =>
      certify(policy, simulator, { ...options, name: path, runJob }),
    ),
  ).then(reasonInFlags);

  const { noise, isOwnNoise } = result.details;
  const text = certificateText(result);
  if (!noise) return deliver(result, folder, flags, { text, beside: "result.json" });
  if (policy.actor.network.opaque) {
    const advice = `It holds only if you add that noise to each observation that ${path} is given.`;
    return deliver(result, folder, flags, { text: [...text, [[advice]]], beside: "result.json" });
  }
  const { randomized } = result;
  const about = movedTo(trial.flags, policy.about);
  const smoothed = policyOf(maskedAs(policy, simulator), { ...policy, randomized, about, noise });
  const certifiedPolicy = folder?.pathOf(CERTIFIED);
  const advice =
    isOwnNoise && !flags.randomized
      ? "The policy adds that noise itself, and so does its export."
      : certifiedPolicy
        ? `The certified policy, which adds that noise itself: ${certifiedPolicy}`
        : `${path} does not act that way itself. Deploy the policy that this writes: ${exportCommand(trial, noise)}`;
  await deliver(result, folder, flags, {
    text: [...text, [[advice]]],
    beside: `result.json, and ${CERTIFIED}, the policy with its noise`,
    fields: { certifiedPolicy },
    files: folder && { [CERTIFIED]: encodePolicy(smoothed) },
  });
}

function exportCommand({ path, flags }: Trial, { sigma, units }: SensorNoise): string {
  const { env, randomized, normalizer, frameStack, timeFeature, output, scaleActions } = flags;
  const words = [
    `ballast export ${path} --env ${env} --sigma ${sigma}`,
    units === "raw" && "--units raw",
    randomized && "--randomized",
    normalizer !== undefined && (normalizer ? `--normalizer ${normalizer}` : "--no-normalizer"),
    frameStack !== undefined && `--frame-stack ${frameStack}`,
    timeFeature !== undefined && `--time-feature ${timeFeature}`,
    output !== undefined && `--output ${output}`,
    scaleActions !== undefined && `--${scaleActions ? "" : "no-"}scale-actions`,
  ];
  return `${words.filter(Boolean).join(" ")} --to certified.onnx`;
}
