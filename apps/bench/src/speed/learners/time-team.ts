// Times QMIX at EPyMARL's settings in a fresh process: time-team.js ID ROUND SECONDS.
import { qmix } from "@ballast-rl/agents";
import { Random } from "@ballast-rl/core-mdp";
import { loadTeamEnv } from "@ballast-rl/envs";
import { createRuntime } from "@ballast-rl/nn";
import { printFastest } from "./rounds.js";

const SETTINGS = {
  discount: 0.99,
  decaySteps: 0,
  memory: 64,
  lambda: 0,
  learningRate: 5e-4,
  bufferEpisodes: 5000,
  batchEpisodes: 32,
  gradientSteps: 1,
  targetEvery: 200,
  targetRate: 1,
};

const [id, round, seconds] = process.argv.slice(2);
const random = new Random(1);
const env = (await loadTeamEnv(id))(random.split("env"));
const learner = qmix(await createRuntime(), env, { ...SETTINGS, random });

function play(episodes: number): number {
  const before = learner.steps;
  for (let i = 0; i < episodes; i++) learner.advanceTo(learner.steps + 1);
  return learner.steps - before;
}

play(SETTINGS.batchEpisodes);
printFastest(() => play(Number(round)), Number(seconds));
