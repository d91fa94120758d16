import { type NeuralPolicy, policyOf, type Simulator } from "@ballast-rl/agents";
import { ppoMethod, sacMethod } from "@ballast-rl/agents/methods";
import { lanesOf, type SimulatorTypes, scorePolicy } from "@ballast-rl/agents/seams";
import {
  type Env,
  isContinuous,
  type Method,
  type MethodPreset,
  type Random,
  train,
} from "@ballast-rl/core-mdp";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import type { Episode } from "../data/dataset.js";
import { inspectDataset } from "../data/inspect.js";
import type { CollectionOptions } from "./collect.js";
import { collectDataset, recorded } from "./record.js";

/** Snapshots of one agent's training. They sample their actions, as D4RL's do. */
export interface BehaviourPolicies {
  readonly medium: NeuralPolicy;
  readonly expert: NeuralPolicy;
  /** What it had played by the time it was medium. */
  readonly replay: readonly Episode[];
  /** Missing if it did not learn. */
  readonly references: readonly [random: number, expert: number] | undefined;
}

const [SNAPSHOTS, EPISODES_EACH, RANDOM_STEPS] = [50, 10, 10_000];
/** Of the way from the random return to the expert's, as in D4RL. */
const MEDIUM_SHARE = 1 / 3;

export async function trainBehaviourPolicies(
  simulator: Simulator,
  { method: name, trainSteps, onProgress, onWarning }: CollectionOptions,
  random: Random,
): Promise<BehaviourPolicies> {
  const isSac = name ? name === "sac" : isContinuous(simulator.actionSpace);
  const method: Method<SimulatorTypes> = isSac ? sacMethod : ppoMethod;
  const played: Episode[] = [];
  const makeEnv = (stream: Random): Env =>
    recorded(simulator.makeEnv(stream), (episode) => played.push(episode));
  const task = await method.learnsFrom.open({ ...simulator, makeEnv }, {});
  const preset = method.preset?.(task, {}) as MethodPreset;
  const steps = trainSteps ?? preset.steps;
  const options = {
    ...preset.options,
    ...("decaySteps" in preset.options && { decaySteps: steps }),
  };
  const learner = method.create({ ...task, random }, parseOptions(method.options, options));
  const evaluationEnvs = lanesOf(simulator, EPISODES_EACH, random.split("judges"));
  const scoreOf = (policy: NeuralPolicy, stream: string): number =>
    meanOf(
      scorePolicy(policy, evaluationEnvs, { random: random.split(stream), episodes: EPISODES_EACH })
        .returns,
    );

  const snapshots: { policy: NeuralPolicy; score: number; episodes: number }[] = [];
  await train(learner, {
    steps,
    every: Math.ceil(steps / SNAPSHOTS),
    onMetrics() {
      const policy = policyOf(learner.policy().actor, { randomized: true });
      snapshots.push({ policy, score: scoreOf(policy, "choice"), episodes: played.length });
      onProgress?.(learner.steps / steps);
    },
  });

  const expert = snapshots.reduce((best, next) => (next.score >= best.score ? next : best));
  const randomData = collectDataset(evaluationEnvs[0], {
    steps: RANDOM_STEPS,
    random: random.split("floor"),
  });
  const { mean: randomReturn, std: spread } = inspectDataset(randomData).returns;
  const goal = randomReturn + MEDIUM_SHARE * (expert.score - randomReturn);
  const firstGood = snapshots.findIndex((one) => one.score >= goal || one === expert);
  const early = snapshots.slice(0, firstGood + 1);
  const medium = early.reduce((near, next) =>
    Math.abs(next.score - goal) < Math.abs(near.score - goal) ? next : near,
  );
  // The best of many scores is lucky, so the expert is evaluated afresh.
  const top = scoreOf(expert.policy, "reference");
  const references = top > randomReturn + spread ? ([randomReturn, top] as const) : undefined;
  if (!references)
    onWarning?.(
      "The agent is not clearly better than random, so the data set has no normalised score. Give it more training steps (--train-steps).",
    );
  for (const env of evaluationEnvs) env.close?.();
  const replay = played.slice(0, Math.max(1, medium.episodes));
  return { medium: medium.policy, expert: expert.policy, replay, references };
}
