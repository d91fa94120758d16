import type { TeamEnv } from "@ballast-rl/core-mdp";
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
import { penalised } from "../off-policy/agent.js";
import { decayOf } from "../options.js";
import { clippedObjectives } from "../ppo/loss.js";
import { outputsOver, type TeamSpaces, teamActor } from "../team/actor.js";
import type { Penalty } from "../team/adversary.js";
import { batchOf, meanOver, type TeamBatch } from "../team/batch.js";
import { type TeamAgent, teamLearner } from "../team/learner.js";
import { type TeamSettings, teamSettingsOf } from "../team/options.js";
import { Returns } from "../team/returns.js";
import { lanesIn } from "../team/round.js";
import { type MappoOptions, mappoEntries } from "./options.js";

/** Yu and others, "The Surprising Effectiveness of PPO in Cooperative Multi-Agent Games". */
export function mappo(
  nn: Runtime,
  envs: TeamEnv | readonly TeamEnv[],
  options: MappoOptions,
): NeuralLearner {
  const [lanes, settings] = [lanesIn(envs), teamSettingsOf(mappoEntries, options)];
  return teamLearner(mappoAgent(nn, lanes[0], settings), lanes, settings);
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
  const returns = new Returns(nn, settings);
  const decay = decayOf(settings.decaySteps);
  const latest = { criticLoss: 0, entropy: 0 };

  function improve(batch: TeamBatch, penalty: Penalty | undefined): void {
    const { observations, starts, masks, states, actions } = batch;
    const values = (): Tensor => critic.forward(states).squeeze(-1);
    const [targets, advantages] = nn.scope(() => {
      const before = values();
      const targets = returns.targets(batch, before);
      const gains = targets.sub(before);
      const centred = gains.sub(meanOver(batch, gains));
      return [
        targets,
        centred.div(meanOver(batch, centred.square()).sqrt().add(1e-8)).unsqueeze(-1),
      ];
    });
    const gathered = nn.scope(() =>
      actor
        .distribution(outputsOver(actor.network, observations, starts), masks)
        .logProbability(actions),
    );
    for (let epoch = 0; epoch < settings.epochs; epoch++) {
      adam.minimize(() => {
        const outputs = outputsOver(actor.network, observations, starts);
        const policy = actor.distribution(outputs, masks) as Categorical | Gaussian;
        const ratios = policy.logProbability(actions).sub(gathered).exp();
        const surrogate = meanOver(
          batch,
          clippedObjectives(ratios, advantages, settings.clipRange),
        );
        const entropy = meanOver(batch, policy.entropy());
        const error = meanOver(batch, values().sub(targets).square());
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
