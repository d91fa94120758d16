import { type NeuralPolicy, policyOf } from "@ballast-rl/agents";
import { aboutSetting } from "@ballast-rl/agents/seams";
import { InputError, type Learner, type Metrics, train } from "@ballast-rl/core-mdp";
import { omitOptions, ownOptions, parseOptions } from "@ballast-rl/core-mdp/options";
import { type AuditResult, auditAgents, namedStresses } from "../audit/agents.js";
import type { AuditVerdict, Difference } from "../audit/comparison.js";
import { auditOptions, type HardenOptions, hardenOptions } from "../options.js";
import { rangesOf } from "../ranges.js";
import {
  type EnvSource,
  type PlayedSetting,
  playedSetting,
  requirePolicy,
  simulatorFor,
  testbedOf,
} from "../testbed.js";
import type { HopelessSetting } from "./curriculum.js";
import type { HardeningMethod } from "./learner.js";
import { hardeningRun } from "./run.js";
import { keepsNominal } from "./validation.js";

export interface HardenResult extends Omit<PlayedSetting, "policy"> {
  readonly kind: "hardening";
  /** The hardened policy if the verdict is `better`, and otherwise the original. */
  readonly policy: NeuralPolicy;
  /** The original's name. */
  readonly original: string;
  /** `better` needs a gain under the stresses, no loss under any, and 90% of the nominal performance. */
  readonly verdict: AuditVerdict;
  readonly method: HardeningMethod;
  readonly steps: number;
  /** Those of the checkpoint that validation chose, or null if none beat the original. */
  readonly chosenSteps: number | null;
  /** Its training, distilling and validating, without the final audit. */
  readonly simulatorCalls: number;
  readonly hopeless: readonly HopelessSetting[];
  /** Of the original and then any chosen checkpoint, under the named stresses, in fresh episodes. */
  readonly audit: AuditResult;
  readonly history: readonly Metrics[];
}

/** A run of `harden` that the caller drives with `train`, and may save and resume through `learner.state`. */
export interface Hardening {
  readonly learner: Learner;
  readonly steps: number;
  readonly method: HardeningMethod;
  /** Audits the chosen checkpoint beside the original. */
  conclude(history: readonly Metrics[]): Promise<HardenResult>;
  /** Closes its environments. */
  close(): void;
}

/**
 * Trains a policy further, to hold up under the named stresses, exactly as `ballast harden` does.
 *
 * @example
 * const { policy: hardened, verdict } = await harden(policy, makeEnv, { vary: { mass: [0.8, 1.4] } });
 */
export async function harden(
  policy: NeuralPolicy,
  makeEnv: EnvSource,
  options: HardenOptions = {},
): Promise<HardenResult> {
  const run = startHardening(policy, makeEnv, options);
  try {
    const history: Metrics[] = [];
    function onMetrics(metrics: Metrics): void {
      history.push(metrics);
      options.onProgress?.(metrics.steps / run.steps);
    }
    await train(run.learner, { steps: run.steps, onMetrics });
    return await run.conclude(history);
  } finally {
    run.close();
  }
}

/** Prepares what `harden` does, and trains nothing yet. */
export function startHardening(
  policy: NeuralPolicy,
  makeEnv: EnvSource,
  options: HardenOptions = {},
): Hardening {
  const settings = parseOptions(hardenOptions, options);
  requirePolicy(policy);
  if (policy.actor.spec.team)
    throw new InputError(
      "Only one agent's policy can be hardened. For a team, train atsa or ibal.",
    );
  const checks = parseOptions(
    auditOptions,
    omitOptions(ownOptions(auditOptions, settings), ["onProgress"]),
  );
  const simulator = simulatorFor(policy, makeEnv, settings);
  const testbed = testbedOf(policy, simulator, checks);
  const named = namedStresses(testbed, checks);
  const isNamed = Object.keys(named).length > 0 || settings.epsilon !== undefined;
  const ranges = settings.vary || !isNamed ? rangesOf(testbed.simulator) : {};
  const hasRanges = Object.keys(ranges).length > 0;
  if (!isNamed && !hasRanges)
    throw new InputError(
      "Name what the policy must withstand, such as `vary`, `actionDelay` or `epsilon`.",
    );
  const run = hardeningRun(testbed, ranges, named, settings);

  async function conclude(history: readonly Metrics[]): Promise<HardenResult> {
    const best = run.best();
    const policies = best ? [policy, best.policy] : [policy];
    const names = ["before", "after"].slice(0, policies.length);
    const audit = await auditAgents(policies, names, simulator, {
      ...checks,
      effort: "minimal",
      vary: hasRanges ? ranges : undefined,
    });
    const verdict = verdictOf(audit);
    const { policy: original, ...setting } = playedSetting([testbed], [settings.name]);
    const about = { method: "harden", ...aboutSetting(setting.env, setting) };
    return {
      kind: "hardening",
      verdict,
      policy:
        best && verdict === "better"
          ? policyOf(best.policy.actor, { ...best.policy, about })
          : policy,
      original,
      ...setting,
      method: run.method,
      steps: run.learner.steps,
      chosenSteps: best?.steps ?? null,
      simulatorCalls: run.simulatorCalls(),
      hopeless: run.hopeless(),
      audit,
      history,
    };
  }
  return { learner: run.learner, steps: run.steps, method: run.method, conclude, close: run.close };
}

function verdictOf({
  comparisons: [comparison],
  policies: [before, after],
}: AuditResult): AuditVerdict {
  if (!comparison) return "not-shown";
  const stressed = comparison.differences.filter(({ under }) => under !== "nominal");
  const isShown = (wanted: Difference["verdict"]): boolean =>
    stressed.some(({ verdict }) => verdict === wanted);
  const isKept = keepsNominal(after.nominal, before);
  if (isShown("better")) return isKept && !isShown("worse") ? "better" : "not-shown";
  return comparison.verdict === "worse" ? "worse" : "not-shown";
}
