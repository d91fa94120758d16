/** The largest `divergence` of a policy from itself when its features move by at most a radius. */
import { divergence, type Minibatch } from "@ballast-rl/agents/seams";
import type { Random } from "@ballast-rl/core-mdp";
import { byChoice, type Tensor } from "@ballast-rl/nn";
import { networkBounds } from "../bounds/network-bounds.js";

const SGLD_STEPS = 2;
const SGLD_TEMPERATURE = 1e-5;

/**
 * An upper bound for each row.
 *
 * @param crownShare - The weight of CROWN's bounds, beside that of plain intervals.
 */
export function boundedDivergence(
  { actor, features, output }: Minibatch,
  radius: number,
  crownShare: number,
): Tensor {
  const box = { lower: features.sub(radius), upper: features.add(radius) };
  let { lower, upper } = networkBounds(actor.network, box, { method: "interval" });
  if (crownShare > 0) {
    const tighter = networkBounds(actor.network, box, { method: "crown-ibp" });
    lower = lower.add(tighter.lower.sub(lower).mul(crownShare));
    upper = upper.add(tighter.upper.sub(upper).mul(crownShare));
  }
  const [fall, rise] = [output.sub(lower), upper.sub(output)];
  // By Hoeffding's lemma, logits whose changes span d give a KL of at most d² / 8, and choices' KLs add.
  const { choices } = actor;
  if (choices) {
    const [down, up] = [fall, rise].map((change) => byChoice(change, choices.factors));
    return down.max(-1).add(up.max(-1)).square().sum(-1).div(4);
  }
  return divergence(actor, output, output.add(fall.maximum(rise)));
}

/** A lower bound for each row, by Langevin steps on the gradient's sign. It starts off centre, where there is a gradient. */
export function searchedDivergence(
  { actor, features, masks, sequence, output }: Minibatch,
  radius: number,
  random: Random,
): Tensor {
  const { nn } = actor;
  const at = (shift: Tensor): Tensor =>
    divergence(actor, output, actor.network.forward(features.add(shift), sequence).output, masks);
  const stride = radius / SGLD_STEPS;
  const noise = (): Tensor => nn.normal(features.shape, random);
  const worst = nn.noGrad(() => {
    let shift = noise().sign().mul(stride);
    for (let i = 0; i < SGLD_STEPS; i++) {
      const gradient = nn.grad(() => at(shift).sum(), shift);
      const jitter = noise().mul(Math.sqrt(2 * stride * SGLD_TEMPERATURE) / (i + 2));
      shift = shift.add(gradient.add(jitter).sign().mul(stride)).clamp(-radius, radius);
    }
    return shift;
  });
  return at(worst);
}
