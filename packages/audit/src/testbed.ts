/** A policy in the setting that it is tested in, and how a result records that. */
import {
  type NeuralPolicy,
  policyOf,
  requireFit,
  type SensorNoise,
  type Simulator,
  simulatorOf,
  type Units,
} from "@ballast-rl/agents";
import {
  type ConfiguredSimulator,
  configureSimulator,
  type EnvSetting,
  scaleOf,
  trainingSetting,
} from "@ballast-rl/agents/seams";
import {
  type Env,
  InputError,
  type ParameterRanges,
  type ParameterValues,
  type Random,
  randomParameters,
  stressed,
} from "@ballast-rl/core-mdp";
import { describeValue } from "@ballast-rl/core-mdp/format";
import { type Adjustable, withRanges } from "./ranges.js";

/** What `loadEnv` and `openEnv` return, or a `Simulator`, whose parameters and horizon are already fixed. */
export type EnvSource = ((random: Random, parameters?: ParameterValues) => Env) | Simulator;

export interface PlaySettings {
  readonly seed: number;
  readonly randomized: boolean;
  readonly units: Units | undefined;
  readonly vary?: ParameterRanges | undefined;
}

/** What one agent's simulator and a team's have in common. */
type AnySimulator = Pick<Simulator, "id" | "observationSpace" | "actionSpace"> &
  Adjustable &
  Partial<Pick<ConfiguredSimulator, "horizon" | "changes">>;

export interface Testbed<
  World extends AnySimulator = Simulator & Partial<ConfiguredSimulator> & Pick<Adjustable, "whole">,
> {
  readonly policy: NeuralPolicy;
  readonly simulator: World;
  readonly seed: number;
  readonly units: Units;
  /** The caller's ranges, which have taken the place of the simulator's own. */
  readonly vary: ParameterRanges | undefined;
}

/** A policy as it was played. */
export interface PlayedPolicy {
  /** Its name. */
  readonly policy: string;
  /** The file of the normaliser that was applied to a Stable-Baselines3 agent. */
  readonly normalizer: string | undefined;
  readonly randomized: boolean;
  /** The noise that it added to its own observations. */
  readonly policyNoise: SensorNoise | undefined;
}

/** The fields of every result that say what was played. In a comparison they are the first policy's. */
export interface PlayedSetting extends PlayedPolicy {
  /** The environment's id, if it has one. */
  readonly env: string | undefined;
  readonly param: ParameterValues | undefined;
  /** The ranges that the caller gave. */
  readonly vary: ParameterRanges | undefined;
  readonly horizon: number | undefined;
  readonly seed: number;
  /** What the report shows beyond the fields of `result.json`. */
  readonly details: {
    readonly policies: readonly PlayedPolicy[];
    /** The parameters that differ from the environment's defaults. */
    readonly changes: ParameterValues;
  };
}

/** What a perturbation of 1 is. */
export interface ShiftUnits {
  readonly units: "normalized" | "raw" | "custom";
  /** Its size in each entry of an observation, in the environment's own units. */
  readonly scale: readonly number[];
}

export function requirePolicy(policy: NeuralPolicy | undefined): asserts policy {
  if (!policy?.actor)
    throw new InputError(
      `Pass a neural policy, such as loadPolicy returns, not ${describeValue(policy)}.`,
    );
}

export function simulatorFor(
  policy: NeuralPolicy,
  source: EnvSource,
  given: EnvSetting,
): Testbed["simulator"] {
  return inSetting(policy, source, given, (setting) =>
    setting && typeof source === "function"
      ? configureSimulator(source, setting)
      : simulatorOf(source),
  );
}

/**
 * The environment in the given setting. Whatever that leaves open is as in the policy's training.
 *
 * @param open - Describes the source, in a setting or as it is.
 */
