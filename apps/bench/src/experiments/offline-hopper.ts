import { inspectDataset, normalizedScore } from "@ballast-rl/offline-mbrl";
import { beats, type Experiment } from "./shared/claims.js";
import { HOPPER, hopperLog, OWN_DATA } from "./shared/data-sets.js";
import { type OfflineRecipe, trainedOffline } from "./shared/offline.js";
import { testerOf } from "./shared/perturbed.js";

const [DATA, NAIVE] = ["The data", "No penalty"];
const METHODS: Record<string, OfflineRecipe> = {
  MOPO: { method: "mopo" },
  MOReL: { method: "morel" },
  CBOP: { method: "cbop" },
  MOMBO: { method: "mombo" },
  MICRO: { method: "micro" },
  RRPI: { method: "rrpi" },
  PhyB: { method: "phyb" },
};
const LEARNERS: Record<string, OfflineRecipe> = {
  Cloning: { method: "bc" },
  ...METHODS,
  [NAIVE]: { method: "mopo", options: { penalty: 0 } },
};
const EPISODES = 50;

export default {
  title: "Model-based offline methods on Hopper",
  source: "A comparison of our own, on a task like the papers' hopper-medium",
  tasks: { [HOPPER]: [DATA, ...Object.keys(LEARNERS)] },
  seeds: 3,
  exact: [DATA],
  metrics: { score: "Normalised score", final: "Return of the last policy" },
  async run({ arm }, random) {
    const data = await hopperLog();
    const learner = arm !== DATA && (await trainedOffline(data, LEARNERS[arm], random));
    const final = learner
      ? (await testerOf(learner.policy(), HOPPER, EPISODES, random)).mean()
      : inspectDataset(data).returns.mean;
    const score = normalizedScore(data, final);
    if (score === undefined) throw new Error("The data set has no reference returns.");
    return { score, final };
  },
  claims: [
    ...Object.keys(METHODS).map((arm) =>
      beats(HOPPER, arm, DATA, "score", `${arm} beats its data`),
    ),
    beats(HOPPER, "MOPO", NAIVE, "score", "MOPO's penalty beats trusting the model"),
  ],
  deviations: [
    `${OWN_DATA} A score of 100 is that agent's once it is fully trained.`,
    "So the published scores are not comparable. On D4RL's data, after a far larger budget, they are 62.8 for MOPO (in MOMBO's paper), 95.4 for MOReL (in CBOP's), 102.6 for CBOP, 104.2 for MOMBO, 106.5 for MICRO, and 109.4 for RRPI and PhyB.",
    "Each method has the large preset, of at most 120,000 updates where the papers have 1 to 3 million. It was tuned by true returns on this data set, with another seed.",
    "The discount is 0.997, rollouts are longer, the penalties are lighter, and the models' loss is weighted by their variance.",
  ],
} satisfies Experiment;
