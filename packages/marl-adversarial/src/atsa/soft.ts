/** The director's formulas, on [..., agents, actions] values. */
import { type Categorical, type Tensor, where } from "@ballast-rl/nn";

/** Equation 5: Vⁱ = α log Σ exp(Qⁱ / α), over the available actions. */
export function softValues(values: Tensor, masks: Tensor | undefined, temperature: number): Tensor {
  const available = masks ? where(masks, values, -Infinity) : values;
  return available.div(temperature).logSumExp(-1).mul(temperature);
}

/** Equation 10: J = Σ h (α log h − Q), which is least at the soft optimum, where it is −V. */
export function directorLoss(policy: Categorical, values: Tensor, temperature: number): Tensor {
  return policy.probabilities().mul(values).sum(-1).add(policy.entropy().mul(temperature)).neg();
}

/**
 * Equation 7, Q = Σ λⁱ (Qⁱ − Vⁱ) + V, where V = Σ Vⁱ + b. As in FOP's code, each Qⁱ is trained as if λ were 1.
 *
 * @param chosen - Each agent's Qⁱ of its own action.
 */
export function mixedValue(chosen: Tensor, soft: Tensor, weights: Tensor, bias: Tensor): Tensor {
  const advantages = chosen.sub(soft).detach();
  return chosen.add(weights.sub(1).mul(advantages)).sum(-1).add(bias);
}
