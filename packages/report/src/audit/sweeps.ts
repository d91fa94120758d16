import type { AuditResult, Finding, HalvingLevel, PolicyAudit } from "@ballast-rl/audit";

/** One test of one policy, with all of its levels. */
export interface Sweep extends Omit<HalvingLevel, "level">, Pick<Finding, "norm" | "per"> {
  readonly halvedAt: number | undefined;
  readonly points: readonly Finding[];
}

export interface AuditedPolicy extends PolicyAudit {
  readonly sweeps: readonly Sweep[];
  /** The return at which its performance is halved. */
  readonly half: number;
}

/** Each policy with its own findings, by test. */
export function auditedPolicies({ policies, findings }: AuditResult): AuditedPolicy[] {
  return policies.map((audit) => ({
    ...audit,
    half: (audit.nominal + audit.randomReturn) / 2,
    sweeps: audit.halved.map(({ level, ...test }) => {
      const points = findings.filter(
        ({ policy, kind, name }) =>
          policy === audit.policy && kind === test.kind && name === test.name,
      );
      const { norm, per } = points[0] ?? {};
      return { ...test, norm, per, halvedAt: level ?? undefined, points };
    }),
  }));
}
