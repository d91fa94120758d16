/** One network acts for every agent of a team, and is told which it is. */
import {
  box,
  InputError,
  type Member,
  type Random,
  type Space,
  type TeamEnv,
} from "@ballast-rl/core-mdp";
import { type Activation, concat, type Runtime, type Tensor } from "@ballast-rl/nn";
import { Actor, isBounded } from "../policy/actor.js";
import { usableMask } from "../policy/choices.js";
import type { Initialization, Network, NetworkOutput } from "../policy/network.js";
import { rowOf } from "../policy/observation.js";
import type { NeuralPolicy } from "../policy/policy.js";
import { type Head, type LayerSpec, mlpLayers, ownObservations, unitsOf } from "../policy/spec.js";

/** What a learner or an adversary needs to know of a team's environment. */
export type TeamSpaces = Pick<
  TeamEnv,
  "agents" | "observationSpace" | "actionSpace" | "globalSpace"
>;

/** The network that all agents share. Its input is an observation and the agent's one-hot id. */
export function teamActor(
  nn: Runtime,
  { agents, observationSpace: { low, high }, actionSpace }: TeamSpaces,
  head: Head,
  { hidden, memory }: { readonly hidden: readonly number[]; readonly memory: number },
  initialization: Initialization,
): Actor {
  const last: Activation = head === "action" ? "tanh" : "identity";
  const gru: LayerSpec[] = memory > 0 ? [{ kind: "gru", outputs: memory }] : [];
  const spec = {
    observationSpace: box([...low, ...agents.map(() => 0)], [...high, ...agents.map(() => 1)]),
    actionSpace,
    layers: mlpLayers(hidden, "relu", unitsOf(actionSpace), last).toSpliced(-1, 0, ...gru),
    head,
    scalesActions: isBounded(actionSpace),
    team: agents.length,
  };
  return new Actor(nn, spec, undefined, initialization);
}

export function identity(nn: Runtime, size: number): Tensor {
  return nn.oneHot(
    new Int32Array(size).map((_, i) => i),
    size,
  );
}

function withAgentIds({ nn }: Network, observations: Tensor): Tensor {
  const agents = observations.shape[observations.rank - 2];
  const ids = identity(nn, agents).broadcastTo(observations.shape.with(-1, agents));
  return concat([observations, ids], -1);
}

/** One step on [lanes, agents, width] observations. The memory that it was given stays as it is. */
export function forwardStep(network: Network, observations: Tensor, state?: Tensor): NetworkOutput {
  const [lanes, agents] = observations.shape;
  return network.nn.scope(() => {
    const rows = withAgentIds(network, observations).reshape([lanes * agents, -1]);
    const next = network.forward(rows, { state });
    return { output: next.output.reshape([lanes, agents, -1]), state: next.state };
  });
}

/** The outputs over [steps, lanes, agents, width] observations, given where episodes start. */
export function forwardEpisodes(network: Network, observations: Tensor, starts: Tensor): Tensor {
  const [steps, lanes, agents] = observations.shape;
  const rows = withAgentIds(network, observations).reshape([steps, lanes * agents, -1]);
  const resets = starts.unsqueeze(-1).broadcastTo([steps, lanes, agents]).reshape([steps, -1]);
  return network.forward(rows, { resets }).output.reshape([steps, lanes, agents, -1]);
}

/**
 * Acts for a whole team through one episode, and keeps its memory.
 *
 * @example
 * const act = teamEpisodeActor(policy, random);
 * env.step(act(env.reset(), env.actionMasks?.()));
 */
export function teamEpisodeActor(
  { actor, randomized }: NeuralPolicy,
  random: Random,
): (observations: readonly ArrayLike<number>[], masks?: readonly Uint8Array[]) => Member<Space>[] {
  const { nn, network, spec } = actor;
  const { team } = spec;
  if (!team) throw new InputError("This policy is for one agent, and not for a team.");
  let memory: Float32Array | undefined;
  return (observations, masks) =>
    nn.scope(() => {
      if (observations.length !== team)
        throw new InputError(
          `A team of ${team} needs as many observations, not ${observations.length}.`,
        );
      const seen = nn.tensor([
        observations.map((own) => rowOf(ownObservations(spec), own as number[])),
      ]);
      const { output, state } = forwardStep(
        network,
        seen,
        memory && nn.tensor(memory, [team, network.stateSize]),
      );
      const mask = masks && nn.tensor([masks.map((own) => usableMask(own))]);
      memory = state?.toArray();
      return actor.toMembers(
        randomized ? actor.distribution(output, mask).sample(random) : actor.greedy(output, mask),
      );
    });
}
