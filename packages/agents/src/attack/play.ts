import { type Env, InputError, type Member, type Random, type Space } from "@ballast-rl/core-mdp";
import { is, ownOptions, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import * as v from "valibot";
import { playsAlone } from "../policy/black-box.js";
import { usableMask } from "../policy/choices.js";
import { requireFit } from "../policy/fit.js";
import { noiseEntries, type SensorNoise, withNoise } from "../policy/noise.js";
import { rowOf } from "../policy/observation.js";
import type { NeuralPolicy } from "../policy/policy.js";
import { type Attack, requireApplicable } from "./attack.js";
import { type Pusher, pusherFor } from "./pusher.js";
import { projected, scaleOf, threatOptions } from "./threat.js";

/** One step of an episode. */
export interface PlayedStep {
  /** Counts from 0. Steps of episodes that are played together come in turn. */
  readonly episode: number;
  /** The true one, as a row. */
  readonly observation: ArrayLike<number>;
  /** What the policy was given. */
  readonly seen: ArrayLike<number>;
  readonly mask: Uint8Array | undefined;
  readonly action: Member<Space>;
  readonly reward: number;
  readonly terminated: boolean;
}

export interface PlayOptions {
  readonly episodes: number;
  /** For the attack, the noise and the policy's own choices. Each environment has its own stream. */
  readonly random: Random;
  readonly attack?: Attack | undefined;
  /** Makes the attack move the true state, at every this many steps, and leave the policy undeceived. */
  readonly pushEvery?: number | undefined;
  /** Takes the place of the policy's own noise, unless it is `added` to that. */
  readonly noise?: (SensorNoise & { readonly added?: boolean }) | undefined;
  readonly onStep?: ((step: PlayedStep) => void) | undefined;
}

export interface Played {
  /** Undiscounted. */
  readonly returns: Float64Array;
  /** Each episode's total, if the environment's steps have a cost. */
  readonly costs: Float64Array | undefined;
  /** In all of them. */
  readonly steps: number;
}

const ENDLESS = 10_000_000;

const schema = {
  episodes: is.positiveWhole,
  random: is.random,
  attack: v.optional(v.object({ perturb: v.function("a function") }, "an attack")),
  pushEvery: v.optional(is.positiveWhole),
  noise: v.optional(v.strictObject({ ...noiseEntries, added: v.optional(v.boolean()) })),
  onStep: v.optional(v.function("a function")),
};

/** An episode in progress. */
interface Lane {
  readonly env: Env;
  readonly episode: number;
  observation: ArrayLike<number>;
  /** Of the attack's ε. */
  radius: number;
  memory?: Float32Array | undefined;
  notes?: Float32Array | undefined;
}

/**
 * Plays episodes, under an attack or noise if there is any.
 *
 * @param env - One environment, or several alike. Several play side by side and share each pass
 * through a network, which is many times faster.
 * @example
 * playEpisodes(policy, envs, { episodes: 100, random, attack: pgdAttack({ epsilon: 0.1 }) });
 */
export function playEpisodes(
  policy: NeuralPolicy,
  env: Env | readonly Env[],
  options: PlayOptions,
): Played {
  parseOptions(schema, options);
  const { episodes, attack, pushEvery, onStep } = options;
  const envs = [env].flat().slice(0, playsAlone(policy) ? 1 : undefined);
  if (envs.length === 0 || new Set(envs).size < envs.length)
    throw new InputError("Episodes need one environment, or several separate ones.");
  requireFit(policy, envs[0]);
  if (attack) {
    parseOptions(threatOptions, ownOptions(threatOptions, attack));
    requireApplicable(attack, policy);
  }
  if (pushEvery && !attack) throw new InputError("pushEvery goes with an attack.");
  const push =
    pushEvery === undefined ? undefined : pusherFor(envs[0], options.random.split("probes"));
  const { nn, spec } = policy.actor;
  const returns = new Float64Array(episodes);
  let costs: Float64Array | undefined;
  let steps = 0;

  for (let first = 0; first < episodes; first += envs.length) {
    let lanes = envs.slice(0, episodes - first).map(
      (env, i): Lane => ({
        env,
        episode: first + i,
        observation: rowOf(spec.observationSpace, env.reset()),
        radius: attack?.epsilon ?? 0,
      }),
    );
    for (let length = 0; lanes.length > 0; length++) {
      if (length === ENDLESS)
        throw new InputError(
          `An episode had not ended after ${ENDLESS} steps. Give it a time limit.`,
        );
      const masks = lanes.map(
        ({ env }) => env.actionMask && usableMask(env.actionMask().slice(), env.actionSpace),
      );
      const now =
        pushEvery && (length + 1) % pushEvery !== 0 ? { ...options, attack: undefined } : options;
      const { actions, seen } = nn.scope(() => decide(policy, lanes, masks, now, push));
      steps += lanes.length;
      lanes = lanes.filter((lane, i) => {
        const { episode, observation } = lane;
        const [action, mask] = [actions[i], masks[i]];
        const { reward, cost, terminated, truncated, observation: next } = lane.env.step(action);
        if (!Number.isFinite(reward))
          throw new InputError(`The environment gave a reward of ${reward}, not a finite number.`);
        returns[episode] += reward;
        if (cost !== undefined) {
          costs ??= new Float64Array(episodes);
          costs[episode] += cost;
        }
        onStep?.({ episode, observation, seen: seen[i], mask, action, reward, terminated });
        if (terminated || truncated) return false;
        lane.observation = rowOf(spec.observationSpace, next);
        return true;
      });
    }
  }
  return { returns, costs, steps };
}

/** Each lane's action. It also brings their memories and budgets up to date. */
function decide(
  policy: NeuralPolicy,
  lanes: readonly Lane[],
  available: readonly (Uint8Array | undefined)[],
  { attack, noise, random, onStep }: PlayOptions,
  push: Pusher | undefined,
): { actions: Member<Space>[]; seen: Float32Array[] } {
  const { actor } = policy;
  const { nn } = actor;
  const column = (name: "observation" | "memory" | "notes"): Tensor | undefined =>
    stacked(
      nn,
      lanes.map((lane) => lane[name]),
    );
  const [observations, memory, masks] = [
    column("observation") as Tensor,
    column("memory"),
    stacked(nn, available),
  ];

  let seen = observations;
  if (attack && attack.epsilon > 0) {
    const scale = nn.tensor(scaleOf(actor, attack.units));
    const radii = nn.tensor(
      lanes.map(({ radius }) => radius),
      [lanes.length, 1],
    );
    const scene = { policy, observations, scale, radii, masks, memory, notes: column("notes") };
    const asked = attack.perturb(scene, random);
    const shift = projected(requireShift(attack, asked.shift, observations), attack.norm, radii);
    if (asked.notes) keep(lanes, "notes", asked.notes);
    if (attack.per === "episode" && attack.norm === "l2") spend(lanes, shift);
    if (push) {
      for (const [i, row] of unstacked(shift.mul(scale)).entries())
        lanes[i].observation = push(lanes[i].env, lanes[i].observation, row);
      seen = column("observation") as Tensor;
    } else seen = seen.add(shift.mul(scale));
  }
  seen = withNoise(actor, seen, noise, random);
  if (!noise || noise.added) seen = withNoise(actor, seen, policy.noise, random);

  const { output, state } = actor.network.forward(actor.features(seen), {
    state: memory,
    mask: masks,
  });
  if (state) keep(lanes, "memory", state);
  const chosen = policy.randomized
    ? actor.distribution(output, masks).sample(random)
    : // A black box has chosen already, and must answer for a barred action.
      actor.greedy(output, actor.network.opaque ? undefined : masks);
  return { actions: actor.toMembers(chosen), seen: onStep ? unstacked(seen) : [] };
}

function requireShift({ name }: Attack, shift: Tensor, { shape }: Tensor): Tensor {
  if (String(shift?.shape) !== String(shape))
    throw new InputError(`The ${name} attack must give a shift of shape [${shape.join(", ")}].`);
  if (Number.isFinite(shift.abs().max().item())) return shift;
  throw new Error(`The ${name} attack gave a shift that is not finite.`);
}

/** c² ← c² − ‖δ‖². */
function spend(lanes: readonly Lane[], shift: Tensor): void {
  for (const [i, squares] of shift.square().sum(-1).toArray().entries())
    lanes[i].radius = Math.sqrt(Math.max(0, lanes[i].radius ** 2 - squares));
}

function keep(lanes: readonly Lane[], name: "memory" | "notes", rows: Tensor): void {
  for (const [i, row] of unstacked(rows).entries()) lanes[i][name] = row;
}

/** Lanes start together, so either all have a row or none has. */
function stacked(
  nn: Runtime,
  rows: readonly (ArrayLike<number> | undefined)[],
): Tensor | undefined {
  const width = rows[0]?.length;
  if (width === undefined) return undefined;
  const flat = new Float32Array(rows.length * width);
  for (let i = 0; i < rows.length; i++) flat.set(rows[i] as ArrayLike<number>, i * width);
  return nn.tensor(flat, [rows.length, width]);
}

/** The rows of a matrix. */
export function unstacked(matrix: Tensor): Float32Array[] {
  const [count, width] = matrix.shape;
  const flat = matrix.toArray();
  return Array.from({ length: count }, (_, i) => flat.subarray(i * width, (i + 1) * width));
}
