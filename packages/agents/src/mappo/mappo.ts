import { checkpointOf, joinedState } from "@ballast-rl/core-mdp";
import {
  Adam,
  type Categorical,
  type Gaussian,
  mlp,
  orthogonalWeights,
  parameterState,
  parametersOf,
  type Runtime,
  type Tensor,
} from "@ballast-rl/nn";
import type { NeuralLearner } from "../learner.js";
import { penalised } from "../learner.js";
import { decayOf } from "../options.js";
import { clippedObjectives } from "../ppo/loss.js";
import { forwardEpisodes, type TeamSpaces, teamActor } from "../team/actor.js";
import type { TeamPenalty } from "../team/adversary.js";
import { type BaseLearner, learnerOf } from "../team/base-learner.js";
import { batchOf, meanOverSteps, type TeamBatch } from "../team/batch.js";
import { LambdaReturns } from "../team/lambda-returns.js";
import type { TeamAgent } from "../team/learner.js";
import type { TeamSettings } from "../team/options.js";
import type { TeamEnvs } from "../team/round.js";
import { type MappoOptions, mappoOptions } from "./options.js";

export const mappoLearner: BaseLearner<typeof mappoOptions> = {
  name: "mappo",
  description: "Multi-agent PPO with a centralised critic, for a team with any actions",
  paper: {
    authors: "Yu and others",
    title: "The Surprising Effectiveness of PPO in Cooperative Multi-Agent Games",
  },
  supports: "Discrete or continuous actions, masks, and partial observability",
  options: mappoOptions,
  agent: mappoAgent,
};

/** Multi-agent PPO with a centralised critic, for a team with any actions. Options that are left out come from `teamPresetFor`. */
export function mappo(nn: Runtime, envs: TeamEnvs, options: MappoOptions): NeuralLearner {
  return learnerOf(mappoLearner, nn, envs, options);
}

/** Each agent has its own ratio, and all share the advantage of one critic of the global state. */
export function mappoAgent(
  nn: Runtime,
  spaces: TeamSpaces,
  settings: TeamSettings<MappoOptions>,
): TeamAgent {
  const random = settings.random.split("mappo");
  const head = spaces.actionSpace.kind === "discrete" ? "logits" : "mean";
  const actor = teamActor(nn, spaces, head, settings, {
    random,
    outputInitializer: orthogonalWeights(0.01),
  });
  const critic = mlp(nn, {
    inputs: spaces.globalSpace.low.length,
    hidden: settings.criticHidden,
    outputs: 1,
    random,
  });
  const parameters = parametersOf({ actor, critic });
  const adam = new Adam(parameters, { maxGradientNorm: settings.maxGradientNorm });
  const returns = new LambdaReturns(nn, settings);
  const decay = decayOf(settings.decaySteps);
  const latest = { criticLoss: 0, entropy: 0 };

  function improve(batch: TeamBatch, penalty: TeamPenalty | undefined): void {
    const { observations, starts, masks, states, actions } = batch;
    const values = (): Tensor => critic.forward(states).squeeze(-1);
    const [targets, advantages] = nn.scope(() => {
      const before = values();
      const targets = returns.targets(batch, before);
      const gains = targets.sub(before);
      const centred = gains.sub(meanOverSteps(batch, gains));
      return [
        targets,
        centred.div(meanOverSteps(batch, centred.square()).sqrt().add(1e-8)).unsqueeze(-1),
      ];
    });
    const gathered = nn.scope(() =>
      actor
        .distribution(forwardEpisodes(actor.network, observations, starts), masks)
        .logProbability(actions),
    );
    for (let epoch = 0; epoch < settings.epochs; epoch++) {
      adam.minimize(() => {
        const outputs = forwardEpisodes(actor.network, observations, starts);
        const policy = actor.distribution(outputs, masks) as Categorical | Gaussian;
        const ratios = policy.logProbability(actions).sub(gathered).exp();
        const surrogate = meanOverSteps(
          batch,
          clippedObjectives(ratios, advantages, settings.clipRange),
        );
        const entropy = meanOverSteps(batch, policy.entropy());
        const error = meanOverSteps(batch, values().sub(targets).square());
        [latest.criticLoss, latest.entropy] = [error.item(), entropy.item()];
        return penalised(
          error.sub(surrogate).sub(entropy.mul(settings.entropyWeight)),
          penalty?.(batch, outputs),
        );
      });
    }
  }

  return {
    actor,
    explore: (output, masks) => actor.distribution(output, masks).sample(random),
    learn(episodes, steps, penalty) {
      returns.observe(episodes);
      adam.learningRate = settings.learningRate * decay(steps);
      nn.scope(() => improve(batchOf(nn, episodes), penalty));
    },
    metrics: () => (adam.steps > 0 ? { ...latest } : {}),
    state: joinedState({
      parameters: parameterState(parameters),
      adam: adam.state,
      returns: returns.state,
      own: checkpointOf({}, latest, [random]),
    }),
  };
}
