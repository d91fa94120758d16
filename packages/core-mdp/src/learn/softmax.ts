/**
 * Turns the logits from `start` up to `end` into probabilities, in place. An unavailable action has
 * a logit of −∞. If every action is unavailable, all probabilities are 0.
 */
export function softmaxInPlace(logits: Float64Array, start = 0, end = logits.length): Float64Array {
  let largest = -Infinity;
  for (let i = start; i < end; i++) largest = Math.max(largest, logits[i]);
  if (largest === -Infinity) return logits.fill(0, start, end);
  let total = 0;
  for (let i = start; i < end; i++) {
    logits[i] = Math.exp(logits[i] - largest);
    total += logits[i];
  }
  for (let i = start; i < end; i++) logits[i] /= total;
  return logits;
}
