import type { Tensor } from "@ballast-rl/nn";

/** Equations 17 and 22: r + γ[(1 − R) V(s′) + R V(worst)], where a value is 0 if the task ended there. */
export function contaminatedTarget(
  rewards: Tensor,
  nextValues: Tensor,
  worstValues: Tensor,
  { discount, radius }: { readonly discount: number; readonly radius: number },
): Tensor {
  const contaminated = nextValues.mul(1 - radius).add(worstValues.mul(radius));
  return rewards.add(contaminated.mul(discount));
}
