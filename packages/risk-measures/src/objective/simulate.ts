import {
  episodeActor,
  idLookup,
  type Mdp,
  mdpEnv,
  type PolicyTable,
  Random,
  type SolveOptions,
  type TrackingPolicy,
  tablePolicy,
  trackedAction,
} from "@ballast-rl/core-mdp";

const EPISODES = 10_000;
const FEWEST_EPISODES = 20;
/** Long episodes make do with fewer of them. */
const STEP_BUDGET = 10_000_000;
const LONGEST_EPISODE = 1_000_000;
/** An episode stops once γᵗ is below this. */
const NEGLIGIBLE = 1e-9;

/** The returns of seeded episodes. */
export function simulate(
  mdp: Mdp,
  policy: PolicyTable | TrackingPolicy,
  options: SolveOptions,
): Float64Array {
  const { discount = 1, horizon = LONGEST_EPISODE, target, initial } = options;
  const random = new Random(0);
  const env = mdpEnv(initial ? { ...mdp, initial: Float64Array.from(initial) } : mdp, random);
  const targets = new Set(target?.flatMap(idLookup(mdp).labelled));
  const plain = policy.kind === "tracking" ? undefined : tablePolicy(mdp, policy);

  const weights: number[] = [];
  for (let step = 0; step < horizon && discount ** step >= NEGLIGIBLE; step++)
    weights.push(discount ** step);

  const returns: number[] = [];
  for (let steps = 0; returns.length < (steps < STEP_BUDGET ? EPISODES : FEWEST_EPISODES); ) {
    const act = plain && episodeActor(plain, random);
    let state = env.reset();
    let total = 0;
    for (let step = 0; step < weights.length && !targets.has(state); step++, steps++) {
      const action = act ? act(state) : trackedAction(policy as TrackingPolicy, state, step, total);
      const { observation, reward, terminated } = env.step(action);
      total += weights[step] * reward;
      state = observation;
      if (terminated) break;
    }
    returns.push(total);
  }
  return Float64Array.from(returns);
}
