import {
  type Env,
  episodeActor,
  type Member,
  type Random,
  type Space,
  sampleSpace,
} from "@ballast-rl/core-mdp";
import { Adam, copyParameters, type Tensor } from "@ballast-rl/nn";
import { momentsFor } from "../experience/moments.js";
import { ReplayBuffer, type Row } from "../experience/replay.js";
import { Actor } from "../policy/actor.js";
import { usableMask } from "../policy/choices.js";
import { rowOf } from "../policy/observation.js";
import type { NeuralPolicy } from "../policy/policy.js";
import { EXPLORATION } from "./graft.js";

const ROUNDS = 5;
const STEPS_A_ROUND = 4000;
const UPDATES_A_ROUND = 1500;
const BATCH = 128;
const RANDOM_ACTIONS = 0.05;
/** The weight of a penalty on the spread of logits, which leaves the student some exploration. */
const DOUBT = 0.003;
/** A squashed action is taught to stop short of its bound, where tanh has no slope. */
const REACH = 0.995;

/**
 * Teaches a student to act as a policy does, at the states that the student itself reaches (Ross,
 * Gordon and Bagnell, "A Reduction of Imitation Learning and Structured Prediction to No-Regret
 * Online Learning"). The student's only memory may be a frame stack.
 *
 * @param keepsUnits - Whether a student goes without a normaliser if the teacher has none.
 */
export function distilled(
  teacher: NeuralPolicy,
  untrained: Actor,
  env: Env,
  keepsUnits: boolean,
  random: Random,
): { actor: Actor; steps: number } {
  const { nn, spec } = untrained;
  const moments = momentsFor(spec.observationSpace, !keepsUnits && !teacher.actor.normalizer);
  const actor = new Actor(nn, spec, teacher.actor.normalizer ?? moments);
  copyParameters(actor.parameters, untrained.parameters);
  const buffer = new ReplayBuffer(ROUNDS * STEPS_A_ROUND);
  const adam = new Adam(actor.network.parameters);

  function gather(
    follows: "teacher" | "student",
    keep: (row: Row & { observations: number[] }) => void,
  ): void {
    for (let taken = 0; taken < STEPS_A_ROUND; ) {
      const advise = episodeActor(teacher, random);
      let observation = env.reset();
      let memory: Float32Array = new Float32Array(actor.network.stateSize);
      for (let isOver = false; !isOver && taken < STEPS_A_ROUND; taken++) {
        const observations = Array.from(rowOf(spec.observationSpace, observation));
        const masks = env.actionMask && usableMask(env.actionMask().slice(), spec.actionSpace);
        const advice = advise(observation, masks);
        keep({
          observations,
          masks,
          actions: advice,
          memories: memory.length > 0 ? memory : undefined,
        });
        let action: Member<Space> = advice;
        nn.scope(() => {
          const state = memory.length > 0 ? nn.tensor(memory) : undefined;
          const next = actor.network.forward(actor.features(nn.tensor(observations)), { state });
          memory = next.state?.toArray() ?? memory;
          if (follows === "student")
            [action] = actor.toMembers(actor.greedy(next.output, masks && nn.tensor(masks)));
        });
        if (random.uniform() < RANDOM_ACTIONS)
          action = sampleSpace(spec.actionSpace, random, masks);
        const step = env.step(action);
        [observation, isOver] = [step.observation, step.terminated || step.truncated];
      }
    }
  }

  function lossOf({
    observations,
    memories,
    masks,
    actions,
  }: Readonly<Record<string, Tensor>>): Tensor {
    const { output } = actor.network.forward(actor.features(observations), { state: memories });
    if (actor.choices) {
      const spread = output
        .sub(output.mean(-1, { keepDims: true }))
        .square()
        .mean();
      return spread
        .mul(DOUBT)
        .sub(actor.distribution(output, masks).logProbability(actions).mean());
    }
    const wanted = actor.fromEnvironment(actions);
    if (spec.head === "mean") return output.sub(wanted).square().mean();
    const error = actor.greedy(output).sub(wanted.clamp(-REACH, REACH)).square().mean();
    return spec.head === "squashed"
      ? error.add(output.split(2)[1].sub(Math.log(EXPLORATION)).square().mean())
      : error;
  }

  // Frames hold features, so the normaliser is settled before any step is kept.
  if (moments) gather("teacher", ({ observations }) => moments.add(observations));
  for (let round = 0; round < ROUNDS; round++) {
    gather(round === 0 ? "teacher" : "student", (row) => buffer.add(row));
    for (let update = 0; update < UPDATES_A_ROUND; update++) {
      adam.learningRate = 3e-3 * (1 - update / UPDATES_A_ROUND);
      adam.minimize(() => lossOf(buffer.sample(nn, BATCH, random)));
    }
  }
  return { actor, steps: (ROUNDS + Number(Boolean(moments))) * STEPS_A_ROUND };
}
