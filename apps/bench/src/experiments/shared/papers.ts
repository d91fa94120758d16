export const SU =
  'Su, "Efficient Algorithms for Mitigating Uncertainty and Risk in Reinforcement Learning"';
export const RUSSEL = 'Russel, "Learning to Act with Robustness"';
export const PETRIK = 'Petrik and Russel, "Beyond Confidence Regions"';
export const HWANG =
  'Hwang and Hong, "On Practical Robust Reinforcement Learning: Practical Uncertainty Set and Double-Agent Algorithm"';
export const ROCH =
  'Roch, Atia and Wang, "A Reduction Framework for Distributionally Robust Reinforcement Learning under Average Reward"';
export const ZHANG =
  'Zhang, Farhat, Atia and Wang, "Model-Free Offline Reinforcement Learning with Enhanced Robustness"';
export const TRANSFER_PAPER =
  'Zhang, Jia, Atia, He and Wang, "Pessimism Principle Can Be Effective"';
export const SONG =
  'Song, Wang and Zhou, "Evolving Robustness–Exploration Trade-off in Online Reinforcement Learning via Quantile Bayesian Risk MDPs"';
