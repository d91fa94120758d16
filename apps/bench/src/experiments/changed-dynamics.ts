import { type Env, type OptionValues, wrapped } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { beats, type Experiment } from "./shared/claims.js";
import { continuousContenders, discreteContenders } from "./shared/contenders.js";
import { sweep, testerOf } from "./shared/perturbed.js";
import { resolvedOn, trainedPolicy } from "./shared/training.js";

const CALLS = 300_000;
/** Off-policy learners update after so many calls, which every arm's calls for a step divide. */
const CALLS_PER_ROUND = 60;

const TASKS = {
  "CartPole-v1": {
    arms: discreteContenders({ name: "poleLength", ends: [0.3, 0.8] }),
    suspected: sweep({ poleLength: [0.075, 0.15, 1.5, 3] }),
    unsuspected: sweep({
      force: [3, 30],
      cartMass: [0.3, 3],
      gravity: [3, 30],
      poleMass: [1, 3],
    }),
    updates: 40_000,
  },
  "Pendulum-v1": {
    arms: continuousContenders({ name: "length", ends: [0.8, 1.25] }),
    suspected: sweep({ length: [0.5, 0.65, 1.4, 1.6] }),
    unsuspected: sweep({ mass: [0.5, 0.7, 1.3, 1.6], gravity: [5, 7.5, 12.5, 15] }),
    updates: 20_000,
  },
};

/** The preset's schedules, stretched over the steps that the budget buys. */
function pacing(declared: object, calls: number, updates: number): OptionValues {
  const steps = CALLS / calls;
  // RAPPO must normalise, so all its rivals do.
  if ("rolloutSteps" in declared) return { decaySteps: steps, normalizeObservations: true };
  return {
    trainEvery: CALLS_PER_ROUND / calls,
    gradientSteps: (updates * CALLS_PER_ROUND) / CALLS,
    ...("explorationSteps" in declared && {
      decaySteps: steps,
      explorationSteps: steps / 10,
    }),
  };
}

export default {
  title: "Changed dynamics at one budget",
  source: "A comparison of our own",
  tasks: Object.fromEntries(
    Object.entries(TASKS).map(([task, { arms }]) => [task, Object.keys(arms)]),
  ),
  seeds: 5,
  metrics: {
    nominal: "Nominal return",
    mean: "Mean over 12 held-out settings",
    worst: "In the worst of them",
    suspected: "Over the 4 that change the length",
    calls: "Simulator calls, in thousands",
  },
  async run({ task, arm }, random) {
    const { arms, suspected, unsuspected, updates } = TASKS[task as keyof typeof TASKS];
    const { method, calls = 1, options } = arms[arm];
    const steps = CALLS / calls;
    let spent = 0;
    const wrap = (env: Env): Env => ({
      ...wrapped(env),
      step(action) {
        spent++;
        return env.step(action);
      },
    });
    const { options: declared } = (await resolvedOn(method, task, { options })).method;
    const changes = { steps, wrap, options: { ...pacing(declared, calls, updates), ...options } };
    const policy = await trainedPolicy(method, task, random, changes);
    const test = await testerOf(policy, task, 30, random);
    const [lengths, others] = [suspected, unsuspected].map(test.across);
    return {
      nominal: test.mean(),
      mean: meanOf([...lengths, ...others]),
      worst: Math.min(...lengths, ...others),
      suspected: meanOf(lengths),
      calls: Math.round(spent / 1000),
    };
  },
  claims: Object.entries(TASKS).flatMap(([task, { arms }]) =>
    Object.entries(arms).flatMap(([arm, { base }]) =>
      base ? [beats(task, arm, base, "mean", `${task}, held out: ${arm} beats ${base}`)] : [],
    ),
  ),
  deviations: [
    "Every arm has 300,000 calls of a simulator, whichever model they go to. Off-policy arms also have equal updates: 40,000 on CartPole and 20,000 on Pendulum. All else is each method's preset, untuned, but that PPO's family all normalise observations.",
    "The user suspects the length. Randomisation draws it from 0.3 to 0.8 m on CartPole and from 0.8 to 1.25 m on Pendulum, and methods with models have one at each end. EWoK needs noise, so 10% of its discrete actions are random, and continuous ones have noise of 0.2.",
    "Each held-out setting changes one parameter, and is played 30 times. On CartPole: the length to 0.075, 0.15, 1.5 or 3, the push to 3 or 30, the cart's mass to 0.3 or 3, gravity to 3 or 30, and the pole's mass to 1 or 3. On Pendulum: the length to 0.5, 0.65, 1.4 or 1.6, the mass to 0.5, 0.7, 1.3 or 1.6, and gravity to 5, 7.5, 12.5 or 15.",
    "The intervals are not widened for the number of claims, so one or two verdicts may be luck.",
  ],
} satisfies Experiment;
