import { beats, type Experiment } from "./shared/claims.js";
import { POLE, POLE_LOG_DEVIATION, poleLog } from "./shared/data-sets.js";
import { type OfflineRecipe, trainedOffline } from "./shared/offline.js";
import { sweep, testerOf, withRandomActions } from "./shared/perturbed.js";

const [DISCOUNT, RADIUS] = [0.99, 0.5];
const MYOPIC = "FQI at γ(1 − ρ)";
const ARMS: Record<string, OfflineRecipe> = {
  RFQI: { method: "rfqi", options: { radius: RADIUS } },
  FQI: { method: "fqi" },
  [MYOPIC]: { method: "fqi", options: { discount: DISCOUNT * (1 - RADIUS) } },
  Cloning: { method: "bc" },
};
const SLIPS = withRandomActions([0.2, 0.4, 0.6]);

export default {
  title: "RFQI on CartPole",
  source:
    'Panaganti, Xu, Kalathil and Ghavamzadeh, "Robust Reinforcement Learning using Offline Data", Figures 1 to 3',
  tasks: { [POLE]: Object.keys(ARMS) },
  seeds: 10,
  metrics: {
    nominal: "Nominal return",
    slips: "With 20% to 60% of actions random",
    lengths: "With poles 3 to 5 times as long",
    forces: "With pushes a fifth, and 4 times, as strong",
    value: "The mean target in training",
  },
  async run({ arm }, random) {
    const learner = await trainedOffline(await poleLog(random), ARMS[arm], random);
    const test = await testerOf(learner.policy(), POLE, 100, random);
    const { meanValue } = learner.metrics();
    return {
      nominal: test.mean(),
      slips: test.mean(SLIPS),
      lengths: test.mean(sweep({ poleLength: [1.5, 2, 2.5] })),
      forces: test.mean(sweep({ force: [2, 40] })),
      ...(meanValue !== undefined && { value: meanValue }),
    };
  },
  claims: [
    {
      text: "RFQI keeps the nominal return",
      quantity: "RFQI's over FQI's",
      of: (score) => score(POLE, "RFQI", "nominal") / score(POLE, "FQI", "nominal"),
      above: 0.9,
    },
    beats(POLE, "RFQI", "FQI", "slips", "With random actions, it beats FQI (paper: by 75% at 40%)"),
    beats(POLE, "RFQI", "FQI", "lengths", "With long poles, it beats FQI"),
    beats(POLE, "RFQI", "FQI", "forces", "With other pushes, it beats FQI"),
    beats(POLE, "RFQI", MYOPIC, "lengths", "There is more to that than a shorter discount"),
  ],
  deviations: [
    `${POLE_LOG_DEVIATION} The paper's log is PPO's.`,
    "ρ is the paper's 0.5. RFQI and FQI share all else, and the last policy counts, not the one that does best in the simulator.",
  ],
} satisfies Experiment;
