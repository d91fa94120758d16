import { boundedActions, gaussianAgent, normalisedLayers } from "@ballast-rl/agents/internal";
import {
  Actor,
  type GaussianAgent,
  momentsFor,
  type OffPolicySeams,
} from "@ballast-rl/agents/seams";
import type { Env } from "@ballast-rl/core-mdp";
import { Adam, type Runtime, uniformWeights } from "@ballast-rl/nn";
import type { SvgOptions } from "./options.js";

/** SVG(0), of Heess and others: MPO's critic, and an actor that ascends Q(s, μ + σζ) + α·entropy. */
export function svgAgent(
  nn: Runtime,
  env: Env,
  settings: Required<SvgOptions>,
  seams: OffPolicySeams,
): GaussianAgent {
  const { observationSpace, actionSpace } = env;
  const random = settings.random.split("svg");
  const moments = momentsFor(observationSpace, settings.normalizeObservations);
  const outputs = boundedActions("SVG", env);
  const layers = normalisedLayers(settings.hidden, settings.activation, outputs, "tanh");
  const actor = new Actor(
    nn,
    { observationSpace, actionSpace, layers, head: "mean", scalesActions: true },
    moments,
    { random, outputInitializer: uniformWeights(1e-3) },
  );
  const { logStd } = actor.parameters;
  const floor = Math.log(settings.leastVariance) / 2;
  logStd.assign(new Float32Array(logStd.size).fill(Math.max(floor, Math.log(0.5))));

  return gaussianAgent({ actor, moments, random }, settings, seams, ({ critics, policyAt }) => {
    const adam = new Adam(actor.parameters);
    return {
      step(features, learningRate) {
        adam.learningRate = learningRate;
        adam.minimize(() => {
          const policy = policyAt(features);
          const values = critics.values(features, policy.sample(random).clamp(-1, 1));
          return values.mean().add(policy.entropy().mean().mul(settings.entropyWeight)).neg();
        });
        // Clipped actions have no gradient to hold the deviation down.
        logStd.assign(logStd.clamp(floor, Math.max(floor, 0)));
      },
      metrics: () => ({ deviation: nn.scope(() => logStd.exp().mean().item()) }),
      state: adam.state,
    };
  });
}
