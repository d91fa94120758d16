import { type Mdp, softmaxInPlace } from "@ballast-rl/core-mdp";

/** The probability of each pair, from its logit. */
export function softmax({ stateCount, pairStart }: Mdp, logits: Float64Array): Float64Array {
  const policy = logits.slice();
  for (let state = 0; state < stateCount; state++)
    softmaxInPlace(policy, pairStart[state], pairStart[state + 1]);
  return policy;
}

/** Raises each logit to within `spread` of its state's largest. */
export function limitSpread(mdp: Mdp, logits: Float64Array, spread: number): void {
  for (let state = 0; state < mdp.stateCount; state++) {
    const row = logits.subarray(mdp.pairStart[state], mdp.pairStart[state + 1]);
    const least = row.reduce((a, b) => Math.max(a, b), -Infinity) - spread;
    for (let i = 0; i < row.length; i++) row[i] = Math.max(row[i], least);
  }
}