export function inSetting<World extends AnySimulator>(
  { about }: NeuralPolicy,
  source: unknown,
  given: EnvSetting,
  open: (setting?: EnvSetting) => World,
): World {
  if (typeof source !== "function") {
    if (given.param === undefined && given.horizon === undefined) return open();
    throw new InputError(
      "A Simulator's parameters and horizon are fixed. To change them, pass the function that makes the environment.",
    );
  }
  const own =
    about.param || about.horizon ? trainingSetting(about, open().id, given.param) : undefined;
  const param = { ...own?.param, ...given.param };
  const simulator = open({
    param: Object.keys(param).length > 0 ? param : undefined,
    horizon: given.horizon ?? own?.horizon,
  });
  // A function that fixes its own parameters may rightly ignore those of training, but not the caller's.
  const isIgnored = (name: string): boolean =>
    Math.fround(simulator.param?.[name] ?? Number.NaN) !== Math.fround(param[name]);
  const ignored = Object.keys(given.param ?? {}).find(
    (name) => typeof param[name] === "number" && isIgnored(name),
  );
  if (ignored)
    throw new InputError(
      `The environment did not take ${ignored} = ${param[ignored]}. The function that makes it must pass on its second argument.`,
    );
  const changes = Object.entries(simulator.changes ?? {}).filter(
    ([name, value]) => typeof value !== "number" || !isIgnored(name),
  );
  return { ...simulator, changes: Object.fromEntries(changes) };
}

export function testbedOf<World extends AnySimulator>(
  stored: NeuralPolicy,
  simulator: World,
  { seed, randomized, units = "normalized", vary }: PlaySettings,
): Testbed<World> {
  if (randomized && stored.actor.network.opaque)
    throw new InputError("`randomized` is for a network. A black box acts as its own code says.");
  const policy = randomized
    ? { ...stored, ...policyOf(stored.actor, { ...stored, randomized }) }
    : stored;
  requireFit(policy, simulator);
  return { policy, simulator: vary ? withRanges(simulator, vary) : simulator, seed, units, vary };
}

/** An environment with its parameters drawn and under stresses. A sensor bias is in the testbed's units. */
export function underStress(
  env: Env,
  { policy, units }: Testbed,
  { vary, sensorBias, ...stresses }: Parameters<typeof stressed>[1] & Pick<PlaySettings, "vary">,
): Env {
  const scale = sensorBias ? scaleOf(policy.actor, units) : [];
  const sizes = typeof sensorBias === "number" ? Array(scale.length).fill(sensorBias) : sensorBias;
  return stressed(vary ? randomParameters(env, vary) : env, {
    ...stresses,
    sensorBias: sensorBias && sizes?.map((size, i) => size * (scale[i] ?? 1)),
  });
}

/** Runs `work`, and names the policy in any complaint about its input. */
export function naming<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw cause instanceof InputError
      ? new InputError(`${name}: ${cause.message}`, { cause })
      : cause;
  }
}

export function defaultName({ about }: NeuralPolicy): string {
  return about.method ?? "policy";
}

/** @param sigma - Noise that takes the place of the policies' own. */
export function playedSetting(
  testbeds: readonly Testbed<AnySimulator>[],
  names: readonly (string | undefined)[],
  sigma?: number,
): PlayedSetting {
  const policies = testbeds.map(
    ({ policy }, i): PlayedPolicy => ({
      policy: names[i] ?? defaultName(policy),
      normalizer: (policy as { normalizerFile?: string }).normalizerFile,
      randomized: policy.randomized,
      policyNoise: sigma === undefined ? policy.noise : undefined,
    }),
  );
  const [{ simulator, seed, vary }] = testbeds;
  const { id: env, param, horizon, changes = {} } = simulator;
  return { ...policies[0], env, param, vary, horizon, seed, details: { policies, changes } };
}

/** Nothing if observations are discrete, since those cannot be perturbed. */
export function shiftUnitsOf({ policy, simulator, units }: Testbed): ShiftUnits | undefined {
  if (simulator.observationSpace.kind !== "box") return undefined;
  const named = units === "normalized" && !policy.actor.normalizer ? "raw" : units;
  return {
    units: typeof named === "string" ? named : "custom",
    scale: Array.from(scaleOf(policy.actor, units)),
  };
}
