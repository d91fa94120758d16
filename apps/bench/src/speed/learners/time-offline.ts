// Times MOPO or MOBILE in a fresh process: time-offline.js METHOD ROUND SECONDS.

import { box, Random } from "@ballast-rl/core-mdp";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { createRuntime } from "@ballast-rl/nn";
import { datasetOf, fitDynamics, mobile, mopo } from "@ballast-rl/offline-mbrl";
import { mobileMethod, mopoMethod } from "@ballast-rl/offline-mbrl/methods";
import { printFastest } from "./rounds.js";

/** The papers start 50,000 rollouts for every 1,000 updates. */
const STARTS_PER_UPDATE = 50;
const [OBSERVATION, ACTION, STEPS] = [11, 3, 1000];

const [method, roundText, duration] = process.argv.slice(2);
const round = Number(roundText);
const [nn, random] = [await createRuntime(), new Random(1)];
const row = (width: number): number[] => Array.from({ length: width }, () => random.uniform(-1, 1));
const rows = (width: number): number[][] => Array.from({ length: STEPS }, () => row(width));
const episode = { observations: rows(OBSERVATION), actions: rows(ACTION), rewards: row(STEPS) };
const actionSpace = box(Array(ACTION).fill(-1), Array(ACTION).fill(1));
const data = datasetOf([{ ...episode, terminated: false }], { actionSpace });
// Only the model's size matters here, and that is the default.
const barelyFitted = { members: 5, maxEpochs: 1, batchSize: 1, learningRate: 1e-6 };
const dynamics = await fitDynamics(nn, data, { ...barelyFitted, random });
const rollouts = { rolloutEvery: round, rolloutStarts: STARTS_PER_UPDATE * round };
// The peer runs the papers' sizes, which are the options' defaults, so no preset may replace them.
const defaults = parseOptions((method === "mopo" ? mopoMethod : mobileMethod).options, rollouts);
const learner = (method === "mopo" ? mopo : mobile)(nn, data, { ...defaults, dynamics, random });

function play(): number {
  learner.advanceTo(learner.steps + round);
  return round;
}

printFastest(play, Number(duration));
