import { Categorical, type Tensor, where } from "@ballast-rl/nn";

export interface CampLosses {
  /** Equation 18. */
  readonly imitation: Tensor;
  /** Equation 17, without λ. */
  readonly hinge: Tensor;
}

/**
 * The primary network's losses, from both networks' [batch, actions] outputs. No gradient reaches
 * the reference. η, the batch's range, is not held fixed: that would reward endless growth.
 *
 * @param form - The authors' `released` code imitates the reference's best action, and averages the hinge
 * over the rows where the two agree on it. The `paper` imitates its softmax, and counts a row's
 * hinge unless the reference reverses the primary's two best.
 * @param masks - 1 for each action that is available.
 */
export function campLosses(
  primary: Tensor,
  reference: Tensor,
  form: "released" | "paper" = "released",
  masks?: Tensor,
): CampLosses {
  const available = (values: Tensor): Tensor => (masks ? where(masks, values, -Infinity) : values);
  const teacher = available(reference.detach());
  const order = available(primary.detach()).argsort();
  const [second, best] = [order.select(-1, -2), order.select(-1, -1)];
  const hasRival = masks ? masks.pick(second) : 1;
  const range = available(primary).max().add(available(primary.neg()).max());
  const shortfalls = range.sub(primary.pick(best).sub(primary.pick(second))).relu();

  const pupil = new Categorical(primary, masks);
  if (form === "paper") {
    const taught = new Categorical(reference.detach(), masks);
    const counted = teacher.pick(best).greaterEqual(teacher.pick(second)).mul(hasRival);
    return {
      imitation: taught.kl(pupil).add(taught.entropy()).mean(),
      hinge: shortfalls.mul(counted).mean(),
    };
  }
  const agreed = teacher.argmax().equal(best).mul(hasRival);
  return {
    imitation: pupil.logProbability(teacher.argmax()).mean().neg(),
    hinge: shortfalls.mul(agreed).sum().div(agreed.sum().maximum(1)),
  };
}
