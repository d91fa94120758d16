// Times one of our learners in a fresh process: time-learner.js TASK SECONDS.

import { ppoMethod, sacMethod } from "@ballast-rl/agents/methods";
import type { SimulatorTypes } from "@ballast-rl/agents/seams";
import { type Env, type Method, Random, resolveMethod } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { LEARNING_TASKS, type LearningTaskName } from "./tasks.js";

const [name, duration] = process.argv.slice(2);
const task = LEARNING_TASKS[name as LearningTaskName];
const factory = await loadEnv(task.env);
let simulating = 0;

function timedEnv(random: Random): Env {
  const env = factory(random);
  return {
    ...env,
    // Without an id it gets no preset, so that the peer has the same options.
    id: undefined,
    step(action) {
      const start = performance.now();
      const step = env.step(action);
      simulating += performance.now() - start;
      return step;
    },
  };
}

const method: Method<SimulatorTypes> = { ppo: ppoMethod, sac: sacMethod }[task.method];
const resolved = await resolveMethod(method, timedEnv, {
  options: task.options,
});
const { learner } = await resolved.start(new Random(1));

function round(): { seconds: number; simulatorShare: number } {
  const start = performance.now();
  simulating = 0;
  learner.advanceTo(learner.steps + task.round);
  const elapsed = performance.now() - start;
  return { seconds: elapsed / 1000, simulatorShare: simulating / elapsed };
}

// The first round may only gather data.
round();
const rounds = [round()];
for (const end = performance.now() + 1000 * Number(duration); performance.now() < end; )
  rounds.push(round());
const { seconds, simulatorShare } = rounds.reduce((a, b) => (b.seconds < a.seconds ? b : a));
console.log(JSON.stringify({ stepsPerSecond: task.round / seconds, simulatorShare }));
