// An environment of your own: keep a room at 20 °C through a day of changing weather.
// It imports nothing. See docs/environments.md for the contract.

const STEPS = 96;
const HOURS_PER_STEP = 0.25;
const TARGET = 20;

export default function thermostat(random, given) {
  const values = {
    heaterPower: 6, // °C an hour at full power
    leakage: 0.2, // the share of the gap to outdoors that is lost in an hour
    meanOutdoors: 5, // °C
    ...given,
  };
  let indoors = TARGET;
  let outdoors = values.meanOutdoors;
  let elapsed = 0;

  // Centred and scaled to about ±1, which suits neural networks.
  const observe = () => [(indoors - TARGET) / 5, outdoors / 10];

  return {
    observationSpace: { kind: "box", low: [-Infinity, -Infinity], high: [Infinity, Infinity] },
    actionSpace: { kind: "box", low: [0], high: [1] },
    random,

    reset() {
      indoors = random.uniform(TARGET - 4, TARGET + 4);
      outdoors = random.normal(values.meanOutdoors, 2);
      elapsed = 0;
      return observe();
    },

    step(action) {
      const heating = Math.max(0, Math.min(1, action[0]));
      const warming = values.heaterPower * heating - values.leakage * (indoors - outdoors);
      indoors += HOURS_PER_STEP * warming;
      outdoors += 0.05 * (values.meanOutdoors - outdoors) + random.normal(0, 0.5);
      elapsed++;
      const comfort = Math.exp(-(((indoors - TARGET) / 2) ** 2));
      return {
        observation: observe(),
        reward: comfort - 0.1 * heating,
        terminated: indoors < 5, // the pipes are at risk
        truncated: elapsed >= STEPS,
      };
    },

    // The rest is optional.
    state: {
      get: () => Float64Array.of(indoors, outdoors, elapsed),
      set(state) {
        [indoors, outdoors, elapsed] = state;
      },
    },
    parameters: {
      get: () => ({ ...values }),
      set(changes) {
        Object.assign(values, changes);
      },
    },
    parameterRanges: { heaterPower: [4, 8], leakage: [0.1, 0.4], meanOutdoors: [-5, 12] },
    returnRange: [-0.1 * STEPS, STEPS],
  };
}
