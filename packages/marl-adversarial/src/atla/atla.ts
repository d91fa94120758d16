import { type NeuralLearner, type NeuralPolicy, policyOf } from "@ballast-rl/agents";
import { momentsFor, type PpoLearner, ppoLearner, settingsOf } from "@ballast-rl/agents/seams";
import type { Box, Env, Random } from "@ballast-rl/core-mdp";
import { joinedState } from "@ballast-rl/core-mdp";
import type { Runtime } from "@ballast-rl/nn";
import { requireVectors } from "../attacks/require-vectors.js";
import { type AtlaOptions, atlaSchema } from "./options.js";
import { regularisedPpo } from "./sa-ppo.js";
import { adversarySide, agentSide, type Opponent } from "./sides.js";

/**
 * Algorithm 2 of Zhang and others, "Robust Reinforcement Learning on State Observations with Learned
 * Optimal Adversary": the agent and an adversary who shifts its observations take turns at PPO, one
 * rollout each. `steps` counts the agent's, and the adversary takes as many again.
 *
 * @param make - Makes an environment. Each player has its own.
 */
export function atla(
  nn: Runtime,
  make: (random: Random) => Env,
  options: AtlaOptions,
): NeuralLearner {
  const settings = settingsOf(atlaSchema, options);
  const { epsilon, random } = settings;
  const [own, others] = ["env", "adversary's env"].map((name) =>
    Array.from({ length: settings.envs }, (_, i): Env<Box> => {
      const env = make(random.split(name).split(i));
      requireVectors("ATLA", env);
      return env;
    }),
  );
  const space = own[0].observationSpace;
  // ε is in the deviations of true observations. Shifted ones would widen the ball that they came from.
  const [moments, gathered] = [0, 1].map(() => momentsFor(space, settings.normalizeObservations));
  const reach = { epsilon, norm: "linf", units: "normalized" } as const;

  function opponentOf(learner: () => PpoLearner): Opponent {
    let live: NeuralPolicy | undefined;
    return {
      memorySize: 2 * settings.memory,
      policy: () => (live ??= policyOf(learner().actor, { randomized: true })),
    };
  }

  const adversary: PpoLearner = ppoLearner(
    nn,
    others.map((env) =>
      adversarySide(
        env,
        opponentOf(() => agent),
        reach,
      ),
    ),
    {
      ...settings,
      learningRate: settings.adversaryLearningRate,
      entropyWeight: settings.adversaryEntropyWeight,
      initialLogStd: 0,
      normalizeObservations: true,
      normalizeRewards: true,
      random: random.split("adversary"),
    },
  );
  const scale = moments?.std ?? space.low.map(() => 1);
  const gather = (truth: Float64Array): void => gathered?.add(Float32Array.from(truth));
  const deceived = own.map((env) =>
    agentSide(
      env,
      opponentOf(() => adversary),
      reach,
      scale,
      gather,
    ),
  );
  const agent: PpoLearner = regularisedPpo(nn, deceived, settings, { moments });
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
