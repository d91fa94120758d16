import { decayOf } from "@ballast-rl/agents/seams";
import { joinedState } from "@ballast-rl/core-mdp";
import type { Runtime } from "@ballast-rl/nn";
import { Imitation, plainActor } from "../baselines/bc/cloning.js";
import type { Dataset } from "../data/dataset.js";
import { offlineDqn } from "../replay.js";
import type { BatchConstrainedQ } from "./backbone.js";
import type { FqiSettings } from "./options.js";

/** Fujimoto, Conti, Ghavamzadeh and Pineau, "Benchmarking Batch Deep Reinforcement Learning Algorithms". */
export function discreteBcq(nn: Runtime, data: Dataset, settings: FqiSettings): BatchConstrainedQ {
  const agent = offlineDqn(nn, data, settings, { target: (batch) => batch.targets });
  const behaviour = plainActor(nn, data, settings.hidden, settings.random.split("behaviour"));
  const imitation = new Imitation(behaviour);
  const decay = decayOf(settings.decaySteps);
  const { actor } = agent;
  return {
    bestAt(observations) {
      const features = actor.features(observations);
      const logits = behaviour.network.forward(features).output;
      const mask = logits.sub(logits.max(-1).unsqueeze(-1)).exp().greaterEqual(settings.support);
      return {
        actions: actor.greedy(actor.network.forward(features).output, mask),
        values: agent.nextValueOf(observations, mask),
      };
    },
    fit(batch, targets, steps) {
      imitation.step(batch.observations, batch.actions, settings.learningRate * decay(steps));
      agent.update({ ...batch, targets }, steps);
      return agent.metrics().criticLoss;
    },
    state: joinedState({ agent: agent.state, behaviour: imitation.state }),
  };
}
