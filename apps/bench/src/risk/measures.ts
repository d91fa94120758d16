import { cvar, erm, evar, valueAtRisk } from "@ballast-rl/risk-measures";

/** For each of `RISK_NAMES`, how it is written and what makes it. */
export const MEASURES = {
  erm: { label: "ERM", create: erm },
  evar: { label: "EVaR", create: evar },
  cvar: { label: "CVaR", create: cvar },
  var: { label: "VaR", create: valueAtRisk },
} as const;
