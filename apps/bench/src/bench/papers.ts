import type { Summary } from "./summary.js";
import type { Verdict } from "./verdict.js";

export interface Paper {
  readonly name: string;
  readonly authors: string;
  readonly title: string;
  /** Entry points, without `@ballast-rl/`. */
  readonly modules: readonly string[];
  /** Without `ballast`. */
  readonly commands: readonly string[];
  /** Those that test its claims. */
  readonly experiments: readonly string[];
}

/** From a model, through a log, a simulator, a policy and a data set, to a team. */
export const PAPERS: readonly Paper[] = [
  {
    name: "su",
    authors: "Su",
    title: "Efficient Algorithms for Mitigating Uncertainty and Risk in Reinforcement Learning",
    modules: ["risk-measures/multi-model", "risk-measures/entropic", "risk-measures/erm-q"],
    commands: ["solve --method cadp", "solve --risk evar", "train evar-q"],
    experiments: ["multi-model", "multi-model-population", "entropic-total", "evar-q"],
  },
  {
    name: "russel",
    authors: "Russel",
    title: "Learning to Act with Robustness",
    modules: [
      "rmdp-ambiguity/learn",
      "rmdp-ambiguity/constrained",
      "risk-measures/rasr",
      "robust-control/constrained",
      "robust-control/rasr",
    ],
    commands: ["learn --method weighted-bci", "train rc-ac", "train rasr-ac"],
    experiments: ["weighted-sets", "constrained", "rc-ac", "rasr", "rasr-learners", "rasr-ac"],
  },
  {
    name: "average-reward",
    authors: "Roch, Atia and Wang",
    title:
      "A Reduction Framework for Distributionally Robust Reinforcement Learning under Average Reward",
    modules: ["rmdp-ambiguity/average-reward", "robust-control/average-reward"],
    commands: ["solve --criterion average", "train robust-nac"],
    experiments: ["average-reduction", "average-learners", "robust-nac"],
  },
  {
    name: "transfer",
    authors: "Zhang, Jia, Atia, He and Wang",
    title:
      "Pessimism Principle Can Be Effective: Towards a Framework for Zero-Shot Transfer Reinforcement Learning",
    modules: ["rmdp-ambiguity/transfer"],
    commands: ["solve --method transfer-max"],
    experiments: ["transfer", "transfer-lake"],
  },
  {
    name: "rsvf",
    authors: "Petrik and Russel",
    title: "Beyond Confidence Regions: Tight Bayesian Ambiguity Sets for Robust MDPs",
    modules: ["rmdp-ambiguity/learn"],
    commands: ["learn --method rsvf"],
    experiments: ["calibration", "rsvf", "rsvf-update"],
  },
  {
    name: "double-pessimism",
    authors: "Zhang, Farhat, Atia and Wang",
    title: "Model-Free Offline Reinforcement Learning with Enhanced Robustness",
    modules: ["rmdp-ambiguity/double-pessimism", "offline-mbrl/double-pessimism"],
    commands: ["learn --method double-pessimism", "train double-pessimism-cql"],
    experiments: ["double-pessimism", "double-pessimism-cql"],
  },
  {
    name: "aq-brmdp",
    authors: "Song, Wang and Zhou",
    title:
      "Evolving Robustness–Exploration Trade-off in Online Reinforcement Learning via Quantile Bayesian Risk MDPs",
    modules: ["rmdp-ambiguity/aq-brmdp", "robust-control/aq-brmdp"],
    commands: ["train aq-brmdp", "learn --method quantile"],
    experiments: ["aq-brmdp-river", "aq-brmdp-lake", "aq-brmdp-continuous"],
  },
  {
    name: "arq",
    authors: "Hwang and Hong",
    title:
      "On Practical Robust Reinforcement Learning: Practical Uncertainty Set and Double-Agent Algorithm",
    modules: ["rmdp-ambiguity/arq", "robust-control/arq"],
    commands: ["train arq", "train pr-dqn"],
    experiments: ["arq", "arq-networks"],
  },
  {
    name: "ewok",
    authors: "Gadot and others",
    title:
      "Bring Your Own (Non-Robust) Algorithm to Solve Robust MDPs by Estimating the Worst Kernel",
    modules: ["robust-control/ewok"],
    commands: ["train ewok"],
    experiments: ["ewok"],
  },
  {
    name: "rappo",
    authors: "Lien, Hsieh and Wang",
    title: "Revisiting Domain Randomization via Relaxed State-Adversarial Policy Optimization",
    modules: ["robust-control/rappo"],
    commands: ["train rappo"],
    experiments: ["rappo"],
  },
  {
    name: "robust-mpo",
    authors: "Mankowitz and others",
    title: "Robust Reinforcement Learning for Continuous Control with Model Misspecification",
    modules: ["robust-control/robust-mpo"],
    commands: ["train robust-mpo"],
    experiments: ["robust-mpo"],
  },
  {
    name: "ramu",
    authors: "Queeney and Benosman",
    title: "Risk-Averse Model Uncertainty for Distributionally Robust Safe Reinforcement Learning",
    modules: ["robust-control/ramu"],
    commands: ["train ramu"],
    experiments: ["ramu"],
  },
  {
    name: "atla",
    authors: "Zhang and others",
    title: "Robust Reinforcement Learning on State Observations with Learned Optimal Adversary",
    modules: ["marl-adversarial/atla"],
    commands: ["train atla", "evaluate --attack learned"],
    experiments: ["atla", "atla-lstm"],
  },
  {
    name: "camp",
    authors: "Wang and others",
    title:
      "CAMP in the Odyssey: Provably Robust Reinforcement Learning with Certified Radius Maximization",
    modules: ["certification/camp"],
    commands: ["train camp", "certify"],
    experiments: ["camp"],
  },
  {
    name: "reward-preserving",
    authors: "Schott and others",
    title: "Reward-Preserving Attacks for Robust Reinforcement Learning",
    modules: ["marl-adversarial/reward-preserving"],
    commands: ["train reward-preserving", "train alpha-rvi"],
    experiments: ["reward-preserving-bridge", "reward-preserving"],
  },
  {
    name: "morel",
    authors: "Kidambi and others",
    title: "MOReL: Model-Based Offline Reinforcement Learning",
    modules: ["offline-mbrl/morel"],
    commands: ["train morel"],
    experiments: ["morel"],
  },
  {
    name: "cbop",
    authors: "Jeong and others",
    title: "Conservative Bayesian Model-Based Value Expansion for Offline Policy Optimization",
    modules: ["offline-mbrl/cbop"],
    commands: ["train cbop"],
    experiments: ["cbop"],
  },
  {
    name: "mombo",
    authors: "Akgül, Haußmann and Kandemir",
    title:
      "Deterministic Uncertainty Propagation for Improved Model-Based Offline Reinforcement Learning",
    modules: ["offline-mbrl/mombo"],
    commands: ["train mombo"],
    experiments: ["mombo"],
  },
  {
    name: "micro",
    authors: "Liu and others",
    title: "MICRO: Model-Based Offline Reinforcement Learning with a Conservative Bellman Operator",
    modules: ["offline-mbrl/micro"],
    commands: ["train micro"],
    experiments: ["micro"],
  },
  {
    name: "rrpi",
    authors: "Lin and others",
    title: "Robust Regularized Policy Iteration under Transition Uncertainty",
    modules: ["offline-mbrl/rrpi"],
    commands: ["train rrpi"],
    experiments: ["rrpi"],
  },
  {
    name: "phyb",
    authors: "Lin, Wang and Zheng",
    title: "Regularized Offline Policy Optimization with Posterior Hybrid Bayesian Belief",
    modules: ["offline-mbrl/phyb"],
    commands: ["train phyb"],
    experiments: ["phyb"],
  },
  {
    name: "rfqi",
    authors: "Panaganti and others",
    title: "Robust Reinforcement Learning using Offline Data",
    modules: ["offline-mbrl/rfqi"],
    commands: ["train rfqi"],
    experiments: ["rfqi"],
  },
  {
    name: "atsa",
    authors: "Zhou, Liu, Zhou and Guo",
    title: "Robust Multi-Agent Reinforcement Learning with Stochastic Adversary",
    modules: ["marl-adversarial/atsa"],
    commands: ["train atsa"],
    experiments: ["atsa"],
  },
  {
    name: "ibal",
    authors: "Lee, Kang, Jo and Han",
    title:
      "Interaction-Breaking Adversarial Learning Framework for Robust Multi-Agent Reinforcement Learning",
    modules: ["marl-adversarial/ibal"],
    commands: ["train ibal"],
    experiments: ["ibal"],
  },
];

export function citationOf({ authors, title }: Paper): string {
  return `${authors}, "${title}"`;
}

/** A user's sweep may share a built-in experiment's name, but not its command. The first match counts. */
export function summariesOf({ experiments }: Paper, summaries: readonly Summary[]): Summary[] {
  return experiments.flatMap(
    (name) => summaries.find(({ command }) => command.split(" ")[3] === name) ?? [],
  );
}

export function tallyOf(summaries: readonly Summary[]): Record<Verdict, number> {
  const tally = { reproduced: 0, inconclusive: 0, contradicted: 0, saturated: 0, none: 0 };
  for (const { verdict } of summaries.flatMap(({ claims }) => claims)) tally[verdict]++;
  return tally;
}

/** "4 reproduced, 1 contradicted". */
export function tallyText(summaries: readonly Summary[]): string {
  return Object.entries(tallyOf(summaries))
    .filter(([, count]) => count > 0)
    .map(([verdict, count]) => `${count} ${verdict === "none" ? "without a verdict" : verdict}`)
    .join(", ");
}
