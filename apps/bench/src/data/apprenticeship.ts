import { type NeuralPolicy, policyOf } from "@ballast-rl/agents";
import { lanesOf, scorePolicy } from "@ballast-rl/agents/seams";
import { type Random, train } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import type { Runtime } from "@ballast-rl/nn";
import { collectDataset, type Episode, inspectDataset } from "@ballast-rl/offline-mbrl";
import { recorded } from "@ballast-rl/offline-mbrl/internal";
import { progressBar, tell } from "../cli/terminal.js";
import type { OpenedSimulator } from "../simulators/open.js";
import { BASE_LEARNERS } from "../train/neural/methods.js";

/** An agent's way from random to expert. Its policies sample their actions, as D4RL's do. */
export interface Apprenticeship {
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

export async function apprenticeship(
  nn: Runtime,
  simulator: OpenedSimulator,
  {
    env,
    agent,
    trainSteps,
  }: {
    readonly env: string;
    readonly agent: "sac" | "ppo";
    readonly trainSteps?: number | undefined;
  },
  random: Random,
): Promise<Apprenticeship> {
  const method = BASE_LEARNERS[agent];
  const preset = method.preset(env.replace(/^gym:/, ""), {});
  const steps = trainSteps ?? preset.steps;
  const played: Episode[] = [];
  const make = (stream: Random): ReturnType<OpenedSimulator["makeEnv"]> =>
    recorded(simulator.makeEnv(stream), (episode) => played.push(episode));
  const options = {
    ...preset.options,
    ...("decaySteps" in preset.options && { decaySteps: steps }),
  };
  const learner = method.create(nn, make, options, random);
  const judges = lanesOf(simulator, EPISODES_EACH, random.split("judges"));
  const scoreOf = (policy: NeuralPolicy, stream: string): number =>
    meanOf(
      scorePolicy(policy, judges, { random: random.split(stream), episodes: EPISODES_EACH })
        .returns,
    );

  const snapshots: { policy: NeuralPolicy; score: number; episodes: number }[] = [];
  const bar = progressBar("Training the agent");
  await train(learner, {
    steps,
    every: Math.ceil(steps / SNAPSHOTS),
    onMetrics() {
      const policy = policyOf(learner.policy().actor, { randomized: true });
      snapshots.push({ policy, score: scoreOf(policy, "choice"), episodes: played.length });
      bar.show(learner.steps / steps);
    },
  });
  bar.clear();

  const expert = snapshots.reduce((best, next) => (next.score >= best.score ? next : best));
  const aimless = collectDataset(judges[0], { steps: RANDOM_STEPS, random: random.split("floor") });
  const { mean: floor, std: spread } = inspectDataset(aimless).returns;
  const goal = floor + MEDIUM_SHARE * (expert.score - floor);
  const early = snapshots.slice(
    0,
    1 + snapshots.findIndex((one) => one.score >= goal || one === expert),
  );
  const medium = early.reduce((near, next) =>
    Math.abs(next.score - goal) < Math.abs(near.score - goal) ? next : near,
  );
  // The best of many scores is lucky, so the expert is judged afresh.
  const top = scoreOf(expert.policy, "reference");
  const references = top > floor + spread ? ([floor, top] as const) : undefined;
  if (!references)
    tell(
      "Note: the agent is not clearly better than random, so there is no score. Give it more --train-steps.",
    );
  for (const judge of judges) judge.close?.();
  return {
    medium: medium.policy,
    expert: expert.policy,
    replay: played.slice(0, Math.max(1, medium.episodes)),
    references,
  };
}
