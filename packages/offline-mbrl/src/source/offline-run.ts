import {
  type About,
  type EpisodeDetails,
  type NeuralLearner,
  type NeuralPolicy,
  policyOf,
} from "@ballast-rl/agents";
import { networkRun } from "@ballast-rl/agents/internal";
import { aboutSetting } from "@ballast-rl/agents/seams";
import type { Method, OptionValues, Random, TrainingRun } from "@ballast-rl/core-mdp";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import { loggedReturns } from "../data/dataset.js";
import { loggedSetting } from "../data/env-spec.js";
import { normalizedScore } from "../data/inspect.js";
import { encodeDynamics } from "../dynamics/file.js";
import type { WorldOptions } from "../dynamics/world.js";
import { estimateFigures, estimatePolicy, type OfflineEstimates } from "../evaluation/estimates.js";
import type { DataTask } from "./source.js";

/** The `details` of an offline run. */
export interface OfflineDetails {
  readonly kind: "offline";
  readonly estimates: OfflineEstimates;
  readonly isContinuous: boolean;
  readonly loggedReturns: readonly number[];
  /** Of the final evaluation, if there was an environment. */
  readonly returns: readonly number[] | undefined;
}

/** Evaluates the last policy by the data, and in a simulator too if there is one. Neither chooses it. */
export function offlineRun(
  method: Pick<Method, "name" | "goal">,
  learner: NeuralLearner,
  task: DataTask,
  settings: OptionValues,
  runRandom: Random,
  world?: WorldOptions,
): TrainingRun<NeuralPolicy> {
  const { data, simulator, signal } = task;
  const random = runRandom.split("evaluation");
  const online = simulator && networkRun(learner, { ...simulator, warn: task.warn }, {}, random);
  const { discount, estimateSteps: steps }: { discount?: number; estimateSteps?: number } =
    settings;
  return {
    learner,
    goal: method.goal?.(settings) ?? "The best return that the data supports",
    dynamics: world && encodeDynamics(world.dynamics),
    assess: () => online?.assess() ?? {},
    async conclude() {
      const { actor, critic, about } = learner.policy();
      const policy = policyOf(actor, {
        critic,
        about: { method: method.name, ...aboutTask(task), ...about },
      });
      const fitting = { discount, steps, signal, random: random.split("estimate") };
      const estimates = await estimatePolicy(policy, data, world, fitting);
      const tested = await online?.conclude();
      const finalReturn = tested?.finalReturn ?? null;
      const score = finalReturn === null ? undefined : normalizedScore(data, finalReturn);
      const details: OfflineDetails = {
        kind: "offline",
        estimates,
        isContinuous: data.actionSpace.kind === "box",
        loggedReturns: Array.from(loggedReturns(data)),
        returns: (tested?.details as EpisodeDetails | undefined)?.returns,
      };
      return {
        policy,
        finalReturn,
        fields: {
          backend: actor.nn.backend,
          ...tested?.fields,
          normalizedScore: score,
          ...estimates,
        },
        figures: [
          ...(tested?.figures.slice(0, 2) ?? []),
          ...(score === undefined ? [] : [["Normalised score", formatNumber(score, 3)] as const]),
          ...estimateFigures(estimates),
        ],
        details,
      };
    },
  };
}

/** The environment in which the policy is played again: the one that evaluated it, or else the data's own. */
function aboutTask({ data: { origin }, simulator }: DataTask): About {
  const { env, param, horizon } = simulator
    ? { ...simulator, env: simulator.id, param: simulator.changes ?? simulator.param }
    : loggedSetting(origin);
  const start = origin.choices?.starts[0];
  return {
    ...aboutSetting(env, { param, horizon }),
    ...(start && { actionStart: String(start) }),
  };
}
