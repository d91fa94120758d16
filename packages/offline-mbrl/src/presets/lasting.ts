/** A run over which the learning rates decay. */
export const lasting = <Options>(
  steps: number,
  options: Options,
): { steps: number; options: Options & { decaySteps: number } } => ({
  steps,
  options: { ...options, decaySteps: steps },
});
