export { builtInAttacks } from "./attacks.js";
export type { ActionRadii } from "./audit/action-radius.js";
export type { AuditResult } from "./audit/agents.js";
export { audit } from "./audit/audit.js";
export type { AuditVerdict, Comparison, Difference } from "./audit/comparison.js";
export type { Guarantee } from "./audit/guarantee.js";
export type { HeatMap, HeatMapAxis } from "./audit/heat-map.js";
export type { FailingEpisode, Finding, HalvingLevel, PolicyAudit } from "./audit/one-policy.js";
export type { Remedy } from "./audit/remedy.js";
export type { Requirement } from "./audit/requirement.js";
export type { Stress, StressResult } from "./audit/stresses.js";
export type { Certified, Uncertified } from "./certify/certificate.js";
export { type CertificateResult, certify } from "./certify/certify.js";
export { type EvaluationResult, evaluatePolicy } from "./evaluate.js";
export type { HopelessSetting } from "./harden/curriculum.js";
export { type Hardening, type HardenResult, harden, startHardening } from "./harden/harden.js";
export type { HardeningMethod } from "./harden/learner.js";
export type { StressSetting } from "./harden/settings.js";
export { type Job, type JobResult, type JobRunner, jobRunner, type RunJob } from "./jobs/runner.js";
export type { EpisodeTrace } from "./jobs/trace.js";
export type {
  AuditEffort,
  AuditOptions,
  CertifyReturnOptions,
  EvaluatePolicyOptions,
  HardenOptions,
} from "./options.js";
export type { Baselines, Omission, Point, Sweep, TestKindName } from "./stress/sweep.js";
export type {
  TeamAuditOptions,
  TeamAuditResult,
  TeamFinding,
  TeamPolicyAudit,
} from "./team/audit.js";
export type { TeamTest } from "./team/conditions.js";
export type { EvaluateTeamOptions, TeamEvaluationResult } from "./team/evaluate.js";
export type { OneAgentOption, TeamEnvSource, TeamReplay } from "./team/play.js";
export type { EnvSource, PlayedPolicy, PlayedSetting, ShiftUnits } from "./testbed.js";
