import type { Mdp } from "@ballast-rl/core-mdp";

/** The probability of each pair, from its logit. */
export function softmax({ stateCount, pairStart }: Mdp, logits: Float64Array): Float64Array {
  const policy = new Float64Array(logits.length);
  for (let state = 0; state < stateCount; state++) {
    const [first, end] = [pairStart[state], pairStart[state + 1]];
    let [largest, total] = [-Infinity, 0];
    for (let pair = first; pair < end; pair++) largest = Math.max(largest, logits[pair]);
    for (let pair = first; pair < end; pair++) {
      policy[pair] = Math.exp(logits[pair] - largest);
      total += policy[pair];
    }
    for (let pair = first; pair < end; pair++) policy[pair] /= total;
  }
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
