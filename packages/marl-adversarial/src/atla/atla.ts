import {
  type MakeEnv,
  type NeuralLearner,
  type NeuralPolicy,
  policyOf,
  simulatorOf,
} from "@ballast-rl/agents";
import {
  momentsFor,
  type PpoLearner,
  ppoLearner,
  requireVectors,
  settingsOf,
} from "@ballast-rl/agents/seams";
import { regularisedPpo } from "@ballast-rl/certification/regulariser";
import { type Box, type Env, joinedState } from "@ballast-rl/core-mdp";
import type { Runtime } from "@ballast-rl/nn";
import { type AtlaOptions, atlaOptions } from "./options.js";
import { atlaPreset } from "./preset.js";
import { adversarySide, agentSide, type Opponent } from "./sides.js";

/**
 * Algorithm 2 of Zhang and others, "Robust Reinforcement Learning on State Observations with Learned
 * Optimal Adversary": the agent and an adversary who perturbs its observations take turns at PPO, one
 * rollout each. `steps` counts the agent's, and the adversary takes as many again.
 *
 * @param make - Makes an environment. Each player has its own.
 */
export function atla(nn: Runtime, make: MakeEnv, options: AtlaOptions): NeuralLearner {
  const settings = settingsOf(atlaOptions, options, atlaPreset(simulatorOf(make)).options);
  const { epsilon, random } = settings;
  const [own, others] = ["env", "adversary's env"].map((name) =>
    Array.from({ length: settings.envs }, (_, i): Env<Box> => {
      const env = make(random.split(name).split(i));
      requireVectors("ATLA", env);
      return env;
    }),
  );
  const space = own[0].observationSpace;
  // ε is in the standard deviations of clean observations. Perturbed ones would widen the ball that they came from.
  const [moments, gathered] = [0, 1].map(() => momentsFor(space, settings.normalizeObservations));
  const threat = { epsilon, norm: "linf", units: "normalized" } as const;

  function opponentOf(learner: () => PpoLearner): Opponent {
    let live: NeuralPolicy | undefined;
    return {
      memorySize: 2 * settings.memory,
      policy: () => (live ??= policyOf(learner().actor, { randomized: true })),
    };
  }

  const [victim, attacker] = [opponentOf(() => agent), opponentOf(() => adversary)];
  const adversaryEnvs = others.map((env) => adversarySide(env, victim, threat));
  const adversary: PpoLearner = ppoLearner(nn, adversaryEnvs, {
    ...settings,
    learningRate: settings.adversaryLearningRate,
    entropyWeight: settings.adversaryEntropyWeight,
    initialLogStd: 0,
    normalizeObservations: true,
    normalizeRewards: true,
    random: random.split("adversary"),
  });
  const scale = moments?.std ?? space.low.map(() => 1);
  const gather = (clean: Float64Array): void => gathered?.add(Float32Array.from(clean));
  const attacked = own.map((env) => agentSide(env, attacker, threat, scale, gather));
  const agent: PpoLearner = regularisedPpo(nn, attacked, settings, { moments });
  const turn = settings.rolloutSteps * settings.envs;

  return {
    get steps() {
      return agent.steps;
    },
    advanceTo(steps) {
      while (agent.steps < steps) {
        agent.advanceTo(Math.min(steps, adversary.steps + turn));
        if (agent.steps < adversary.steps + turn) return;
        if (gathered) moments?.state.set(gathered.state.get());
        adversary.advanceTo(agent.steps);
      }
    },
    metrics: () => ({ ...agent.metrics(), adversarySteps: adversary.steps }),
    policy: () => agent.policy(),
    state: joinedState({
      agent: agent.state,
      adversary: adversary.state,
      moments: moments?.state,
      gathered: gathered?.state,
    }),
  };
}
