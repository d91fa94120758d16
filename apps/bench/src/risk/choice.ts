export const RISK_NAMES = ["erm", "evar", "cvar", "var"] as const;

/** A risk measure as the user chooses it. */
export interface RiskChoice {
  readonly risk: (typeof RISK_NAMES)[number];
  readonly beta?: number | undefined;
  readonly level?: number | undefined;
  readonly nested?: boolean | undefined;
  readonly over?: "transitions" | "models" | undefined;
}
