import type { Paper } from "@ballast-rl/core-mdp";
import type { ReproducedPaper } from "@ballast-rl/report/experiment";
import { learnMethods } from "@ballast-rl/rmdp-ambiguity/learn";
import { SOLVE_METHODS, type SolveMethod } from "@ballast-rl/rmdp-ambiguity/solve";
import { BUILT_IN_METHODS } from "../train/methods.js";

type Entry = Omit<ReproducedPaper, "authors" | "title">;

/** A paper whose folder, method and experiment all have one name. */
function trained(name: string, library: string): Entry {
  return {
    name,
    modules: [`${library}/${name}`],
    commands: [`train ${name}`],
    experiments: [name],
  };
}

/** From a model, through a log, a simulator, a policy and a data set, to a team. */
const ENTRIES: readonly Entry[] = [
  {
    name: "su",
    modules: ["risk-measures/multi-model", "risk-measures/entropic", "risk-measures/erm-q"],
    commands: ["solve --method cadp", "solve --risk evar", "train evar-q"],
    experiments: ["multi-model", "multi-model-population", "entropic-total", "evar-q"],
  },
  {
    name: "russel",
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
    modules: ["rmdp-ambiguity/average-reward", "robust-control/average-reward"],
    commands: ["solve --criterion average", "train robust-nac"],
    experiments: ["average-reduction", "average-learners", "robust-nac"],
  },
  {
    name: "transfer",
    modules: ["rmdp-ambiguity/transfer"],
    commands: ["solve --method transfer-max"],
    experiments: ["transfer", "transfer-lake"],
  },
  {
    name: "rsvf",
    modules: ["rmdp-ambiguity/learn"],
    commands: ["learn --method rsvf"],
    experiments: ["calibration", "rsvf", "rsvf-update"],
  },
  {
    name: "double-pessimism",
    modules: ["rmdp-ambiguity/double-pessimism", "offline-mbrl/double-pessimism"],
    commands: ["learn --method double-pessimism", "train double-pessimism-cql"],
    experiments: ["double-pessimism", "double-pessimism-cql"],
  },
  {
    name: "aq-brmdp",
    modules: ["rmdp-ambiguity/aq-brmdp", "robust-control/aq-brmdp"],
    commands: ["train aq-brmdp", "learn --method quantile"],
    experiments: ["aq-brmdp-river", "aq-brmdp-lake", "aq-brmdp-continuous"],
  },
  {
    name: "arq",
    modules: ["rmdp-ambiguity/arq", "robust-control/arq"],
    commands: ["train arq", "train pr-dqn"],
    experiments: ["arq", "arq-networks"],
  },
  trained("ewok", "robust-control"),
  trained("rappo", "robust-control"),
  trained("robust-mpo", "robust-control"),
  trained("ramu", "robust-control"),
  {
    name: "atla",
    modules: ["marl-adversarial/atla"],
    commands: ["train atla", "evaluate --attack learned"],
    experiments: ["atla", "atla-lstm"],
  },
  {
    name: "camp",
    modules: ["certification/camp"],
    commands: ["train camp", "certify"],
    experiments: ["camp"],
  },
  {
    name: "reward-preserving",
    modules: ["marl-adversarial/reward-preserving"],
    commands: ["train reward-preserving", "train alpha-rvi"],
    experiments: ["reward-preserving-bridge", "reward-preserving"],
  },
  trained("morel", "offline-mbrl"),
  trained("cbop", "offline-mbrl"),
  trained("mombo", "offline-mbrl"),
  trained("micro", "offline-mbrl"),
  trained("rrpi", "offline-mbrl"),
  trained("phyb", "offline-mbrl"),
  trained("rfqi", "offline-mbrl"),
  trained("atsa", "marl-adversarial"),
  trained("ibal", "marl-adversarial"),
];

const PAPER_OF_COMMAND = new Map<string, Paper | undefined>([
  ...SOLVE_METHODS.map(
    ({ name, paper }: SolveMethod) => [`solve --method ${name}`, paper] as const,
  ),
  ...Object.entries(learnMethods).map(
    ([name, { paper }]) => [`learn --method ${name}`, paper] as const,
  ),
  ...BUILT_IN_METHODS.map(({ name, paper }) => [`train ${name}`, paper] as const),
]);

/** Each is cited as the first method among its commands cites it. */
export const PAPERS: readonly ReproducedPaper[] = ENTRIES.map((entry) => {
  const [paper] = entry.commands.flatMap((command) => PAPER_OF_COMMAND.get(command) ?? []);
  return { ...entry, ...paper };
});
