/** Stable-Baselines3's names for options, with ours. The first of ours that a method has applies. */
const STABLE_BASELINES: Readonly<Record<string, readonly string[]>> = {
  gamma: ["discount"],
  tau: ["targetRate"],
  n_steps: ["rolloutSteps"],
  n_envs: ["envs"],
  n_epochs: ["epochs"],
  n_critics: ["critics"],
  net_arch: ["hidden"],
  policy_kwargs: ["hidden"],
  activation_fn: ["activation"],
  learning_starts: ["warmupSteps"],
  train_freq: ["trainEvery"],
  gae_lambda: ["lambda"],
  ent_coef: ["entropyWeight", "temperature"],
  vf_coef: ["valueWeight"],
  max_grad_norm: ["maxGradientNorm"],
  log_std_init: ["initialLogStd"],
  lstm_hidden_size: ["memory"],
  target_update_interval: ["targetEvery"],
  exploration_fraction: ["explorationSteps"],
  exploration_final_eps: ["finalExploration"],
  action_noise: ["explorationNoise"],
  policy_delay: ["actorEvery"],
  target_policy_noise: ["targetNoise"],
  norm_obs: ["normalizeObservations"],
  norm_reward: ["normalizeRewards"],
};

const spelling = (name: string): string => name.toLowerCase().replace(/[-_\s]/g, "");

/** A sentence that names the option which was probably meant, if there is one. */
export function suggestionFor(name: string, known: readonly string[]): string | undefined {
  const theirs = Object.keys(STABLE_BASELINES).find((key) => spelling(key) === spelling(name));
  const ours = theirs && STABLE_BASELINES[theirs].find((candidate) => known.includes(candidate));
  if (ours) return `Stable-Baselines3's ${theirs} is called ${ours} here.`;
  const respelt = known.find((candidate) => spelling(candidate) === spelling(name));
  return respelt && `Did you mean ${respelt}?`;
}
