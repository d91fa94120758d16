import { type Env, InputError, type Random, sampleSpace } from "@ballast-rl/core-mdp";
import { rowOf } from "../policy/observation.js";

/** Moves an environment's state by a shift of its observation, and gives the observation that results. */
export type Pusher = (
  env: Env,
  observation: ArrayLike<number>,
  shift: ArrayLike<number>,
) => number[];

const PROBES = 40;

/**
 * Finds, from a few random steps, the entries of an observation that are copies of entries of the
 * state. Only those can be pushed: a sine or a distance says too little about the state behind it.
 */
export function pusherFor(env: Env, random: Random): Pusher {
  const { state, observationSpace, actionSpace } = env;
  if (!state)
    throw new InputError(
      "An attack on the true state needs an environment whose state can be set.",
    );
  const streamState = env.random.state;
  env.reset();
  const probes = Array.from({ length: PROBES }, () => {
    const step = env.step(sampleSpace(actionSpace, random, env.actionMask?.()));
    const probe = {
      seen: Array.from(rowOf(observationSpace, step.observation)),
      truth: state.get(),
    };
    if (step.terminated || step.truncated) env.reset();
    return probe;
  });
  env.random.state = streamState;

  const sources = probes[0].seen.map((_, entry) =>
    probes[0].truth.findIndex((_, i) => {
      const copied = probes
        .filter(({ seen, truth }) => seen[entry] === truth[i])
        .map(({ truth }) => truth[i]);
      // Most, since an observation may be clipped. Two entries that rest at 0 are no copies.
      return copied.length >= 0.75 * PROBES && new Set(copied).size > 1;
    }),
  );
  if (sources.every((source) => source < 0))
    throw new InputError(
      "No entry of this environment's observation is a copy of its state, so none can be pushed.",
    );

  return (one, observation, shift) => {
    const own = one.state as typeof state;
    const truth = own.get();
    const seen = sources.map((source, entry) => {
      if (source < 0 || truth[source] !== observation[entry]) return observation[entry];
      truth[source] += shift[entry];
      return truth[source];
    });
    own.set(truth);
    return seen;
  };
}
