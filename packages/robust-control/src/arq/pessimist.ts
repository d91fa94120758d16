import type { DdpgOptions, DqnOptions, NeuralLearner } from "@ballast-rl/agents";
import { explorer } from "@ballast-rl/agents/internal";
import {
  type AnnotatedStep,
  ddpgAgent,
  ddpgOptions,
  dqnAgent,
  dqnOptions,
  dqnPreset,
  type OffPolicyAgent,
  offPolicyLearner,
  rowOf,
  settingsOf,
  td3Preset,
  usableMask,
  widthOf,
} from "@ballast-rl/agents/seams";
import {
  checkpointOf,
  type Env,
  joinedState,
  type Member,
  type Space,
  wrapped,
} from "@ballast-rl/core-mdp";
import { aside } from "@ballast-rl/core-mdp/internal";
import type { Runtime } from "@ballast-rl/nn";
import { requireState } from "../requirements.js";
import type { AgentOf, ContaminationSettings } from "./bases.js";
import { type ContaminationOptions, contaminationOptions } from "./options.js";
import { contaminatedTarget } from "./target.js";

/**
 * DQN against being knocked to wherever a second, pessimistic agent would step (Algorithm 3 of Hwang
 * and Hong, "On Practical Robust Reinforcement Learning").
 *
 * @param env - Its `state` must be settable. The pessimist's steps do not count in `steps`.
 */
export function prDqn(
  nn: Runtime,
  env: Env,
  options: DqnOptions & ContaminationOptions,
): NeuralLearner {
  const declared = { ...dqnOptions, ...contaminationOptions };
  return withPessimist(nn, env, dqnAgent, settingsOf(declared, options, dqnPreset(env).options));
}

/** As `prDqn`, for continuous actions (their Algorithm 4). */
export function prDdpg(
  nn: Runtime,
  env: Env,
  options: DdpgOptions & ContaminationOptions,
): NeuralLearner {
  const declared = { ...ddpgOptions, ...contaminationOptions };
  return withPessimist(nn, env, ddpgAgent, settingsOf(declared, options, td3Preset(env).options));
}

function withPessimist<Own extends ContaminationSettings>(
  nn: Runtime,
  env: Env,
  agentOf: AgentOf<Own>,
  settings: Own,
): NeuralLearner {
  const physical = requireState("This method steps twice from each state", env);
  const random = settings.random.split("pessimist");
  const pessimist = agentOf(nn, env, { ...settings, random });
  const agent = agentOf(nn, env, settings, {
    // Both values are the robust agent's, and each successor has its own ending.
    target: (batch, nextValueOf) =>
      contaminatedTarget(
        batch.rewards,
        batch.continues.mul(nextValueOf(batch.nextObservations, batch.nextMasks)),
        batch.fearedContinues.mul(nextValueOf(batch.fearedObservations, batch.fearedMasks)),
        settings,
      ),
  });

  const decide = explorer(pessimist, settings.warmupSteps, random);
  const maskNow = (): number[] | undefined =>
    env.actionMask && Array.from(usableMask(env.actionMask(), env.actionSpace));
  const seen = new Float64Array(widthOf(env.observationSpace));
  const see = (observation: Member<Space>): void =>
    seen.set(rowOf(env.observationSpace, observation));

  function sideStep(): AnnotatedStep["extras"] {
    pessimist.moments?.add(seen);
    const { stored, member } = decide(seen, maskNow(), learner.steps);
    return aside(physical, env.random, random, () => {
      const { observation, reward, terminated } = env.step(member);
      return {
        fearedActions: stored,
        fearedRewards: reward,
        fearedObservations: Array.from(rowOf(env.observationSpace, observation)),
        fearedContinues: terminated ? 0 : 1,
        fearedMasks: maskNow(),
      };
    });
  }

  const forked: Env = {
    ...wrapped(env, seen),
    reset() {
      const first = env.reset();
      see(first);
      return first;
    },
    step(action): AnnotatedStep {
      const extras = sideStep();
      const step = env.step(action);
      see(step.observation);
      return { ...step, extras };
    },
  };

  const pair: OffPolicyAgent = {
    ...agent,
    update(batch, steps) {
      agent.update(batch, steps);
      const own = {
        observations: batch.observations,
        actions: batch.fearedActions,
        rewards: batch.fearedRewards.neg(),
        nextObservations: batch.fearedObservations,
        continues: batch.fearedContinues,
        nextMasks: batch.fearedMasks,
      };
      pessimist.update(own, steps);
    },
    state: joinedState({
      robust: agent.state,
      pessimist: pessimist.state,
      moments: pessimist.moments?.state,
      side: checkpointOf({}, {}, [random]),
    }),
  };
  const learner = offPolicyLearner(pair, forked, settings);
  return learner;
}
