import type { NeuralLearner } from "@ballast-rl/agents";
import {
  type Batch,
  type OffPolicyAgent,
  type OffPolicySeams,
  type SacAgent,
  type Seeded,
  settingsOf,
} from "@ballast-rl/agents/seams";
import { checkpointOf, joinedState, type Random } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, type SettingsOf } from "@ballast-rl/core-mdp/options";
import { concat, type Runtime, SquashedGaussian, type Tensor } from "@ballast-rl/nn";
import type { Dataset } from "../../data/dataset.js";
import { Transitions } from "../../data/transitions.js";
import { offlineSac, requireContinuous } from "../../learner.js";
import { offlineSacOptions } from "../../options.js";
import { decaying, presetBySize } from "../../presets/by-size.js";
import { LARGE, SHORT_HORIZON, SMALL } from "../../presets/parts.js";
import { offlineDqn, replayLearner } from "../../replay.js";

/** SAC's own options matter only for continuous actions. */
export const cqlOptions = {
  ...offlineSacOptions,
  conservatism: option(
    is.nonNegative,
    1,
    "Weight α of the conservative penalty, the gap between the soft maximum of Q and the logged action's Q.",
  ),
  candidates: option(
    is.positiveWhole,
    10,
    "Number of continuous actions drawn uniformly, and again from the policy, to estimate the conservative penalty.",
  ),
};

export type CqlOptions = OptionsOf<typeof cqlOptions> & Seeded;

export const cqlPreset = presetBySize<CqlOptions>({
  small: decaying(5000, { ...SMALL.actorCritic, candidates: 4 }),
  smallContinuous: { ...SHORT_HORIZON, conservatism: 0.1 },
  large: decaying(50_000, { ...LARGE.actorCritic, candidates: 4 }),
  paper: { steps: 1_000_000, options: { hidden: [256, 256, 256] } },
});

/** Kumar and others, "Conservative Q-Learning for Offline Reinforcement Learning", over DQN or SAC. */
export function cql(nn: Runtime, data: Dataset, options: CqlOptions): NeuralLearner {
  const settings = settingsOf(cqlOptions, options, cqlPreset({ data }).options);
  return conservativeLearner(nn, data, settings);
}

export function conservativeLearner(
  nn: Runtime,
  data: Dataset,
  settings: SettingsOf<typeof cqlOptions> & Seeded,
  target?: OffPolicySeams["target"],
): NeuralLearner {
  const transitions = new Transitions(data);
  const random = settings.random.split("cql");
  // DQN's loss is half the squared error, as in the paper's Equation 4, and SAC's is all of it.
  function overDqn(): OffPolicyAgent {
    const criticPenalty = (batch: Batch): Tensor =>
      discreteGap(agent, batch).mul(settings.conservatism);
    const agent = offlineDqn(nn, data, settings, { target, criticPenalty });
    return agent;
  }
  function overSac(): OffPolicyAgent {
    requireContinuous("CQL", data);
    const criticPenalty = (batch: Batch): Tensor =>
      continuousGap(agent, batch, settings.candidates, random).mul(2 * settings.conservatism);
    const agent = offlineSac(nn, data, settings, { target, criticPenalty });
    return agent;
  }
  const agent = data.actionSpace.kind === "discrete" ? overDqn() : overSac();
  const state = joinedState({ agent: agent.state, candidates: checkpointOf({}, {}, [random]) });
  return replayLearner(transitions, { ...agent, state }, settings);
}

/** ln Σₐ exp Q(s, a) − Q(s, the logged action). */
function discreteGap({ actor }: OffPolicyAgent, { observations, actions }: Batch): Tensor {
  const { output } = actor.network.forward(actor.features(observations));
  return output.logSumExp(-1).sub(output.pick(actions)).mean();
}

/** The same, with the integral over actions by importance sampling (Appendix F). */
function continuousGap(
  agent: SacAgent,
  { observations, actions }: Batch,
  count: number,
  random: Random,
): Tensor {
  const { actor, critics } = agent;
  const features = actor.features(observations);
  const repeated = (copies: number): Tensor => features.broadcastTo([copies, ...features.shape]);
  const policy = agent.policyAt(features).base;
  const shape = [count, ...actions.shape];
  const drawn = new SquashedGaussian(policy.mean.broadcastTo(shape), policy.logStd).draw(random);
  const uniform = actor.nn.uniform(shape, random).mul(2).sub(1);
  const logDensities = concat(
    [drawn.logProbability, actor.nn.full(shape.slice(0, 2), -shape[2] * Math.LN2)],
    0,
  );
  const values = critics.values(
    repeated(2 * count + 1),
    concat([drawn.sample, uniform, actions.unsqueeze(0)], 0),
  );
  return values.slice(1, 0, -1).sub(logDensities).logSumExp(1).sub(values.select(1, -1)).mean();
}
