import { endlessLake } from "@ballast-rl/core-mdp/domains";
import { beats, type Experiment } from "./shared/claims.js";
import { ONLINE_METRICS, playOnline } from "./shared/online.js";
import { SONG } from "./shared/papers.js";

const [PLAIN, SHORTCUT] = ["Plain lake", "Risky shortcut"];
const [AQ, PSRL] = ["AQ-BRMDP", "PSRL"];
const TABLED_REGRET = 291.4;

export default {
  title: "AQ-BRMDP on FrozenLake",
  source: `${SONG}, figures 2 and 3 and table EC.1`,
  tasks: { [PLAIN]: [AQ, PSRL], [SHORTCUT]: [AQ, PSRL] },
  seeds: 30,
  metrics: { ...ONLINE_METRICS, robustRegret: "Robust regret" },
  run({ task, arm }, random) {
    const plain = task === PLAIN;
    return playOnline(arm, endlessLake.model({ shortcut: plain ? 0 : 0.9 }), plain ? 4500 : 1000, {
      random,
      discount: 0.8,
      unlisted: "arrival",
      delta: 10,
      drawScale: 50,
      robustRegret: !plain,
    });
  },
  claims: [
    beats(PLAIN, PSRL, AQ, "regret", "Plain lake: AQ-BRMDP has less regret than PSRL"),
    {
      text: `Plain lake: its regret is within a quarter of the table's ${TABLED_REGRET}`,
      quantity: "True regret",
      of: (score) => score(PLAIN, AQ, "regret"),
      above: 0.75 * TABLED_REGRET,
      below: 1.25 * TABLED_REGRET,
    },
    beats(PLAIN, AQ, PSRL, "posteriorQuantile", "Plain lake: its posterior quantile is higher"),
    beats(SHORTCUT, PSRL, AQ, "regret", "Risky shortcut: it has less regret than PSRL"),
    beats(SHORTCUT, PSRL, AQ, "robustRegret", "Risky shortcut: it has less robust regret"),
  ],
  deviations: [
    "There are 30 runs in place of 100, and c is 50 in place of 250, so each quantile rests on a fifth of the draws.",
    "The shortcut is run at θ = 0.9 alone, and for 1,000 steps in place of 4,500. Robust regret is measured only there, by equation 18 on 147 draws of each row.",
    "The paper compares the methods on the lakes with a shortcut. On the plain lake it gives only AQ-BRMDP's regret.",
    "Each plan is solved to a proved 1e-6 by policy iteration, in place of value iteration to 1e-8.",
    "Scores are interquartile means, where the paper has means.",
  ],
} satisfies Experiment;
