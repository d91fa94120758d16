import type { Actor } from "@ballast-rl/agents";
import { unitsOf } from "@ballast-rl/agents/seams";
import { InputError, type Random, type SampledModel } from "@ballast-rl/core-mdp";

/** For each observation and then action: every model's E[r + γ max Q(s′, ·)], lowest first. */
export function backupsOf(
  { nn, network, spec }: Actor,
  observations: readonly ArrayLike<number>[],
  models: readonly SampledModel[],
  discount: number,
  random: Random,
): Float64Array[] {
  return observations.flatMap((observation) =>
    Array.from({ length: unitsOf(spec.actionSpace) }, (_, action) => {
      // With the same random numbers in each model, their spread is the posterior's and not the simulation's.
      const randomState = random.state;
      const outcomes = models.map((model) => {
        random.state = randomState;
        return model(observation, action, random);
      });
      const next = outcomes.flat().map((outcome) => outcome.observation);
      const values = nn.scope(() => network.forward(nn.tensor(next)).output.max(-1).toArray());
      let row = 0;
      return Float64Array.from(outcomes, (listed) => {
        let [expected, total] = [0, 0];
        for (const { probability, reward, terminated } of listed) {
          expected += probability * (reward + (terminated ? 0 : discount * values[row]));
          total += probability;
          row++;
        }
        if (Math.abs(total - 1) < 1e-6) return expected;
        throw new InputError(`A model's probabilities must add up to 1, not ${total}.`);
      }).sort();
    }),
  );
}
