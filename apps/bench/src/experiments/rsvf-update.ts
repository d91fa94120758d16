import { beats, type Experiment, onEach } from "./shared/claims.js";
import { PETRIK } from "./shared/papers.js";
import { drawnFromPrior, meanTrial, methodNamed, SINGLE_UPDATE, trial } from "./shared/trials.js";

const SIZES = Object.fromEntries([20, 100].map((tries) => [`${tries} tries`, tries]));
const LOGS = 200;
const ORDER = ["mean", "rsvf", "bci", "monotone", "hoeffding"];

export default {
  title: "One Bellman update from a log",
  source: `${PETRIK}, figures 3 and 4`,
  tasks: onEach(Object.keys(SIZES), [...ORDER, "weighted-bci"]),
  seeds: 10,
  metrics: { regret: "Distance from the true value", violations: "Share of false promises" },
  rates: ["regret", "violations"],
  trials: { violations: LOGS },
  async run({ task, arm }, random) {
    const options = { ...methodNamed(arm), structure: SINGLE_UPDATE, discount: 0 };
    const { regret, violations } = await meanTrial(LOGS, random, (own) =>
      trial(drawnFromPrior(SINGLE_UPDATE, own), SIZES[task], options, own),
    );
    return { regret, violations };
  },
  claims: [
    ...ORDER.slice(1).map((arm, i) =>
      beats("100 tries", arm, ORDER[i], "regret", `${ORDER[i]} is nearer the truth than ${arm}`),
    ),
    beats(
      "100 tries",
      "bci",
      "weighted-bci",
      "regret",
      "Weights bring bci nearer, as Russel's figure 3.2 shows",
    ),
  ],
  deviations: [
    "Each seed is 200 logs, and a score is the mean over all 2000. Claims are at 100 tries.",
    "The mean method uses the log's frequencies, not the posterior's mean. The Gaussian update is left out.",
  ],
} satisfies Experiment;
